package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants/estimate"
)

// tustinParams are the constants of the 2001 filter.
type tustinParams struct {
	Tau         units.Seconds `json:"tau" min:"0.000001" max:"1000000" doc:"Time constant of the filter. The paper has 0.5 s, the UCLA module 1 s."`
	ZeroSamples string        `json:"zeroSamples" enum:"timer,next-ack,none" doc:"When silence is fed to the filter: as time passes, at the next ACK as in the UCLA module, or never."`
	M           int           `json:"m" needs:"zeroSamples=timer|next-ack" min:"1" max:"1000" doc:"Each tau/m of silence is one sample of zero."`
	ZeroSlack   units.Seconds `json:"zeroSlack" needs:"zeroSamples=timer|next-ack" min:"0" max:"1000" doc:"Drop a zero sample that an ACK follows within this time. The UCLA module has 10 ms."`
	FromZero    bool          `json:"fromZero" doc:"Time the first sample from the start of the run, as the authors' modules do; otherwise the first ACK only sets the clock."`
}

func printedTustin(tau units.Seconds) tustinParams {
	return tustinParams{Tau: tau, ZeroSamples: "timer", M: 2}
}

func (p tustinParams) filter() estimate.Tustin {
	if p.ZeroSamples == "none" {
		p.M = 0
	}
	return estimate.Tustin{Tau: p.Tau, M: p.M, Lazy: p.ZeroSamples == "next-ack", Slack: p.ZeroSlack, FromZero: p.FromZero}
}

type westwoodParams struct {
	tustinParams
	rules
}

// westwood is TCP Westwood (Mascolo et al. 2001), which later papers call Westwood 2 and BE. Each ACK gives a sample of
// the bandwidth, which estimate.Tustin filters. The rest is the family's (family.go).
func westwood(name, summary string, recovery tcp.Recovery, tau units.Seconds) Variant {
	return Define(name, summary, recovery, westwoodParams{printedTustin(tau), paperRules()},
		func(p westwoodParams, f Flow) tcp.Controller {
			filter := p.filter()
			return p.controller(&filter, f)
		})
}
