package scenario

import (
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// pipe is what a route offers to all copies of a flow or source together.
type pipe struct {
	rate  units.BitsPerSecond // of the slowest link
	queue float64             // before that link, in packets
	delay units.Seconds       // one way
}

func (c *checker) pipeOf(p *Placement) pipe {
	narrowest := pipe{rate: units.BitsPerSecond(math.Inf(1))}
	if a := p.Access; a != nil {
		copies := float64(p.Copies())
		narrowest = pipe{rate: a.Rate * units.BitsPerSecond(copies), queue: float64(a.Queue) * copies, delay: 2 * a.Delay}
	}
	for _, hop := range c.crossings(p.From, p.To) {
		l := hop.link.Along(hop.way)
		if rate := hop.peakRate(); rate < narrowest.rate {
			narrowest.rate, narrowest.queue = rate, float64(l.Queue)
		}
		narrowest.delay += l.Delay
	}
	return narrowest
}

// checkFlowTraffic refuses a flow that could send more packets, or have more under way, than the limits allow.
// It assumes that the flow fills its route, as far as its window and its size let it.
func (c *checker) checkFlowTraffic(at field, f *Flow, route []*netsim.Link) error {
	if f.Poisson != nil {
		if err := c.checkPoisson(at, f, route); err != nil {
			return err
		}
	}
	shortest, err := f.shortestRTT(c.routes, route)
	if err != nil {
		return err
	}
	p, copies := c.pipeOf(&f.Placement), float64(f.Copies())
	rtt, perSecond := float64(max(shortest, f.RTT)), float64(p.rate)/f.TCP.WireSize(f.RecoveryIn(c.known)).Bits()
	held := max(perSecond*rtt+p.queue, copies*float64(f.TCP.InitialWindow))
	if windows := copies * float64(f.TCP.Window); windows > 0 && f.Poisson == nil {
		held, perSecond = min(held, windows), min(perSecond, windows/rtt)
	}
	written := c.segmentsWritten(f, route)
	if f.Rate > 0 && written > maxSent { // each write costs an event, whether or not TCP can send it
		const format = "it would write %.2g segments, more than the limit of %.0g; lower it, or remove it to send as fast as TCP can"
		return at.in("rate").errorf(format, written, maxSent)
	}
	sent := min(written, perSecond*c.activeTime(&f.Placement)+copies*float64(f.TCP.InitialWindow))
	return checkPackets(at, sent, min(held, sent))
}

// segmentsWritten returns what the applications of all a flow's copies write, which may be infinite.
func (c *checker) segmentsWritten(f *Flow, route []*netsim.Link) float64 {
	segment, active := float64(f.TCP.Segment), c.activeTime(&f.Placement)
	if f.Poisson != nil {
		segments := max(1, f.meanSize()/segment)
		return f.TransfersPerSecond(route, segments*segment) * active * segments
	}
	each := math.Inf(1)
	if f.Size > 0 {
		each = float64(f.Size) / segment
	}
	if f.Rate > 0 {
		each = min(each, 1+float64(f.Rate)/f.TCP.Segment.Bits()*active)
	}
	return each * float64(f.Copies())
}

func (c *checker) checkSourceTraffic(at field, s *Source) error {
	p := c.pipeOf(&s.Placement)
	offered := float64(fastest(s.Rate, s.Steps)) * float64(s.Copies())
	sent := offered / s.Packet.Bits() * c.activeTime(&s.Placement)
	held := min(offered, float64(p.rate))/s.Packet.Bits()*float64(p.delay) + p.queue
	return checkPackets(at, sent, min(held, sent))
}

func (c *checker) activeTime(p *Placement) float64 {
	return float64(Overlap(p.periods(), 0, c.Duration))
}

func checkPackets(at field, sent, held float64) error {
	switch {
	case sent > maxSent:
		return at.errorf("it could send %.2g packets, more than the limit of %.0g; shorten the duration or lower the rates", sent, maxSent)
	case held > maxHeld:
		return at.errorf("it could have %.2g packets under way at once, more than the limit of %.0g; lower the rates, delays, queues or windows", held, maxHeld)
	}
	return nil
}
