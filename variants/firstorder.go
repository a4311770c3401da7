package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants/estimate"
)

type firstOrderParams struct {
	Pole    float64 `json:"pole" min:"0" max:"0.999999" doc:"Weight of the old estimate. With 0 and no average the estimate is the raw sample."`
	Average bool    `json:"average" doc:"Filter the mean of the last two samples."`
	Seeded  bool    `json:"seeded" doc:"Start from the first sample, not from 0."`
	rules
}

// westwood1 is the first Westwood filter, as Capone et al. (2004, Section 2.2) describe it:
// the family's controller (family.go) on estimate.FirstOrder.
func westwood1() Variant {
	return Define("westwood1", "Westwood 1: the mean of two samples through a fixed pole", tcp.Reno,
		firstOrderParams{Pole: 19.0 / 21, Average: true, rules: paperRules()}, newFirstOrder)
}

// firstOrder is the fixed filter of Jacobsson et al. (Example 2.1), on the same estimator.
func firstOrder() Variant {
	return Define("first-order", "One sample per ACK through a fixed pole; pole 0 gives the raw sample", tcp.SACK,
		firstOrderParams{Pole: 0.99, Seeded: true, rules: paperRules()}, newFirstOrder)
}

func newFirstOrder(p firstOrderParams, f Flow) tcp.Controller {
	return p.controller(&estimate.FirstOrder{Pole: p.Pole, Average: p.Average, Seed: p.Seeded}, f)
}
