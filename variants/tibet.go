package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants/estimate"
)

type tibetParams struct {
	Stream       string        `json:"stream" enum:"sent,ack" doc:"Estimate from the segments sent or from the ACKs. ackCap and exactCredit act on ACKs only."`
	Pole         float64       `json:"pole" min:"0" max:"0.999999" doc:"Pole of the filters of sizes and gaps (Eq. 4)."`
	SecondFilter bool          `json:"secondFilter" doc:"Smooth their ratio again (Eq. 5)."`
	T0           units.Seconds `json:"t0" needs:"secondFilter=true" min:"0.000001" max:"1000000" doc:"Time constant of the second filter."`
	RTTUpdate    string        `json:"rttUpdate" enum:"off,always,until-below" doc:"Shrink RTTmin as losses come, for a clock too coarse to measure it: never, for ever as printed, or counting only the losses that find the estimated pipe at or above cwnd."`
	NCong        int           `json:"nCong" needs:"rttUpdate=always|until-below" min:"1" max:"1000000" doc:"Losses from one shrinking of RTTmin to the next."`
	Gamma        float64       `json:"gamma" needs:"rttUpdate=always|until-below" above:"0" max:"1" doc:"Factor by which RTTmin shrinks."`
	counting     `needs:"stream=ack"`
	response
}

// tibet is TIBET (Capone et al. 2004, Section 3). Its estimator, estimate.TIBET, divides the mean size of the segments by
// the mean gap between them, which clustering does not bias. This file chooses what feeds it and adds the updating of
// RTTmin. The rest is the family's (family.go).
func tibet() Variant {
	defaults := tibetParams{
		Stream: "sent", Pole: 0.99, SecondFilter: true, T0: 1,
		RTTUpdate: "off", NCong: 5, Gamma: 0.5, response: paperResponse(),
	}
	return Define("tibet", "TIBET: filters sizes and gaps separately, then divides", tcp.Reno, defaults,
		func(p tibetParams, f Flow) tcp.Controller {
			e := &estimate.TIBET{Pole: p.Pole}
			if p.SecondFilter {
				e.T0 = p.T0
			}
			c := tibetOnAcks{family: *rules{p.counting, p.response}.controller(e, f), params: p}
			if p.Stream == "ack" {
				return &c
			}
			c.sample.Size = f.Segment
			return &tibetOnSends{c, e}
		})
}

// tibetOnAcks adds RTTmin updating (Section 3.2) to the family's controller.
type tibetOnAcks struct {
	family
	params tibetParams
	minRTT units.Seconds // the sender's, shrunk by the updating
	losses int           // those that count towards a shrinking
}

func (c *tibetOnAcks) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	if c.minRTT == 0 || l.RTT.Min < c.minRTT {
		c.minRTT = l.RTT.Min
	}
	rate := c.Estimate(l.At)
	// Judged afresh at each loss: in the first slow start the estimate lags, and the pipe only seems small.
	tooLarge := pipe(rate, c.minRTT, c.segment) >= w.Cwnd
	if c.params.RTTUpdate == "always" || c.params.RTTUpdate == "until-below" && tooLarge {
		c.losses++
		if c.losses%c.params.NCong == 0 {
			// Stopping short of 0 keeps it apart from "not measured yet".
			c.minRTT = max(c.minRTT*units.Seconds(c.params.Gamma), min(c.minRTT, 1e-100))
		}
	}
	return c.responder.respond(w, l.Timeout, rate, c.minRTT)
}

// tibetOnSends feeds the estimator with transmissions in place of ACKs.
type tibetOnSends struct {
	tibetOnAcks
	filter *estimate.TIBET
}

func (*tibetOnSends) OnAck(*tcp.Ack) {}

func (c *tibetOnSends) OnSend(at units.Seconds) {
	c.sample.At = at
	c.filter.Add(&c.sample)
}
