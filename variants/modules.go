package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants/estimate"
)

// This file has the Westwood authors' ns-2 modules as variants. Each is the family's controller (family.go) with the
// module's departures from the paper, on a recovery of its own in the ns-2 stack. Only what a module lets a script set
// is a constant here.

const (
	moduleAckCap = 2
	// unmeasuredRTT is the modules' RTTmin until the first sample. A loss before then leaves a huge ssthresh.
	unmeasuredRTT units.Seconds = 10_000
)

func (r rules) module(e estimate.Estimator, f Flow) *family {
	r.AckCap = moduleAckCap
	c := r.controller(e, f)
	c.responder.module = true
	return c
}

type uclaParams struct {
	Tau units.Seconds `json:"tau" min:"0.000001" max:"1000000" doc:"Time constant of the filter."`
}

// ucla is either class of UCLA's module, version 1.3. They differ only in the sender.
func ucla(name, summary string, recovery tcp.Recovery) Variant {
	return Define(name, summary, recovery, uclaParams{Tau: 1}, func(p uclaParams, f Flow) tcp.Controller {
		r := paperRules()
		r.ExactCredit, r.TimeoutDivisor = true, true
		return r.module(&estimate.Tustin{Tau: p.Tau, M: 2, Lazy: true, Slack: 0.01, FromZero: true}, f)
	})
}

type bariParams struct {
	Filter string        `json:"filter" enum:"tustin,fixed" doc:"The 2001 filter, or the fixed pole that the Westwood+ paper prints."`
	Tau    units.Seconds `json:"tau" needs:"filter=tustin" min:"0.000001" max:"1000000" doc:"Time constant of the tustin filter."`
	Pole   float64       `json:"pole" needs:"filter=fixed" min:"0" max:"0.999999" doc:"Pole of the fixed filter."`
}

func bari() Variant {
	return Define("westwood-bari", "Bari's ns-2 module of Westwood+", tcp.Bari,
		bariParams{Filter: "tustin", Tau: 1, Pole: 0.9}, func(p bariParams, f Flow) tcp.Controller {
			r := paperRules()
			r.UnroundedWindow, r.TimeoutWindow = true, 2
			return r.module(perRTTParams{Filter: p.Filter, Tau: p.Tau, Pole: p.Pole, FromZero: true}.estimator(), f)
		})
}
