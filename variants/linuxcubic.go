package variants

import (
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// linuxCubic is CUBIC on the Linux stack. Like Linux's it follows RFC 8312 and not its successor: the window is
// a whole number, and Reno's is estimated with one slope throughout.
type linuxCubic struct {
	cubicParams
	alpha float64 // alpha_cubic
	start hyStart

	minRTT units.Seconds // of data: the handshake's small packets come back sooner

	wMax      float64       // the window at the last loss, less fast convergence; 0 at first and after a timeout
	plateau   float64       // of this epoch's curve
	inEpoch   bool          // congestion avoidance has begun since the last loss
	plateauAt units.Seconds // the start of the epoch plus K
	lastAt    units.Seconds // of the last growth

	reno, renoCredit int // Reno's window, and the segments delivered towards its next increase
	credit           int // segments delivered towards the next increase of cwnd
}

func (c *linuxCubic) OnAck(a *tcp.Ack) {
	if d := a.Delivery; d != nil && d.Segments > 0 && d.RTT > 0 && (c.minRTT == 0 || d.RTT < c.minRTT) {
		c.minRTT = d.RTT
	}
	if c.HyStart && a.Window.Cwnd < float64(a.Window.Ssthresh) {
		c.start.onAck(a, c.minRTT)
	}
}

// OnIdle keeps the curve from ageing during a pause.
func (c *linuxCubic) OnIdle(at units.Seconds) { c.plateauAt += at - c.lastAt }

func (c *linuxCubic) Grow(w tcp.Window, a *tcp.Ack) tcp.Window {
	c.lastAt = a.At
	if w.Cwnd < float64(w.Ssthresh) {
		if c.start.ends() {
			w.Ssthresh = int(w.Cwnd)
		} else {
			w.Cwnd++
			return w
		}
	}
	c.credit++
	if c.credit >= c.segmentsPerIncrease(w.Cwnd, a) {
		w.Cwnd, c.credit = w.Cwnd+1, 0
	}
	return w
}

// segmentsPerIncrease returns how many segments must be delivered for cwnd to grow by one, so that it reaches the curve
// in a round trip (RFC 8312, Sections 4.1 to 4.4).
func (c *linuxCubic) segmentsPerIncrease(cwnd float64, a *tcp.Ack) int {
	const (
		fastest    = 2  // cwnd grows by at most a half in a round trip
		unexplored = 20 // and before the first loss by at least a twentieth
	)
	if !c.inEpoch {
		c.inEpoch, c.plateau, c.reno, c.renoCredit = true, max(c.wMax, cwnd), int(cwnd), 0
		c.plateauAt = a.At + units.Seconds(math.Cbrt((c.plateau-cwnd)/c.C))
	}
	t := float64(a.At + c.minRTT - c.plateauAt)
	gap := c.plateau + math.Trunc(c.C*t*t*t) - cwnd
	c.renoCredit++
	if c.renoCredit > int(cwnd/c.alpha) {
		c.reno, c.renoCredit = c.reno+1, 1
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
	c.inEpoch, c.credit = false, 0
	reduced := max(roundDown(w.Cwnd*c.Beta), 2)
	if l.Timeout {
		c.wMax, c.start = 0, hyStart{}
		return tcp.Window{Cwnd: 1, Ssthresh: reduced}
	}
	return tcp.Window{Cwnd: float64(reduced), Ssthresh: reduced}
}
