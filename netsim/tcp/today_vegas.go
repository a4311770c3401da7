package tcp

import "github.com/westbench/westbench/netsim/units"

// vegasRules are the window rules of Vegas (Brakmo and Peterson, 1995) as a controller, for today's sender.
// As in Linux, a loss halves the window.
type vegasRules struct {
	alpha, beta, gamma int

	roundEnd int
	samples  int
	least    units.Seconds // of this round
}

func (v *vegasRules) OnAck(a *Ack) {
	if rtt := a.Delivery.RTT; rtt > 0 {
		if v.samples++; v.samples == 1 || rtt < v.least {
			v.least = rtt
		}
	}
}

func (v *vegasRules) OnLoss(_ Window, l Loss) Window { return l.Halved }

// Settle begins a new round: the samples of a recovery say nothing of the new window.
func (v *vegasRules) Settle(w Window, a *Ack) Window {
	v.roundEnd, v.samples = a.Highest, 0
	return w
}

func (v *vegasRules) Grow(w Window, a *Ack) Window {
	slowStart := w.Cwnd < float64(w.Ssthresh)
	if a.Number <= v.roundEnd {
		if slowStart {
			w.Cwnd++
		}
		return w
	}
	const fewest = 3 // fewer samples might all be of delayed ACKs
	cwnd, samples := int(w.Cwnd), v.samples
	v.roundEnd, v.samples = a.Highest, 0
	queued := int(float64(cwnd) * float64(v.least/a.RTT.Min-1))
	switch {
	case samples < fewest && !slowStart:
		return Window{w.Cwnd + float64(a.Delivery.Segments)/float64(cwnd), w.Ssthresh}
	case samples < fewest, slowStart && queued <= v.gamma:
		cwnd++
	case slowStart:
		cwnd = min(cwnd, int(float64(cwnd)*float64(a.RTT.Min/v.least))+1)
		w.Ssthresh = cwnd - 1
	case queued > v.beta:
		cwnd--
		w.Ssthresh = min(w.Ssthresh, cwnd-1)
	case queued < v.alpha:
		cwnd++
	}
	return Window{float64(max(cwnd, 2)), max(w.Ssthresh, 1)}
}
