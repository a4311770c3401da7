package variants

import (
	"cmp"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

type idealParams struct {
	Rate units.BitsPerSecond `json:"rate" min:"0" max:"1000000000000000" doc:"The flow's share, in payload; 0 takes it from the scenario."`
	RTT  units.Seconds       `json:"rtt" min:"0" max:"1000000" doc:"The round trip; 0 takes it from the scenario."`
	response
}

// ideal is Ideal TCP (Capone et al. 2004, Section 4.5). It answers a loss as the Westwood family does (response.go),
// but with the true fair share and round trip in place of estimates.
func ideal() Variant {
	return Define("ideal", "Ideal TCP: is told its fair share and round trip, and so bounds every estimator", tcp.Reno,
		idealParams{response: paperResponse()}, func(p idealParams, f Flow) tcp.Controller {
			return &idealController{p.responder(f), cmp.Or(p.Rate, f.FairShare), cmp.Or(p.RTT, f.BaseRTT)}
		})
}

type idealController struct {
	responder responder
	rate      units.BitsPerSecond
	rtt       units.Seconds
}

func (*idealController) OnAck(*tcp.Ack) {}

func (c *idealController) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	return c.responder.respond(w, l.Timeout, c.rate, c.rtt)
}

func (c *idealController) Estimate(units.Seconds) units.BitsPerSecond { return c.rate }
