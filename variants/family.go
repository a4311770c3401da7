package variants

import (
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants/estimate"
)

// FromEstimator makes a Westwood-style variant of an estimator: NewReno whose ssthresh after a loss is
// the estimate times the smallest round trip. P holds the estimator's constants, as for Define,
// and build makes the estimator of one flow.
func FromEstimator[P any](name, summary string, defaults P, build func(P) estimate.Estimator) Variant {
	return Define(name, summary, tcp.NewReno, defaults, func(p P, f Flow) tcp.Controller {
		return paperRules().controller(build(p), f)
	})
}

// rules are the constants that the whole Westwood family shares.
type rules struct {
	counting
	response
}

func paperRules() rules { return rules{response: paperResponse()} }

func (r rules) controller(e estimate.Estimator, f Flow) *family {
	return &family{
		estimator: e, segment: f.Segment,
		counter: ackCounter{counting: r.counting}, responder: r.responder(f),
	}
}

// family is the controller of every Westwood variant. It grows as Reno does. Each ACK is counted (ackcount.go) and fed
// to an estimator of the bandwidth (package estimate), and at a loss the window is set to that bandwidth times the
// least round trip (response.go). Members differ in the estimator.
type family struct {
	estimator estimate.Estimator
	segment   units.Bytes
	sample    estimate.Sample // reused, so that no ACK allocates
	counter   ackCounter
	responder responder
}

func (c *family) OnAck(a *tcp.Ack) {
	s := &c.sample
	s.At = a.At
	s.Size = units.Bytes(c.counter.count(a.Advance)) * c.segment
	s.Window = units.Bytes(a.Window.Cwnd * float64(c.segment))
	s.LatestRTT, s.SmoothedRTT, s.MinRTT = a.RTT.Latest, a.RTT.Smoothed, a.RTT.Min
	c.estimator.Add(s)
}

func (c *family) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	rate := c.Estimate(l.At)
	w = c.responder.respond(w, l.Timeout, rate, l.RTT.Min)
	if !(rate >= 0) || math.IsInf(float64(rate), 1) {
		w.Cwnd = float64(rate) // the stack then reports the estimate as a fault; the floor of two segments would hide it
	}
	return w
}

func (c *family) Estimate(now units.Seconds) units.BitsPerSecond { return c.estimator.Rate(now) }
