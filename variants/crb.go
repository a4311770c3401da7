package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants/estimate"
)

type crbParams struct {
	Theta float64 `json:"theta" min:"0" max:"1000000" doc:"Ratio of expected to achieved rate above which a loss counts as congestion and RE is used."`
	reParams
}

// crb is Westwood with combined rate and bandwidth estimation (Wang et al. 2002, Section 3.1.2).
// Its estimator, estimate.CRB, runs those of be and re and chooses one. The rest is the family's (family.go).
func crb() Variant {
	return Define("crb", "Westwood CRB: RE when the path is congested, else BE", tcp.NewReno,
		crbParams{1.4, reParams{0.4, printedTustin(1), paperRules()}}, func(p crbParams, f Flow) tcp.Controller {
			return p.controller(&estimate.CRB{BE: p.filter(), RE: p.sliding(), Theta: p.Theta}, f)
		})
}
