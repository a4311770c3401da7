package abse

paper: {
	short:    "ABSE (2002)"
	title:    "Using Adaptive Rate Estimation to Provide Enhanced and Robust Transport over Heterogeneous Networks"
	citation: "Wang, Valla, Sanadidi and Gerla, ICNP 2002"
	order:    2
}
