package scenario

import (
	"fmt"
	"math"
	"slices"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// The profiles that the program itself refers to. The others are older releases of ns-2.
const (
	ProfileLinux   = "linux"   // the Linux stack on a network of today
	ProfileClassic = "classic" // the ns-2 stack on a network of today
	ProfileNS2     = "ns-2.35" // the release that we equal packet for packet
)

// Queue limits in packets, for a link that gives none.
const (
	ns2Queue     = 50 // also the least under the other profiles
	coDelQueue   = 1000
	fqCoDelQueue = 10_240
	longestQueue = 10_000_000
)

// An access link without a rate must not become the bottleneck, even in the bursts of slow start.
const (
	accessSpeedUp                     = 10
	slowestAccess units.BitsPerSecond = 100e6
	fastestAccess units.BitsPerSecond = 1e13
)

// fitsDefaultsToTraffic reports whether queues, RED's unit and jitter.send follow the traffic. An ns-2 profile keeps ns-2's constants.
func (sc *Scenario) fitsDefaultsToTraffic() bool {
	return sc.Profile == ProfileLinux || sc.Profile == ProfileClassic
}

// linkUse is what the traffic asks of one declared link.
type linkUse struct {
	forward, reverse bool          // data crosses it that way
	largestPacket    units.Bytes   // on the wire, of TCP and UDP
	largestSegment   units.Bytes   // on the wire, of the TCP flows whose data or ACKs cross it
	longestRTT       units.Seconds // of those flows
}

// fillDefaults sets the fields that were left out and whose defaults depend on the routes and the traffic.
// It passes over traffic without a route, which a later check refuses.
func (c *checker) fillDefaults() error {
	uses := map[*Link]*linkUse{}
	for i := range c.Links {
		uses[&c.Links[i]] = &linkUse{}
	}
	for i := range c.Flows {
		c.noteFlow(uses, &c.Flows[i])
	}
	for i := range c.UDP {
		c.noteData(uses, &c.UDP[i].Placement, c.UDP[i].Packet)
	}
	for i := range c.Links {
		l := &c.Links[i]
		if use := uses[l]; use.reverse && !use.forward && l.VariesOneWay() && c.fitsDefaultsToTraffic() {
			return field{"links", l.Name}.errorf("%s", l.VariesForACKsOnly())
		}
		c.fillLink(l, uses[l])
	}
	return nil
}

// noteData records the way of a flow's or a source's data, and fills in the rate of its access links.
func (c *checker) noteData(uses map[*Link]*linkUse, p *Placement, packet units.Bytes) []*crossing {
	route := c.crossings(p.From, p.To)
	narrowest := fastestAccess
	for _, hop := range route {
		narrowest = min(narrowest, hop.peakRate())
		if p.Copies() == 0 {
			continue
		}
		use := uses[hop.link]
		use.largestPacket = max(use.largestPacket, packet)
		use.forward = use.forward || hop.way == netsim.Forward
		use.reverse = use.reverse || hop.way == netsim.Reverse
	}
	if p.Access != nil && p.Access.Rate == 0 {
		p.Access.Rate = min(max(accessSpeedUp*narrowest, slowestAccess), fastestAccess)
	}
	return route
}

// noteFlow also records the flow's round trip, at the links of its data and of its ACKs.
func (c *checker) noteFlow(uses map[*Link]*linkUse, f *Flow) {
	segment := f.TCP.WireSize(f.RecoveryIn(c.known))
	there := c.noteData(uses, &f.Placement, segment)
	if f.Copies() == 0 {
		return
	}
	roundTrip := slices.Concat(there, c.crossings(f.To, f.From))
	var rtt units.Seconds
	for _, hop := range roundTrip {
		rtt += hop.built.Delay()
	}
	if f.Access != nil {
		rtt += 4 * f.Access.Delay
	}
	for _, hop := range roundTrip {
		use := uses[hop.link]
		use.largestSegment = max(use.largestSegment, segment)
		use.longestRTT = max(use.longestRTT, rtt, f.RTT, f.LastRTT)
	}
}

func (c *checker) fillLink(l *Link, use *linkUse) {
	if l.Queue == 0 {
		c.fillQueues(l, use)
	}
	if l.RED != nil && l.RED.MeanPacket == 0 {
		l.RED.MeanPacket = use.largestPacket
		if use.largestPacket == 0 { // nothing but ACKs crosses it
			l.RED.MeanPacket = max(use.largestSegment, c.TCP.Segment)
		}
	}
	if l.Loss != nil && l.Loss.Direction == "" {
		l.Loss.Direction = netsim.Forward
		if use.reverse && !use.forward {
			l.Loss.Direction = netsim.Reverse
		}
	}
}

// fillQueues gives each direction one bandwidth-delay product at its own mean rate.
func (c *checker) fillQueues(l *Link, use *linkUse) {
	l.Queue = l.queueWithoutTraffic()
	if l.usesCoDel() || !c.fitsDefaultsToTraffic() || use.largestSegment == 0 {
		return
	}
	product := func(from, to string) int {
		rate := c.joined[endsOf(from, to)].built.Rate()
		segments := math.Round(float64(rate) * float64(use.longestRTT) / use.largestSegment.Bits())
		return int(min(max(segments, ns2Queue), longestQueue))
	}
	l.Queue = product(l.From, l.To)
	back := product(l.To, l.From)
	if l.Reverse == nil && back != l.Queue {
		l.Reverse = &netsim.ReverseLink{}
	}
	if l.Reverse != nil && l.Reverse.Queue == 0 {
		l.Reverse.Queue = back
	}
}

// queueWithoutTraffic returns the link's queue limit, or its default as far as that is known before the routes are.
func (l *Link) queueWithoutTraffic() int {
	switch {
	case l.Queue > 0:
		return l.Queue
	case l.usesCoDel() && l.Discipline.Name == "fqCodel":
		return fqCoDelQueue
	case l.usesCoDel():
		return coDelQueue
	}
	return ns2Queue
}

func (l *Link) usesCoDel() bool { return l.Discipline != nil && l.Discipline.Target() > 0 }

// VariantsByStack names one variant that runs on each TCP stack, or nothing for a stack that no flow uses.
func (sc *Scenario) VariantsByStack() (linux, ns2 string) {
	for _, f := range slices.Backward(sc.Flows) {
		switch {
		case f.Copies() == 0:
		case f.TCP.Linux:
			linux = f.Variant
		default:
			ns2 = f.Variant
		}
	}
	return linux, ns2
}

// MixedStacks is the warning for two variants that are compared on different stacks.
func MixedStacks(linux, ns2 string) string {
	return fmt.Sprintf(`%s runs on the Linux stack and %s on ns-2's, so they also differ in initial window, delayed ACKs and loss recovery; `+
		`profile: "linux" puts both on one`, linux, ns2)
}
