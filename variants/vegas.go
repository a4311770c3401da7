package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// vegas is Vegas (Brakmo and Peterson, 1995). Once in a round trip it works out, from the rise of the round trip above
// its minimum, how many of its segments are queued, and moves cwnd to keep that between alpha and beta.
//
// On the ns-2 stack it has no controller: its window rules depend on its own way of retransmitting, and both are in
// the recovery tcp.Vegas. On the Linux stack it is linuxVegas. Both take their constants from tcp.VegasOptions.
func vegas() Variant {
	return standard("vegas", "Vegas: keeps a few segments queued, judged from the round trip", tcp.Vegas).
		onLinux(newBody(struct{}{}, func(_ struct{}, f Flow) tcp.Controller {
			return &linuxVegas{alpha: f.vegas.VegasAlpha, beta: f.vegas.VegasBeta, gamma: f.vegas.VegasGamma}
		}))
}

// linuxVegas has the window rules of Vegas alone. As in Linux, a loss halves the window.
type linuxVegas struct {
	alpha, beta, gamma int

	roundEnd    int // the round ends with an ACK above this
	samples     int // of the round trip, in this round
	roundMinRTT units.Seconds
}

func (v *linuxVegas) OnAck(a *tcp.Ack) {
	if rtt := a.Delivery.RTT; rtt > 0 {
		v.samples++
		if v.samples == 1 || rtt < v.roundMinRTT {
			v.roundMinRTT = rtt
		}
	}
}

func (v *linuxVegas) OnLoss(_ tcp.Window, l tcp.Loss) tcp.Window { return l.Halved }

// Settle begins a new round: the samples of a recovery say nothing of the new window.
func (v *linuxVegas) Settle(w tcp.Window, a *tcp.Ack) tcp.Window {
	v.roundEnd, v.samples = a.Highest, 0
	return w
}

func (v *linuxVegas) Grow(w tcp.Window, a *tcp.Ack) tcp.Window {
	slowStart := w.Cwnd < float64(w.Ssthresh)
	if a.Number <= v.roundEnd {
		if slowStart {
			w.Cwnd++
		}
		return w
	}
	const fewest = 3 // fewer samples might all be of delayed ACKs, so such a round grows as Reno does
	cwnd, samples := int(w.Cwnd), v.samples
	v.roundEnd, v.samples = a.Highest, 0
	queued := int(float64(cwnd) * float64(v.roundMinRTT/a.RTT.Min-1))
	switch {
	case samples < fewest && !slowStart:
		w.Cwnd += float64(a.Delivery.Segments) / float64(cwnd)
		return w
	case samples < fewest, slowStart && queued <= v.gamma:
		cwnd++
	case slowStart: // leave it, at the window that the path carries without a queue
		cwnd = min(cwnd, int(float64(cwnd)*float64(a.RTT.Min/v.roundMinRTT))+1)
		w.Ssthresh = cwnd - 1
	case queued > v.beta:
		cwnd--
		w.Ssthresh = min(w.Ssthresh, cwnd-1)
	case queued < v.alpha:
		cwnd++
	}
	return tcp.Window{Cwnd: float64(max(cwnd, 2)), Ssthresh: max(w.Ssthresh, 1)}
}
