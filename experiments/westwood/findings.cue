package westwood

// `westbench sensitivity --verify` fails when a sentence no longer fits the study. A count without bounds only names its claims.
paper: findings: [
	{
		says: "On a lossy link Westwood gets several times Reno's throughput, as claimed. But it takes more from Reno flows on a shared link than the paper reports."
		rests: [
			{claims: ["fig09/gain", "fig10/gain", "fig11/gain"], above: 2, atLeast: 0.6},
			{claims: ["sec4.3/mixed-reno"], above: 0.0913, atMost: 0.4},
			{claims: ["sec4.3/mixed-westwood", "fig07/reno-not-starved"]},
		]
	},
	{
		says: "Under random loss it keeps a larger window than Reno in nearly every set-up. Its lead grows with the capacity of the link."
		rests: [
			{claims: ["fig12/higher-cwnd", "fig12/higher-ssthresh", "fig16/gain-grows", "fig18/gain-grows"], atLeast: 0.9},
			{claims: ["fig11/gain-grows"], atLeast: 0.7},
		]
	},
	{
		says: "The headline gain, 3.94 times at 1 % loss, comes out in most set-ups with a TCP clock of 10 or 100 ms, and in none with 500 ms. The paper does not say which clock it used. With those two clocks, the paper's other gains under random loss come out less often."
		rests: [
			{claims: ["fig09/gain", "fig09/gain-over-sack"], where: tick: ["10ms", "100ms"], atLeast: 0.8},
			{claims: ["fig09/gain", "fig09/gain-over-sack"], where: tick: ["500ms"], atMost: 0},
			{claims: ["fig10/gain", "fig11/gain", "sec5.1/at-snoop-point", "sec5.1/at-batcp-point"], where: tick: ["10ms", "100ms"], atMost: 0.6},
		]
	},
	{
		says: "On fading links and through blackouts Westwood gains too. But the printed gain of 3 times on a fading link almost never comes out, and the authors' own plot does not show it."
		rests: [
			{claims: ["fig15/gain", "fig15/gain-at-light-fading", "fig16/gain", "fig17/gain", "fig18/major-gain"], above: 1, atLeast: 0.7},
			{claims: ["fig15/gain"], atMost: 0.05},
		]
	},
	{
		says: "The printed split with Reno seldom comes out, though Reno against Reno seldom meets those narrow intervals either. Beside Westwood, however, Reno usually gets less than the printed 0.091 Mb/s, and beside Reno it usually gets more. On the test bed's lossy link, Westwood starves Reno in about half the set-ups. The TIBET paper also finds Reno starved."
		rests: [
			{claims: ["sec4.3/mixed-westwood", "sec4.3/mixed-reno"], atMost: 0.24},
			{claims: ["sec4.3/mixed-westwood", "sec4.3/mixed-reno"], identical: true, atMost: 0.24},
			{claims: ["sec4.3/mixed-reno"], above: 0.0913, atMost: 0.4},
			{claims: ["sec4.3/mixed-reno"], identical: true, above: 0.0913, atLeast: 0.6},
			{claims: ["fig07/reno-not-starved"], atLeast: 0.4, atMost: 0.6},
			{claims: ["fig07/reno-not-starved"], identical: true, atLeast: 0.9},
		]
	},
	{
		says: "Between a short and a long round trip, Westwood is fairer than Reno in most set-ups, though Reno against itself passes that test in about half. Whether RED adds to that is a matter of chance."
		rests: [
			{claims: ["fig04/fairer", "fig05/fairer"], atLeast: 0.6},
			{claims: ["fig04/fairer", "fig05/fairer"], identical: true, atLeast: 0.4, atMost: 0.6},
		]
		depends: ["fig05/red-helps", "fig05/red-helps-westwood-more"]
		decidedBy: ["chance"]
	},
]

paper: supports: [
	{says: "A TCP clock of 10 ms", where: tick: ["10ms"], claims: ["fig10/westwood-curve", "sec5.1/at-batcp-point"]},
	{says: "On the test bed, a window of 11 or 22 segments", where: window: ["11", "22"], claims: ["fig07/reno-not-starved"]},
	{says: "Satellite handoffs at random times, on a time-driven channel", where: {periodic: [false], packetDriven: [false]}, claims: ["fig18/reno-curve"]},
]
