package westwoodplus

// `westbench sensitivity --verify` fails when a sentence no longer fits the study. A count without bounds only names its claims.
paper: findings: [
	{
		says: "Westwood+ corrects Westwood's overestimate, shares a link about as NewReno does, and gains on lossy radio links. Our simulated paths fall short of its Internet gains."
		rests: [
			{claims: ["fig01/westwoodplus", "fig18/alike", "fig13/westwoodplus-fairer"], atLeast: 0.85},
			{claims: ["fig27/delack-most-gain", "fig27/most-gain", "fig32/delack-most-gain", "fig32/most-gain"], above: 1.1, atLeast: 0.9},
		]
	},
	{
		says: "Westwood+ estimates its share well, even under ACK compression. With fewer than 60 flows it is at least as fair as NewReno in most set-ups."
		rests: [{claims: ["fig01/westwoodplus", "fig02/ack-estimate", "fig13/westwoodplus-fairer"], atLeast: 0.85}, {claims: ["fig15/slowest", "fig15/fastest"]}]
	},
	{
		says: "Over many hops it gets roughly what NewReno gets, as the paper says, though usually a little less. The paper also says that NewReno gets more beside Westwood+ than beside NewReno. NewReno against itself passes that test about as often."
		rests: [
			{claims: ["fig18/alike", "fig22/alike", "fig24/alike"], atLeast: 0.9},
			{claims: ["fig18/alike", "fig22/alike", "fig24/alike"], above: 1, atMost: 0.4},
			{claims: ["fig20/more-than-friendly"], atMost: 0.62},
			{claims: ["fig20/more-than-friendly"], identical: true, atLeast: 0.5},
		]
	},
	{
		says: "One Vegas flow collapses under reverse traffic, as the paper says. With 10 or 20 flows Vegas seldom collapses unless the reverse buffer is as large as the forward one. Four further claims on Vegas hold in fewer than half the set-ups."
		rests: [
			{claims: ["fig06/cwnd-collapses", "fig07/underused", "fig18/vegas-low", "fig20/vegas-low"], atLeast: 0.9},
			{claims: ["fig12/vegas-low", "fig16/vegas-low"], where: reverseQueue: ["same"], atLeast: 0.51},
			{claims: ["fig12/vegas-low", "fig16/vegas-low"], where: reverseQueue: ["half"], atMost: 0.24},
			{claims: ["fig13/vegas-fairest", "fig23/vegas-low", "fig24/vegas-highest", "fig25/vegas-low"], atMost: 0.49},
		]
	},
	{
		says: "No one set-up gives the whole paper. Table I needs a reverse buffer of half the forward one, and then Figs. 12 and 16 mostly fail. Even with it, the table's goodputs for Vegas come out in fewer than half the set-ups."
		rests: [
			{claims: _loadedGoodputs, where: reverseQueue: ["half"], atLeast: 0.8},
			{claims: _loadedGoodputs, where: reverseQueue: ["same"], atMost: 0.24},
			{claims: ["fig12/vegas-low", "fig16/vegas-low"], where: reverseQueue: ["half"], atMost: 0.24},
			{claims: ["table1/vegas-250-500", "table1/vegas-750-1000"], where: reverseQueue: ["half"], atMost: 0.49},
		]
	},
	{
		says: "The printed gains on a bursty radio link mostly need a channel that changes state only when a packet comes, as ns-2's does. The largest gain without delayed ACKs seldom comes out even then."
		rests: [
			{claims: ["fig27/delack-least-gain", "fig27/delack-most-gain", "fig27/least-gain"], where: packetDriven: [true], atLeast: 0.6},
			{claims: ["fig27/delack-least-gain", "fig27/delack-most-gain"], where: packetDriven: [false], atMost: 0.24},
			{claims: ["fig27/most-gain"], atMost: 0.24},
			{claims: ["fig30/most-gain"]},
		]
	},
	{
		says: "On the satellite link Westwood+ gains as claimed where the bursts of loss are long. The paper also claims a gain where they are shortest, which seldom comes out."
		rests: [{claims: ["fig32/delack-most-gain", "fig32/most-gain"], atLeast: 0.7}, {claims: ["fig32/delack-least-gain"], atMost: 0.24}]
	},
]

_loadedGoodputs: [for variant in ["newreno", "westwoodplus"] for period in ["250-500", "750-1000"] {"table1/\(variant)-\(period)"}]

paper: supports: [
	{says: "For Table I, a reverse buffer of half the forward one", where: reverseQueue: ["half"], claims: _loadedGoodputs},
	{says: "For Figs. 12 and 16, a reverse buffer as large as the forward one", where: reverseQueue: ["same"], claims: ["fig12/vegas-low", "fig16/vegas-low"]},
	{says: "A radio channel that changes state only when a packet comes", where: packetDriven: [true], claims: ["fig27/delack-most-gain", "fig29/ssthresh"]},
]

// The Internet measurements have no claims, so `check` holds this sentence to their stand-in.
table5: advice: {
	#mean: _
	gain: {
		heading: "Goodput of Westwood+"
		unit:    "× NewReno's"
		let goodput = #mean.goodput
		values: {reported: 1 + _reportedGains.UCLA[0]/100, for server, _ in goodput.newreno {(server): goodput["westwood+"][server] / goodput.newreno[server]}}
		labels: {reported: "The least that the paper measured to UCLA", for server, _ in _paths {(server): "Our stand-in for the path to \(server)"}}
		prefer: "high"
		says:   "On the Internet, Westwood+ got 23 to 53 % more than NewReno on uploads to UCLA. None of our stand-ins for the paper's three paths shows such a gain."
		ranks: [{rows: ["reported"], above: [for server, _ in _paths {server}]}]
	}
}
