package scenario

import (
	"slices"
	"strconv"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/jitter"
	"github.com/westbench/westbench/netsim/units"
)

// Layout is a scenario written out for its seed: every copy of a flow, with its access links and its jitter.
type Layout struct {
	Links   []Link // the declared ones, then the access links
	Flows   []FlowCopy
	Sources []SourceCopy
}

// Copy is one member of a population, or a flow or source that stands alone.
type Copy struct {
	Name     string
	Index    int // among the copies
	From, To string
	During   []netsim.Interval // To is netsim.Never if it does not stop
	Route    []*netsim.Link    // the declared links that it crosses, of a network that never runs
}

// FlowCopy is one TCP connection.
type FlowCopy struct {
	Copy
	Flow       *Flow
	BaseRTT    units.Seconds // of propagation alone
	ClockPhase units.Seconds // of the clock that measures round trips
	SendJitter jitter.Hold   // delays its packets at the sender
}

// SourceCopy is one UDP source.
type SourceCopy struct {
	Copy
	Source *Source
}

// Copies returns how many copies there are.
func (p *Placement) Copies() int {
	if p.Count == nil {
		return 1
	}
	return *p.Count
}

// CopyName is the name of copy i of the flow or source with this name.
func (p *Placement) CopyName(name string, i int) string {
	if p.Count == nil {
		return name
	}
	return name + "." + strconv.Itoa(i)
}

// Layout expands the scenario, which must have passed Complete.
func (sc *Scenario) Layout() (*Layout, error) {
	routes, err := sc.routing()
	if err != nil {
		return nil, err
	}
	lay := &Layout{Links: append([]Link(nil), sc.Links...)}
	for i := range sc.Flows {
		f := &sc.Flows[i]
		route, err := routes.Route(f.From, f.To)
		if err != nil {
			return nil, err
		}
		shortest, err := f.shortestRTT(routes, route)
		if err != nil {
			return nil, err
		}
		lay.Flows = slices.Grow(lay.Flows, f.Copies())
		if f.Access != nil {
			lay.Links = slices.Grow(lay.Links, 2*f.Copies())
		}
		for k := range f.Copies() {
			lay.addFlow(f, k, route, shortest, uint64(sc.Seed))
		}
	}
	if err := sc.addSendJitter(lay.Flows, routes); err != nil {
		return nil, err
	}
	for i := range sc.UDP {
		s := &sc.UDP[i]
		route, err := routes.Route(s.From, s.To)
		if err != nil {
			return nil, err
		}
		for k := range s.Copies() {
			c := lay.place(&s.Placement, s.Name, k, route, 0)
			c.dropEmptyPeriods()
			lay.Sources = append(lay.Sources, SourceCopy{c, s})
		}
	}
	return lay, nil
}

// routing returns a network of the declared links, without their losses and queues, to ask for routes.
func (sc *Scenario) routing() (*netsim.Network, error) {
	n := sc.NewNetwork()
	for _, l := range sc.Links {
		if _, _, err := l.addBare(n); err != nil {
			return nil, err
		}
	}
	return n, nil
}

func (lay *Layout) addFlow(f *Flow, k int, route []*netsim.Link, shortest units.Seconds, seed uint64) {
	c := FlowCopy{Flow: f, BaseRTT: shortest}
	var longer units.Seconds
	if f.RTT > 0 {
		rtt := f.RTT
		if f.LastRTT > 0 && f.Copies() > 1 {
			rtt += (f.LastRTT - f.RTT) * units.Seconds(k) / units.Seconds(f.Copies()-1)
		}
		longer = max(0, rtt-c.BaseRTT)
	}
	upTo := func(units.Seconds) units.Seconds { return 0 }
	if f.Jitter.Start > 0 || f.Jitter.RTT > 0 || f.Jitter.Clock {
		random := netsim.Stream(seed, "jitter/"+f.CopyName(f.Name, k))
		upTo = func(most units.Seconds) units.Seconds { return units.Seconds(float64(most) * random.Float64()) }
	}
	// Both are always drawn, so that switching one kind of jitter on leaves the others as they were.
	rttJitter, phase := upTo(f.Jitter.RTT), upTo(f.TCP.Tick)
	if f.Access != nil {
		longer += rttJitter
	}
	if f.Jitter.Clock {
		c.ClockPhase = phase
	}
	c.BaseRTT += longer
	c.Copy = lay.place(&f.Placement, f.Name, k, route, longer/2)
	for i := range c.During {
		period := &c.During[i]
		period.From = min(period.From+upTo(f.Jitter.Start), period.To)
	}
	c.dropEmptyPeriods()
	lay.Flows = append(lay.Flows, c)
}

// shortestRTT adds up the delays of the flow's route and of its ACKs', which may cross other links.
func (f *Flow) shortestRTT(routes *netsim.Network, route []*netsim.Link) (units.Seconds, error) {
	oneWay := func(links []*netsim.Link) (sum units.Seconds) {
		for _, l := range links {
			sum += l.Delay()
		}
		if f.Access != nil {
			sum += 2 * f.Access.Delay
		}
		return sum
	}
	back, err := routes.Route(f.To, f.From)
	slices.Reverse(back) // the same links then add up in the same order, and to the same last bit
	return oneWay(route) + oneWay(back), err
}

// place makes copy k, whose sender's access link is lengthened by extra.
func (lay *Layout) place(p *Placement, name string, k int, route []*netsim.Link, extra units.Seconds) Copy {
	c := Copy{Name: p.CopyName(name, k), Index: k, From: p.From, To: p.To, Route: route, During: p.periods()}
	late := units.Seconds(float64(k) * float64(p.Stagger))
	for i := range c.During {
		c.During[i].From = min(c.During[i].From+late, c.During[i].To)
	}
	if a := p.Access; a != nil {
		c.From, c.To = c.Name+hostMark+"src", c.Name+hostMark+"dst"
		lay.Links = append(lay.Links,
			Link{c.From, netsim.LinkConfig{From: c.From, To: p.From, Rate: a.Rate, Delay: a.Delay + extra, Queue: a.Queue}},
			Link{c.To, netsim.LinkConfig{From: p.To, To: c.To, Rate: a.Rate, Delay: a.Delay, Queue: a.Queue}})
	}
	return c
}

// dropEmptyPeriods leaves out the periods whose start stagger or jitter has moved to their end.
// A sender would otherwise send its first window, even though it is stopped at the same instant.
func (c *Copy) dropEmptyPeriods() {
	c.During = slices.DeleteFunc(c.During, func(p netsim.Interval) bool { return p.From == p.To })
	if len(c.During) == 0 {
		c.During = append(c.During, netsim.Interval{From: netsim.Never, To: netsim.Never})
	}
}

// hostMark is in the names of the hosts made for access links, and in no declared node's.
const hostMark = "@"

func (p *Placement) periods() []netsim.Interval {
	return periods(p.During, p.Start, p.Stop, netsim.Never)
}

// Periods returns when the measure is taken in a run of that duration.
func (m *Measure) Periods(duration units.Seconds) []netsim.Interval {
	return periods(m.During, m.From, m.To, duration)
}

func periods(during []netsim.Interval, from units.Seconds, to *units.Seconds, end units.Seconds) []netsim.Interval {
	if len(during) > 0 {
		return append([]netsim.Interval(nil), during...)
	}
	if to != nil {
		end = *to
	}
	return []netsim.Interval{{From: from, To: end}}
}

// Overlap returns how much of the periods lies between from and to.
func Overlap(periods []netsim.Interval, from, to units.Seconds) units.Seconds {
	var sum units.Seconds
	for _, p := range periods {
		sum += max(0, min(p.To, to)-max(p.From, from))
	}
	return sum
}
