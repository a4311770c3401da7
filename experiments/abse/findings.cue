package abse

// `westbench sensitivity --verify` fails when a sentence no longer fits the study. A count without bounds only names its claims.
paper: findings: [
	{
		says: "ABSE, an adaptive estimator, gets several times NewReno's throughput on a lossy link, but hardly more than CRB, its predecessor. It shares a link fairly only with a change from a later paper."
		rests: [
			{claims: ["fig18/abse-gain"], above: 2, atLeast: 0.85},
			{claims: ["fig19/abse", "fig20/abse-friendly"], atMost: 0.15},
			{claims: ["fig18/abse-gain"], over: "fig18/crb-gain", above: 1.25, atMost: 0.15},
		]
	},
	{
		says: "The paper's main lesson is that under random loss ABSE gains more than its predecessor, CRB (combined rate and bandwidth estimation). The paper has 5 times against 3; here the two gain about as much, with CRB's unpublished constants assumed. Each printed gain comes out in some set-ups."
		rests: [
			{claims: ["fig18/abse-gain"], over: "fig18/crb-gain", above: 1, atMost: 0.7},
			{claims: ["fig18/abse-gain"], over: "fig18/crb-gain", above: 1.25, atMost: 0.15},
			{claims: ["fig18/abse-gain", "fig18/be-gain", "fig18/crb-gain"], atLeast: 0.25},
		]
	},
	{
		says: "The scored set-up takes one part of the algorithm from the authors' later paper; the 64 set-ups use Eq. 2 as printed. As printed, ABSE is not the best with many flows and small buffers, and it drops more packets than NewReno."
		rests: [{claims: ["fig16/abse-best", "fig16/abse-drops-no-more"], atMost: 0.05}]
	},
	{
		says: "As printed, ABSE is almost never fair to itself or friendly to NewReno. These tests are strict: NewReno against NewReno passes them in fewer than half the set-ups. ABSE does clearly worse than that."
		rests: [
			{claims: ["fig19/abse", "fig20/abse-friendly"], atMost: 0.05},
			{claims: ["fig19/abse", "fig20/abse-friendly"], identical: true, atLeast: 0.3, atMost: 0.49},
			{claims: ["fig19/newreno", "fig21/abse-joins", "fig21/newreno-joins"]},
		]
	},
	{
		says: "One ABSE flow does as claimed in most set-ups: it gets more than NewReno from a small buffer, and queues less in a large one."
		rests: [{claims: ["fig12/small-buffer", "fig12/catches-up", "fig14/less-queueing"], atLeast: 0.6}]
	},
	{
		says: "BE (bandwidth estimation), the paper's name for the Westwood of 2001, drops the most packets when buffers are small, and takes more than its share from NewReno."
		rests: [{claims: ["fig16/be-drops-most", "fig16/be-worst", "fig20/be-unfriendly"], atLeast: 0.6}]
	},
]

_disjoint: abse: ["{reference: estimate, sampling: disjoint}"]

paper: supports: [
	{says: "Samples that do not overlap", where: _disjoint, claims: ["fig05/congested", "fig10/robust-when-lossy", "fig11/abse-accurate"]},
	{says: "Segments of 1000 bytes", where: segment: [1000], claims: ["fig03/re"]},
	{says: "Exactly equal round trips", where: rttJitter: [0], claims: ["fig19/newreno"]},
]
