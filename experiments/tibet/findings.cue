package tibet

// `westbench sensitivity --verify` fails when a sentence no longer fits the study. A count without bounds only names its claims.
paper: findings: [
	{
		says: "As the paper says, Westwood overestimates the bandwidth and starves Reno, while TIBET's estimate is unbiased. Whether TIBET shares evenly with Reno stays open: even two groups of Reno flows seldom do."
		rests: [
			{claims: ["fig01/exponential", "fig01/rayleigh", "fig03/compression", "fig10/exponential", "fig10/rayleigh"], atLeast: 0.9},
			{claims: ["fig04/reno-starved"], atLeast: 0.75},
			{claims: ["fig13/friendly"], atMost: 0.24},
			{claims: ["fig13/friendly"], identical: true, atMost: 0.24},
		]
	},
	{
		says: "The analysis of bias holds on synthetic arrivals. On live flows Westwood overestimates in every set-up, usually by more than the paper prints. TIBET's estimate is right there as a mean over all flows, which is a weak test."
		rests: [
			{claims: ["fig01/exponential", "fig01/rayleigh", "fig10/exponential", "fig10/rayleigh", "fig09/mean-estimate", "fig09/filtered-mean-estimate"], atLeast: 0.9},
			{claims: ["fig02/mean-estimate"], above: 1, atLeast: 1},
			{claims: ["fig02/mean-estimate"], above: 2.23, atLeast: 0.75},
		]
	},
	{
		says: "On lossy links TIBET gets 98 % of Reno's goodput or more at every loss rate, in most set-ups. At middling rates it gets far more: as scored, 3.2 times as much at 10 Mb/s and 0.1 % loss."
		rests: [{claims: ["fig16/tibet-over-reno", "fig17/tibet-over-reno", "fig18/tibet-over-reno", "fig20/tibet-over-newreno"], atLeast: 0.6}, {claims: ["fig19/slight-gain"]}]
	},
	{
		says: "The test of an even share with Reno takes the worst of 18 shares from one run, so it mostly measures chance. It cannot tell TIBET from Reno."
		rests: [
			{claims: ["fig13/friendly"], atMost: 0.24},
			{claims: ["fig13/friendly"], identical: true, atMost: 0.24},
			{claims: ["fig13/same-mean"]},
		]
	},
	{
		says: "TIBET is fairer than Reno and SACK across round trips more often than not. Reno passes that test less often."
		rests: [{claims: ["fig15/fairer"], atLeast: 0.51}, {claims: ["fig15/fairer"], identical: true, atMost: 0.4}]
	},
	{
		says: "The printed times of short transfers come out in no set-up, for any variant. But TIBET is as quick as Reno there, as the paper says."
		rests: [
			{claims: ["sec4.4/tibet", "sec4.4/reno", "sec4.4/newreno", "sec4.4/sack"], atMost: 0},
			{claims: ["sec4.4/same"], atLeast: 0.8},
		]
	},
]

paper: supports: [
	{says: "A receiver's window of 200 segments", where: window: [200], claims: ["fig11/tracking"]},
	{says: "No access links", where: access: ["none"], claims: ["fig15/reno-short", "fig15/sack-short"]},
	{says: "A receiver that answers the SYN at once", where: ackFirstAtOnce: [true], claims: ["sec3.2/rttmin-first"]},
]
