package variants

import (
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants/estimate"
)

type timeVaryingParams struct {
	Tau          units.Seconds `json:"tau" min:"0.000001" max:"1000000" doc:"Time constant of the filter."`
	Average      bool          `json:"average" doc:"Filter the mean of the last two samples."`
	Coefficients string        `json:"coefficients" enum:"real,shuffled" doc:"Use each gap's coefficient with its own sample, or the same coefficients in a random order."`
	rules
}

// timeVaryingController also shows its filter's coefficient to measures.
type timeVaryingController struct {
	*family
	filter *estimate.TimeVarying
}

func (c timeVaryingController) Pole() (float64, bool) { return c.filter.Pole() }

// timeVarying is Eq. 10 of Jacobsson et al.: the family's controller (family.go) on estimate.TimeVarying,
// whose coefficient depends on the gap between ACKs.
func timeVarying() Variant {
	return Define("time-varying", "Westwood's filter without zero samples; its coefficients can be shuffled", tcp.SACK,
		timeVaryingParams{0.5, true, "real", paperRules()}, func(p timeVaryingParams, f Flow) tcp.Controller {
			e := &estimate.TimeVarying{Tau: p.Tau, Average: p.Average}
			if p.Coefficients == "shuffled" {
				e.Shuffle = rand.New(rand.NewPCG(f.Seed, 0))
			}
			return timeVaryingController{p.controller(e, f), e}
		})
}
