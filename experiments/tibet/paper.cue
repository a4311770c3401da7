package tibet

paper: {
	short:    "TIBET (2004)"
	title:    "Bandwidth Estimation Schemes for TCP over Wireless Networks"
	citation: "Capone, Fratta and Martignon, IEEE Transactions on Mobile Computing, 2004"
	order:    3
}
