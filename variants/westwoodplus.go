package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants/estimate"
)

// perRTTParams are the constants of a variant that samples once per round trip.
type perRTTParams struct {
	Filter   string        `json:"filter" enum:"fixed,tustin,twice" doc:"Eq. 1 as printed; the 2001 filter, the Bari module's default; or two filters in series that start from the first sample, as in Linux."`
	Pole     float64       `json:"pole" needs:"filter=fixed|twice" min:"0" max:"0.999999" doc:"Pole of the fixed filters. Linux has 0.875."`
	Tau      units.Seconds `json:"tau" needs:"filter=tustin" min:"0.000001" max:"1000000" doc:"Time constant of the tustin filter."`
	Shortest units.Seconds `json:"shortest" min:"0" max:"1000" doc:"Least time that a sample covers. Linux has 50 ms."`
	FromZero bool          `json:"fromZero" doc:"Time the first sample from the start of the run, as the Bari module does; otherwise the first ACK only sets the clock."`
	response
}

func printedPerRTT() perRTTParams {
	p := perRTTParams{Filter: "fixed", Pole: 0.9, Tau: 1, response: paperResponse()}
	p.RaiseWindow = true
	return p
}

func (p perRTTParams) estimator() *estimate.PerRTT {
	e := &estimate.PerRTT{Pole: p.Pole, Twice: p.Filter == "twice", Shortest: p.Shortest, FromZero: p.FromZero}
	if p.Filter == "tustin" {
		e.Tau = p.Tau
	}
	return e
}

type westwoodPlusParams struct {
	perRTTParams
	counting
	linuxWestwoodParams
}

// westwoodPlus is Westwood+ (Grieco and Mascolo 2004, Section 2.2). It is Westwood with one bandwidth sample per round
// trip, in place of one per ACK. Its estimator is estimate.PerRTT, and the rest is the family's (family.go).
// On the Linux stack it has Linux's filter, and the further differences of linuxwestwoodplus.go.
func westwoodPlus() Variant {
	printed := westwoodPlusParams{perRTTParams: printedPerRTT()}
	linux := printed
	linux.Filter, linux.Pole, linux.Shortest = "twice", 0.875, 0.05
	linux.linuxWestwoodParams = linuxWestwoodParams{AfterRecovery: true, KernelTick: 0.004}

	const summary = "Westwood+: one bandwidth sample per round trip, which ACK compression cannot inflate"
	return Define("westwood+", summary, tcp.NewReno, printed,
		func(p westwoodPlusParams, f Flow) tcp.Controller { return p.family(f) }).
		onLinux(newBody(linux, func(p westwoodPlusParams, f Flow) tcp.Controller {
			return &linuxWestwood{family: p.family(f), linuxWestwoodParams: p.linuxWestwoodParams}
		}))
}

func (p westwoodPlusParams) family(f Flow) *family {
	return rules{p.counting, p.response}.controller(p.estimator(), f)
}
