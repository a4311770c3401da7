package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants/estimate"
)

type reParams struct {
	T units.Seconds `json:"t" min:"0" max:"10" doc:"Length of the window that a rate sample covers; 0 means the smoothed round trip."`
	tustinParams
	rules
}

func (p reParams) sliding() estimate.Sliding { return estimate.Sliding{T: p.T, Filter: p.filter()} }

// re is Westwood with rate estimation (Wang et al. 2002, Section 3.1). Its estimator, estimate.Sliding,
// samples the data acknowledged over a window of time. The rest is the family's (family.go).
func re() Variant {
	return Define("re", "Westwood RE: samples the rate achieved over the last round trip", tcp.NewReno,
		reParams{0, printedTustin(1), paperRules()}, func(p reParams, f Flow) tcp.Controller {
			e := p.sliding()
			return p.controller(&e, f)
		})
}
