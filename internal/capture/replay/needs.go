package replay

import (
	"math"
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

// Needs is what an estimate rests on, of the things that a capture may lack.
type Needs struct {
	RoundTrips bool
	// ACKSpacing means the gaps between single ACKs, which a coarse clock hides.
	ACKSpacing bool
}

// Needs returns what the estimator rests on.
func (e Estimator) Needs() Needs { return e.needs() }

// findNeeds replays a made-up flow with and without each thing, so that it works for a user's estimator too.
func (e Estimator) findNeeds() Needs {
	const gapInCluster, roundTrip units.Seconds = 0.0001, 0.04
	const matters = 0.1
	exact := e.estimateOf(clusteredFlow(gapInCluster, roundTrip))
	merged := e.estimateOf(clusteredFlow(0, roundTrip))
	return Needs{
		RoundTrips: e.estimateOf(clusteredFlow(gapInCluster, 0)) != exact,
		ACKSpacing: math.Abs(float64(merged.Mean-exact.Mean)) > matters*float64(exact.Mean),
	}
}

func (e Estimator) estimateOf(events []Event) Estimate {
	p := newPlayer([]Estimator{e}, Sizes{}, events, false)
	p.play(events, &script{}, 1)
	return p.result().Estimates[0]
}

// clusteredFlow has a cluster of four ACKs in every 10 ms, for five seconds. Each ACK releases a segment.
func clusteredFlow(gap, roundTrip units.Seconds) []Event {
	const clusters, acks, period = 500, 4, 0.01
	const flight = 16 * ethernetMSS
	events := slices.Repeat([]Event{{Kind: DataSent, Bytes: ethernetMSS}}, flight/ethernetMSS)
	for i := range clusters * acks {
		at := units.Seconds(1+i/acks)*period + units.Seconds(i%acks)*gap
		events = append(events,
			Event{Kind: DataAcked, At: at, Bytes: ethernetMSS, Outstanding: flight, RTT: roundTrip},
			Event{Kind: DataSent, At: at, Bytes: ethernetMSS})
	}
	return events
}
