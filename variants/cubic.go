package variants

import (
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

type cubicParams struct {
	C               float64 `json:"c" min:"0.000001" max:"1000000" doc:"Scale of the cubic curve, in segments per second cubed."`
	Beta            float64 `json:"beta" min:"0.01" max:"0.99" doc:"Share of the window that is left after a loss."`
	FastConvergence bool    `json:"fastConvergence" doc:"Aim lower after a loss that came before the last peak was regained (Section 4.7)."`
	RenoFriendly    bool    `json:"renoFriendly" doc:"Never grow slower than Reno would on average (Section 4.3)."`
	HyStart         bool    `json:"hyStart" needs:"linux" doc:"On the Linux stack, leave slow start when the ACKs show that the pipe is full."`
}

// renoSlope is the growth per round trip at which a flow with this Beta gets Reno's mean window (Section 4.3).
func (p cubicParams) renoSlope() float64 { return 3 * (1 - p.Beta) / (1 + p.Beta) }

// cubic is CUBIC. After a loss its window follows a cubic curve in time, which flattens at the window of that loss and
// then probes beyond it. On the ns-2 stack it is cubicController, from RFC 9438, whose sections this file cites.
// On the Linux stack it is linuxCubic (linuxcubic.go), with HyStart (hystart.go).
func cubic() Variant {
	defaults := cubicParams{C: 0.4, Beta: 0.7, FastConvergence: true, RenoFriendly: true, HyStart: true}
	return Define("cubic", "CUBIC (RFC 9438): the window follows a cubic curve in time", tcp.SACK, defaults,
		func(p cubicParams, _ Flow) tcp.Controller {
			return &cubicController{cubicParams: p, alpha: p.renoSlope()}
		}).
		onLinux(newBody(defaults, func(p cubicParams, _ Flow) tcp.Controller {
			return &linuxCubic{cubicParams: p, alpha: p.renoSlope()}
		}))
}

type cubicController struct {
	cubicParams
	alpha float64 // alpha_cubic

	wMax  float64 // the curve's plateau; 0 at first and after a timeout
	prior float64 // cwnd before the last reduction
	wEst  float64 // Reno's window

	inEpoch   bool          // congestion avoidance has begun since the last loss
	plateauAt units.Seconds // the start of the epoch plus K
	lastAt    units.Seconds // of the last new ACK
	unused    bool          // the last ACK found the window not filled
}

func (*cubicController) OnAck(*tcp.Ack) {}

// OnIdle ends the epoch, so that the next one starts from the window that slow start reaches.
func (c *cubicController) OnIdle(units.Seconds) { c.inEpoch = false }

func (c *cubicController) Grow(w tcp.Window, a *tcp.Ack) tcp.Window {
	// A window that is not filled neither grows nor ages (Section 5.8).
	inFlight := a.Highest - a.Number + a.Advance
	unused := float64(inFlight+2) < w.Cwnd
	if unused || c.unused {
		c.plateauAt += a.At - c.lastAt
	}
	c.lastAt, c.unused = a.At, unused
	switch {
	case unused:
	case w.Cwnd < float64(w.Ssthresh):
		w.Cwnd++
	default:
		w.Cwnd = c.avoidCongestion(w.Cwnd, a)
	}
	return w
}

func (c *cubicController) avoidCongestion(cwnd float64, a *tcp.Ack) float64 {
	if !c.inEpoch {
		if c.wMax == 0 {
			c.wMax = cwnd // Sections 4.8 and 4.10
		}
		c.inEpoch, c.wEst = true, cwnd
		c.plateauAt = a.At + units.Seconds(math.Cbrt((c.wMax-cwnd)/c.C))
	}
	alpha := c.alpha
	if c.wEst >= c.prior {
		alpha = 1
	}
	c.wEst += alpha * float64(a.Advance) / cwnd
	if c.RenoFriendly && c.curve(a.At) < c.wEst {
		return max(cwnd, c.wEst)
	}
	target := min(max(c.curve(a.At+a.RTT.Smoothed), cwnd), float64(1.5*cwnd))
	return cwnd + (target-cwnd)/cwnd
}

// curve is W_cubic (Section 4.2).
func (c *cubicController) curve(at units.Seconds) float64 {
	t := float64(at - c.plateauAt)
	return float64(c.C*t*t*t) + c.wMax
}

func (c *cubicController) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	if c.FastConvergence && w.Cwnd < c.wMax {
		c.wMax = w.Cwnd * (1 + c.Beta) / 2
	} else {
		c.wMax = w.Cwnd
	}
	c.prior, c.inEpoch = w.Cwnd, false
	reduced := max(w.Cwnd*c.Beta, 2)
	if l.Timeout {
		c.wMax = 0
		return tcp.Window{Cwnd: 1, Ssthresh: roundDown(reduced)}
	}
	return tcp.Window{Cwnd: reduced, Ssthresh: roundDown(reduced)}
}
