package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants/estimate"
)

type abseParams struct {
	Reference      string  `json:"reference" needs:"sampling=disjoint|sliding" enum:"throughput,estimate" doc:"What Eq. 2 sets against cwnd: a separate estimate of the throughput, or ABSE's own estimate as printed."`
	ThroughputPole float64 `json:"throughputPole" needs:"reference=throughput,sampling=disjoint|sliding" min:"0" max:"0.999999" doc:"Pole of that separate estimate, which is sampled once per round trip."`
	Sampling       string  `json:"sampling" enum:"disjoint,sliding,ack" doc:"Samples that do not overlap; a window at each ACK as printed; or one ACK per sample."`
	Beta           float64 `json:"beta" needs:"fixedTau=0" min:"0" max:"0.999999" doc:"Pole of the noise filter (Eq. 5)."`
	N              float64 `json:"n" needs:"fixedTau=0" min:"0" max:"1000000" doc:"Most round trips that noise adds to the time constant (Eq. 6)."`
	History        int     `json:"history" needs:"fixedTau=0" min:"1" max:"1000" doc:"Observations of which Umax is the largest."`
	FixedTau       float64 `json:"fixedTau" min:"0" max:"1000000" doc:"A fixed time constant, in round trips; 0 adapts it by Eq. 6."`
	rules
}

// abse is Westwood with adaptive bandwidth share estimation (Wang et al. 2002, Section 3), which Capone et al.
// call Westwood 3. As printed it is reference "estimate" with sampling "sliding", and overestimates.
// Its estimator is estimate.ABSE, and the rest is the family's (family.go).
func abse(name, summary string, recovery tcp.Recovery) Variant {
	defaults := abseParams{
		Reference: "throughput", ThroughputPole: 0.6, Sampling: "disjoint",
		Beta: 0.6, N: 10, History: 10, rules: paperRules(),
	}
	return Define(name, summary, recovery, defaults, func(p abseParams, f Flow) tcp.Controller {
		e := &estimate.ABSE{Beta: p.Beta, N: p.N, History: p.History, FixedTau: p.FixedTau}
		if p.Reference == "throughput" {
			e.Throughput = &estimate.PerRTT{Pole: p.ThroughputPole}
		}
		switch p.Sampling {
		case "sliding":
			e.Sampling = estimate.Overlapping
		case "ack":
			e.Sampling = estimate.EveryAck
		}
		return p.controller(e, f)
	})
}
