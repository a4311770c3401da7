package variants

import (
	"slices"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

type packetPairParams struct {
	Pairs int `json:"pairs" min:"1" max:"1000" doc:"Pairs of ACKs to measure; their median rate sets ssthresh."`
}

// packetPair is the scheme that Capone et al. (2004, Section 2.2.1) review. It measures the bottleneck from the
// spacing of the first ACKs, sets the first ssthresh from that, and is Reno from then on.
func packetPair() Variant {
	return Define("packet-pair", "Reno whose first ssthresh comes from the spacing of the first ACKs", tcp.Reno,
		packetPairParams{3}, func(p packetPairParams, f Flow) tcp.Controller {
			return &packetPairController{pairs: p.Pairs, segment: f.Segment}
		})
}

type packetPairController struct {
	pairs   int
	segment units.Bytes

	burstEnds   []int // the last segment of each burst that was in flight at the previous ACK
	lastAt      units.Seconds
	lastAdvance int
	rates       []units.BitsPerSecond // in order of size
	settled     bool                  // ssthresh has been set, by the pairs or by a loss
}

// OnAck measures two ACKs in a row if the segments that they answer were sent back to back; the SYN never is.
// They must also cover equally much, which rules out an ACK that waited for the receiver's timer.
func (c *packetPairController) OnAck(a *tcp.Ack) {
	if c.settled || len(c.rates) == c.pairs {
		return
	}
	// A synthetic stream of ACKs has no window, and counts as one burst.
	oneBurst := a.Window.Cwnd == 0 || len(c.burstEnds) > 0 && a.Number <= c.burstEnds[0]
	if len(c.burstEnds) == 0 || a.Highest > c.burstEnds[len(c.burstEnds)-1] {
		c.burstEnds = append(c.burstEnds, a.Highest) // sent in answer to the previous ACK
	}
	for len(c.burstEnds) > 0 && c.burstEnds[0] < a.Number {
		c.burstEnds = c.burstEnds[1:]
	}
	if oneBurst && a.Advance > 0 && a.Advance == c.lastAdvance {
		if rate, ok := units.RateOf(units.Bytes(a.Advance)*c.segment, a.At-c.lastAt); ok {
			i, _ := slices.BinarySearch(c.rates, rate)
			c.rates = slices.Insert(c.rates, i, rate)
		}
	}
	c.lastAt, c.lastAdvance = a.At, a.Advance
}

func (c *packetPairController) Grow(w tcp.Window, a *tcp.Ack) tcp.Window {
	if !c.settled && len(c.rates) == c.pairs && a.RTT.Min > 0 {
		c.settled = true
		w.Ssthresh = max(roundDown(pipe(c.Estimate(a.At), a.RTT.Min, c.segment)), 2)
	}
	return growAsReno(w)
}

func (c *packetPairController) OnLoss(_ tcp.Window, l tcp.Loss) tcp.Window {
	c.settled = true
	return l.Halved
}

func (c *packetPairController) Estimate(units.Seconds) units.BitsPerSecond {
	if len(c.rates) == 0 {
		return 0
	}
	return c.rates[(len(c.rates)-1)/2]
}
