package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants/estimate"
)

type intervalParams struct {
	Pole   float64 `json:"pole" min:"0" max:"0.999999" doc:"Pole of the filters of sizes and gaps."`
	Seeded bool    `json:"seeded" doc:"Start both filters from the first sample, not from 0."`
	rules
}

// intervalFilter is Eq. 15 of Jacobsson et al.: the family's controller (family.go) on TIBET's first filter,
// fed with the ACKs.
func intervalFilter() Variant {
	return Define("interval-filter", "Filtered data over filtered gaps between ACKs, which is almost unbiased", tcp.SACK,
		intervalParams{0.99, true, paperRules()}, func(p intervalParams, f Flow) tcp.Controller {
			return p.controller(&estimate.TIBET{Pole: p.Pole, Seed: p.Seeded}, f)
		})
}
