package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants/estimate"
)

type meanParams struct {
	Samples int `json:"samples" min:"0" max:"100000" doc:"How many of the latest samples count; 0 means all."`
	rules
}

// meanFilter is the arithmetic mean of Jacobsson et al. (Example 2.1): the family's controller (family.go)
// on estimate.Mean.
func meanFilter() Variant {
	return Define("mean-filter", "The arithmetic mean of the latest per-ACK samples", tcp.SACK,
		meanParams{100, paperRules()}, func(p meanParams, f Flow) tcp.Controller {
			return p.controller(&estimate.Mean{Samples: p.Samples}, f)
		})
}
