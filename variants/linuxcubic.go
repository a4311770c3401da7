package variants

import (
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/control"
	"github.com/westbench/westbench/netsim/units"
)

// linuxCubic is CUBIC on the Linux stack. Like Linux's it follows RFC 8312 and not its successor: the window is
// a whole number, and Reno's is estimated with one slope throughout.
type linuxCubic struct {
	cubicParams
	alpha float64 // alpha_cubic
	start hyStart

	minRTT units.Seconds // of data since the last timeout: the handshake's small packets come back sooner

	wMax    float64       // the window at the last loss, less fast convergence; 0 at first and after a timeout
	inEpoch bool          // congestion avoidance has begun since the last loss
	epochAt units.Seconds // when it began, moved on by the times with nothing in flight
	plateau float64       // of this epoch's curve
	k       units.Seconds // K: from the start of the epoch to the plateau

	reno, renoCredit int // Reno's window, and the segments delivered towards its next increase

	credit      control.Credit
	perIncrease int           // segments to deliver for cwnd to grow by one
	plannedCwnd float64       // cwnd when that was worked out
	plannedAt   units.Seconds // and the time
}

func (c *linuxCubic) OnAck(a *tcp.Ack) {
	d := a.Delivery
	if d == nil || d.Segments == 0 || d.RTT == 0 {
		return
	}
	if c.minRTT == 0 || d.RTT < c.minRTT {
		const settling = 1 // second: Linux takes no samples early in an epoch
		if !c.inEpoch || a.At-c.epochAt >= settling {
			c.minRTT = d.RTT
		}
	}
	if c.HyStart && a.Window.Cwnd < float64(a.Window.Ssthresh) {
		c.start.onAck(a, c.minRTT)
	}
}

// OnFlightStart keeps the curve from ageing during a pause (RFC 8312, Section 5.8).
func (c *linuxCubic) OnFlightStart(at, sinceLastSend units.Seconds, _ bool) {
	c.epochAt = min(c.epochAt+sinceLastSend, at)
}

func (c *linuxCubic) GrowBy(w tcp.Window, a *tcp.Ack, segments int, _ bool) tcp.Window {
	if w.Cwnd < float64(w.Ssthresh) {
		if c.start.ends() {
			w.Ssthresh = int(w.Cwnd)
		}
		segments = control.SlowStart(&w, segments)
		if segments == 0 {
			return w
		}
	}
	// Like Linux, look at the curve only when cwnd has changed, or after a 32nd of a second.
	const replanAfter units.Seconds = 1.0 / 32
	c.renoCredit += segments
	if w.Cwnd != c.plannedCwnd || a.At-c.plannedAt > replanAfter {
		if !c.inEpoch {
			c.beginEpoch(w.Cwnd, a.At, segments)
		}
		c.perIncrease, c.plannedCwnd, c.plannedAt = c.segmentsPerIncrease(w.Cwnd, a.At), w.Cwnd, a.At
	}
	c.credit.Increase(&w, segments, c.perIncrease)
	return w
}

func (c *linuxCubic) beginEpoch(cwnd float64, now units.Seconds, segments int) {
	c.inEpoch, c.epochAt, c.plateau = true, now, max(c.wMax, cwnd)
	c.k = units.Seconds(math.Cbrt((c.plateau - cwnd) / c.C))
	c.reno, c.renoCredit = int(cwnd), segments
}

// segmentsPerIncrease returns how many segments must be delivered for cwnd to grow by one, so that it reaches the curve
// in a round trip (RFC 8312, Sections 4.1 to 4.4).
func (c *linuxCubic) segmentsPerIncrease(cwnd float64, now units.Seconds) int {
	const (
		fastest    = 2  // cwnd grows by at most a half in a round trip
		unexplored = 20 // and before the first loss by at least a twentieth
	)
	t := float64(now + c.minRTT - c.epochAt - c.k)
	gap := c.plateau + math.Trunc(c.C*t*t*t) - cwnd
	if perRenoIncrease := max(1, int(cwnd/c.alpha)); c.renoCredit > perRenoIncrease {
		increases := (c.renoCredit - 1) / perRenoIncrease
		c.reno += increases
		c.renoCredit -= increases * perRenoIncrease
	}
	if c.RenoFriendly {
		gap = greater(gap, float64(c.reno)-cwnd)
	}
	segments := math.MaxInt
	if gap > 0 {
		segments = int(cwnd / gap)
	}
	if c.wMax == 0 {
		segments = min(segments, unexplored)
	}
	return max(segments, fastest)
}

func (c *linuxCubic) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	if c.FastConvergence && w.Cwnd < c.wMax {
		c.wMax = float64(roundDown(w.Cwnd * (1 + c.Beta) / 2))
	} else {
		c.wMax = w.Cwnd
	}
	c.inEpoch, c.credit, c.plannedCwnd = false, 0, 0
	reduced := max(roundDown(w.Cwnd*c.Beta), 2)
	if l.Timeout {
		c.wMax, c.minRTT, c.start = 0, 0, hyStart{}
		return tcp.Window{Cwnd: 1, Ssthresh: reduced}
	}
	return tcp.Window{Cwnd: float64(reduced), Ssthresh: reduced}
}
