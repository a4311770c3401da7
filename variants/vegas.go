package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/control"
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

// linuxVegas has the window rules of Vegas alone. As in Linux, a loss halves the window, and Reno's rules apply
// from the first sign of a loss until all is in order again.
type linuxVegas struct {
	alpha, beta, gamma int

	baseRTT     units.Seconds // the least since the last time with nothing in flight; 0 before the first sample
	roundMinRTT units.Seconds
	samples     int // of the round trip, in this round
	roundEnd    int // the round ends with an ACK above this
	highest     int // the highest segment sent, as of the last ACK

	disturbed bool // the sender has left the open state
	asReno    bool
	credit    control.Credit
}

func (v *linuxVegas) OnAck(a *tcp.Ack) {
	d := a.Delivery
	v.highest = a.Highest
	if d.Segments == 0 || d.RTT == 0 {
		return
	}
	if a.Advance == 0 {
		v.disturb()
	}
	if v.baseRTT == 0 || d.RTT < v.baseRTT {
		v.baseRTT = d.RTT
	}
	v.samples++
	if v.samples == 1 || d.RTT < v.roundMinRTT {
		v.roundMinRTT = d.RTT
	}
}

func (v *linuxVegas) disturb() {
	if !v.disturbed {
		v.disturbed, v.asReno = true, true
	}
}

func (v *linuxVegas) beginRound() { v.roundEnd, v.samples, v.asReno = v.highest, 0, false }

func (v *linuxVegas) OnLoss(_ tcp.Window, l tcp.Loss) tcp.Window {
	v.disturbed, v.asReno, v.credit = true, true, 0
	return l.Halved
}

// OnFlightStart forgets the base round trip, as the path may have changed during a pause.
func (v *linuxVegas) OnFlightStart(_, _ units.Seconds, _ bool) {
	v.baseRTT = 0
	v.beginRound()
}

func (v *linuxVegas) GrowBy(w tcp.Window, a *tcp.Ack, segments int, open bool) tcp.Window {
	if !open {
		v.disturb()
	} else if v.disturbed { // the samples of a recovery say nothing of the new window
		v.disturbed = false
		v.beginRound()
	}
	const fewest = 3 // fewer samples might all be of delayed ACKs
	switch samples := v.samples; {
	case v.asReno:
		return v.credit.GrowAsReno(w, segments)
	case a.Number <= v.roundEnd:
		control.SlowStart(&w, segments)
		return w
	case samples < fewest:
		v.beginRound()
		return v.credit.GrowAsReno(w, segments)
	}
	v.beginRound()
	return v.endRound(w, segments)
}

// endRound moves cwnd by the segments that the last round kept queued.
func (v *linuxVegas) endRound(w tcp.Window, segments int) tcp.Window {
	slowStart := w.Cwnd < float64(w.Ssthresh)
	switch queued := int(w.Cwnd * float64(v.roundMinRTT/v.baseRTT-1)); {
	case slowStart && queued <= v.gamma:
		control.SlowStart(&w, segments)
	case slowStart: // leave it, at the window that the path carries without a queue
		w.Cwnd = min(w.Cwnd, float64(int(w.Cwnd*float64(v.baseRTT/v.roundMinRTT))+1))
		w.Ssthresh = int(w.Cwnd)
	case queued > v.beta:
		w.Cwnd--
		w.Ssthresh = min(w.Ssthresh, int(w.Cwnd))
	case queued < v.alpha:
		w.Cwnd++
	}
	cwnd := max(int(w.Cwnd), 2)
	return tcp.Window{Cwnd: float64(cwnd), Ssthresh: max(w.Ssthresh, cwnd/2+cwnd/4)}
}
