package unbiased

// `westbench sensitivity --verify` fails when a sentence no longer fits the study. A count without bounds only names its claims.
paper: findings: [
	{
		says: "As the paper says, filtering the rates of single ACKs overestimates the bandwidth, and filtering the gaps between ACKs does not."
		rests: [
			{claims: ["ex4.1/sample-bias", "ex4.1/interval-bias", "fig04/interval-filter-accurate"], atLeast: 0.9},
			{claims: ["fig04/sample-filter-biased"], above: 1, atLeast: 1},
		]
	},
	{
		says: "With random cross traffic (Fig. 4) the bias is there in every set-up, though in most it stays under our threshold of 5 %. Traffic on the path of the ACKs mostly adds to it."
		rests: [
			{claims: ["fig04/sample-filter-biased"], above: 1, atLeast: 1},
			{claims: ["fig04/sample-filter-biased"], atMost: 0.49},
			{claims: ["fig04/ack-path-worsens"], atLeast: 0.85},
		]
	},
	{
		says: "With constant cross traffic (Figs. 2 and 3) a bias shows in fewer than half the set-ups. It needs large UDP packets, whose size the paper does not give."
		rests: [
			{claims: ["fig02/biased", "fig03/correlated"], atMost: 0.49},
			{claims: ["fig02/biased", "fig03/correlated"], where: udpPacket: [210], atMost: 0},
			{claims: ["fig02/biased", "fig03/correlated"], where: udpPacket: [1000], atLeast: 0.7},
			{claims: ["fig02/same-bias", "fig02/westwood-less-biased", "fig03/uncorrelated"]},
		]
	},
]

paper: supports: [{
	says: "UDP packets of 1000 bytes and one ACK for each segment, under which the whole paper holds"
	where: {udpPacket: [1000], delayedAck: [false]}
	claims: [
		"ex4.1/sample-bias", "ex4.1/interval-bias", "fig02/same-bias", "fig02/biased", "fig02/westwood-less-biased", "fig03/uncorrelated",
		"fig03/correlated", "fig04/interval-filter-accurate", "fig04/sample-filter-biased", "fig04/ack-path-worsens",
	]
}]
