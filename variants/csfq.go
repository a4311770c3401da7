package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants/estimate"
)

type csfqParams struct {
	K units.Seconds `json:"k" min:"0.000001" max:"1000000" doc:"Time constant of the filter. The paper recommends 0.1 s to 0.5 s."`
	rules
}

// csfq is the CSFQ-based scheme of Capone et al. (2004, Eq. 3): the family's controller (family.go)
// on estimate.CSFQ, whose gain depends on the gap between ACKs.
func csfq() Variant {
	return Define("csfq", "The exponential rate estimator of core-stateless fair queueing, on the ACKs", tcp.Reno,
		csfqParams{0.5, paperRules()}, func(p csfqParams, f Flow) tcp.Controller {
			return p.controller(&estimate.CSFQ{K: p.K}, f)
		})
}
