// Package evaluation is the suite that `westbench evaluate` runs. Each of its results is one criterion.
// Every range and margin is a default, so a suite that imports this one can change it.
package evaluation

paper: {
	title:    "Evaluation of a congestion controller"
	short:    "Evaluation"
	citation: "The criteria follow RFC 9743, Specifying New Congestion Control Algorithms. Section numbers are those of its last draft, draft-ietf-ccwg-rfc5033bis."
	about:    "The RFC sets no thresholds, so no verdict here says that a controller complies with it."
	notCovered: [
		"5.1.1, 5.2: backing off after a timeout is the TCP stack's work, so a controller is tested only while some ACKs return.",
		"5.2.1: harm to QUIC, and to controllers that are deployed but not standard.",
		"5.2.2: real-time flows that adapt their rate. The call here keeps its own.",
		"5.3: departures from the principles of congestion control, and incremental deployment. They need an argument, not a run.",
		"6.2: tunnels.",
		"6.4: a radio's own contention and retransmissions. Only their effects are here: loss, a varying rate and jitter.",
		"7.1: PIE and L4S.",
		"7.2: circuit breakers.",
		"7.4, 7.5, 7.11: constrained devices, satellites and data centres, whose rates and round trips lie outside the ranges.",
		"7.6: senders, receivers and routers that misbehave.",
		"7.8: a sudden onset of congestion, and mobility beyond an outage or a change of delay.",
		"7.10: multipath transport.",
	]
}
