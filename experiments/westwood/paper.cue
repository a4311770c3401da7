package westwood

// The title of a panel under the fit below.
_fitTitle: "Our closest fit: a 10 ms clock and no fast recovery"

paper: {
	short:    "Westwood (2001)"
	title:    "TCP Westwood: Bandwidth Estimation for Enhanced Transport over Wireless Links"
	citation: "Mascolo, Casetti, Gerla, Sanadidi and Wang, MobiCom 2001"
	order:    1
	fit: {set: {tick: "10ms", fastRecovery: false}, inside: 42}
}
