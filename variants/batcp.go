package variants

import (
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

type baParams struct {
	Overhead units.Bytes `json:"overhead" min:"0" max:"65000" doc:"Header bytes per segment, since the routers count what is on the wire."`
	Headroom int         `json:"headroom" min:"0" max:"1000000" doc:"Segments to keep in flight beyond the share."`
}

// baTCP is Bandwidth Aware TCP, built from its description in Mascolo et al. (2001, Sections 1 and 5.1).
// The routers write the flow's share of the path into its segments, and the window is that share times the least round trip.
func baTCP() Variant {
	return Define("ba-tcp", "BA-TCP: routers report the flow's share, which sets the window", tcp.Reno,
		baParams{Overhead: 40}, func(p baParams, f Flow) tcp.Controller {
			return &baController{baParams: p, segment: f.Segment}
		})
}

type baController struct {
	baParams
	segment units.Bytes
	share   units.BitsPerSecond
}

func (*baController) UsesShare() {}

func (c *baController) OnAck(a *tcp.Ack) {
	if a.Share > 0 {
		c.share = a.Share
	}
}

// Grow climbs to the share by slow start, since a jump would be a burst, and then stays there.
func (c *baController) Grow(w tcp.Window, a *tcp.Ack) tcp.Window {
	target, known := c.target(a.RTT.Min)
	if !known {
		return growAsReno(w)
	}
	return tcp.Window{Cwnd: min(w.Cwnd+1, float64(target)), Ssthresh: target}
}

func (c *baController) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	target, known := c.target(l.RTT.Min)
	switch {
	case !known:
		return l.Halved
	case l.Timeout:
		return tcp.Window{Cwnd: 1, Ssthresh: target}
	}
	return tcp.Window{Cwnd: min(w.Cwnd, float64(target)), Ssthresh: target}
}

// target is the share in segments. It is rounded up, because the window never grows beyond it.
func (c *baController) target(minRTT units.Seconds) (segments int, known bool) {
	size := pipe(c.share, minRTT, c.segment+c.Overhead)
	return max(int(math.Ceil(size-windowRounding))+c.Headroom, 2), size > 0
}

// Estimate is the payload part of the share.
func (c *baController) Estimate(units.Seconds) units.BitsPerSecond {
	return c.share * units.BitsPerSecond(c.segment) / units.BitsPerSecond(c.segment+c.Overhead)
}
