package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// field is the path to a part of a scenario.
type field []string

func (f field) in(names ...string) field { return slices.Concat(f, names) }

func (f field) errorf(format string, args ...any) error {
	return &FieldError{Path: f, Message: fmt.Sprintf(format, args...)}
}

// checker holds what the checks of one scenario learn as they go.
type checker struct {
	*Scenario
	known  variants.Registry
	nodes  []string                // in the order in which the links name them
	degree map[string]int          // the links at each node
	joined map[[2]string]*crossing // each direction of each link, by the nodes that it leads from and to
	routes *netsim.Network         // never runs
	names  map[string]bool         // of flows, sources and arrivals, and of their copies

	// Running totals, for the limits.
	members int // copies of flows and sources
	hosts   int // at the ends of access links
	hops    int
	probes  int
}

// Complete fills in the defaults that depend on the traffic, such as a link's queue.
// It returns a *FieldError for the first fault that no single field shows by itself.
func (sc *Scenario) Complete(known variants.Registry) error {
	c := &checker{Scenario: sc, known: known, degree: map[string]int{}, joined: map[[2]string]*crossing{}, names: map[string]bool{}}
	if len(sc.Flows)+len(sc.UDP)+len(sc.Arrivals) == 0 {
		return field{"flows"}.errorf(`there is no traffic; add a flow such as flows: a: {from: "src", to: "dst", variant: "newreno"}`)
	}
	for _, check := range []func() error{c.checkLinks, c.fillDefaults, c.checkFlows, c.checkSources, c.checkArrivals, c.checkMeasures} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) checkFlows() error {
	for i := range c.Flows {
		f := &c.Flows[i]
		at := field{"flows", f.Name}
		route, err := c.checkPlacement(at, f.Name, &f.Placement)
		if err != nil {
			return err
		}
		v, ok := c.known.Find(f.Variant)
		switch {
		case !ok:
			return at.in("variant").errorf("unknown variant %q%s", f.Variant, suggest.DidYouMean(f.Variant, c.known.Names()))
		case v.Recovery == tcp.Vegas && f.Recovery != "":
			return at.in("recovery").errorf("%s has a recovery of its own; remove this field", v.Name)
		case v.Recovery == tcp.Vegas && f.TCP.ELN:
			return at.in("tcp", "eln").errorf("%s does not act on loss notices; use another variant", v.Name)
		case v.Recovery == tcp.RACK && f.Recovery != "":
			return at.in("recovery").errorf("%s runs only on the Linux stack; remove this field", v.Name)
		case v.Recovery == tcp.Tahoe && f.TCP.Linux:
			return at.in("variant").errorf("the Linux stack has no %s; use another variant, or the profile classic", v.Name)
		case f.TCP.Linux && f.TCP.ELN:
			return at.in("tcp", "eln").errorf("the Linux stack does not act on loss notices; use the profile classic")
		case v.Recovery == tcp.Vegas && !f.TCP.Linux && f.TCP.ECN:
			return at.in("tcp", "ecn").errorf("ns-2's %s does not ask for marks; use another variant or the profile linux", v.Name)
		case f.TCP.MinRTO > f.TCP.MaxRTO:
			return at.in("tcp", "minRto").errorf("%s is above maxRto, %s; lower it or raise maxRto", seconds(f.TCP.MinRTO), seconds(f.TCP.MaxRTO))
		}
		if err := cmp.Or(c.checkRTT(at, f, route), checkSnoop(at, f, route), c.checkFlowTraffic(at, f, route)); err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) checkRTT(at field, f *Flow, route []*netsim.Link) error {
	const rounding = 1e-9
	shortest, err := f.shortestRTT(c.routes, route)
	switch {
	case err != nil:
		return err
	case f.LastRTT > 0 && f.RTT == 0:
		return at.in("lastRtt").errorf("needs rtt, the first copy's round trip")
	case f.RTT > 0 && f.Access == nil:
		return at.in("rtt").errorf("is reached by lengthening an access link; add access: {}")
	case f.RTT > 0 && f.RTT < shortest-rounding:
		return at.in("rtt").errorf("the links alone take %s there and back; give at least that", seconds(shortest))
	case f.LastRTT > 0 && f.LastRTT < shortest-rounding:
		return at.in("lastRtt").errorf("the links alone take %s there and back; give at least that", seconds(shortest))
	}
	return nil
}

func checkSnoop(at field, f *Flow, route []*netsim.Link) error {
	if f.Snoop == "" {
		return nil
	}
	crossed := []string{f.From}
	for _, l := range route {
		crossed = append(crossed, l.To())
	}
	if f.Access == nil {
		crossed = crossed[1 : len(crossed)-1]
	}
	if !slices.Contains(crossed, f.Snoop) {
		return at.in("snoop").errorf("the flow does not cross %q; name a node between its ends%s", f.Snoop, suggest.DidYouMean(f.Snoop, crossed))
	}
	return nil
}

func (c *checker) checkSources() error {
	for i := range c.UDP {
		s := &c.UDP[i]
		at := field{"udp", s.Name}
		if _, err := c.checkPlacement(at, s.Name, &s.Placement); err != nil {
			return err
		}
		if err := c.checkSourceTraffic(at, s); err != nil {
			return err
		}
		if err := checkSteps(at, s.Steps); err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) checkArrivals() error {
	for _, a := range c.Arrivals {
		at := field{"arrivals", a.Name}
		if err := c.claimName(at, a.Name); err != nil {
			return err
		}
		switch spreads := a.Law == "uniform" || a.Law == "alternating"; {
		case !spreads && a.Spread > 0:
			return at.in("spread").errorf("does not apply to %s gaps; remove it", a.Law)
		case a.Spread > a.Gap:
			return at.in("spread").errorf("would make gaps negative; keep it within gap, %s", seconds(a.Gap))
		}
	}
	return nil
}

func (c *checker) claimName(at field, name string) error {
	if c.names[name] {
		return at.errorf("the name %q is taken by another flow or source; rename one", name)
	}
	c.names[name] = true
	return nil
}

func (c *checker) checkPlacement(at field, name string, p *Placement) ([]*netsim.Link, error) {
	for _, end := range [][2]string{{"from", p.From}, {"to", p.To}} {
		if c.degree[end[1]] == 0 {
			return nil, at.in(end[0]).errorf("no link touches %q%s", end[1], suggest.DidYouMean(end[1], c.nodes))
		}
	}
	if p.From == p.To {
		return nil, at.in("to").errorf("it goes from %q to itself; name another node", p.From)
	}
	route, err := c.routes.Route(p.From, p.To)
	if err != nil {
		return nil, at.in("to").errorf("no route from %q to %q; add a link that joins them", p.From, p.To)
	}
	if err := checkPeriods(at, p.During, p.Start, p.Stop, "start", "stop"); err != nil {
		return nil, err
	}
	if err := c.checkSize(at, p, len(route)); err != nil {
		return nil, err
	}
	if err := c.claimName(at, name); err != nil {
		return nil, err
	}
	for k := 0; p.Count != nil && k < *p.Count; k++ {
		if err := c.claimName(at, p.CopyName(name, k)); err != nil {
			return nil, err
		}
	}
	return route, nil
}

func (c *checker) checkSize(at field, p *Placement, hops int) error {
	if p.Count != nil {
		at = at.in("count")
	}
	if p.Copies() > MaxFlows-c.members {
		return at.errorf("a scenario may have %d flows and sources; use fewer", MaxFlows)
	}
	c.members += p.Copies()
	c.hops += p.Copies() * hops
	if p.Access != nil {
		c.hosts += 2 * p.Copies()
	}
	if len(c.nodes)+c.hosts > MaxNodes {
		return at.errorf("a scenario may have %d nodes, hosts on access links included; use fewer", MaxNodes)
	}
	if c.hops > MaxHops {
		return at.errorf("the routes of a scenario may have %d hops in all; use fewer flows or shorter routes", MaxHops)
	}
	return nil
}

func checkPeriods(at field, during []netsim.Interval, from units.Seconds, to *units.Seconds, fromName, toName string) error {
	if len(during) > 0 && (from != 0 || to != nil) {
		return at.in("during").errorf("takes the place of %s and %s; give one or the other", fromName, toName)
	}
	if to != nil && *to <= from {
		return at.in(toName).errorf("%s is not after %s, %s; give a later time", seconds(*to), fromName, seconds(from))
	}
	var last units.Seconds
	for i, p := range during {
		at := at.in("during", strconv.Itoa(i))
		if p.To <= p.From {
			return at.in("to").errorf("%s is not after from, %s; give a later time", seconds(p.To), seconds(p.From))
		}
		if p.From < last {
			return at.in("from").errorf("is before the end of the period before; list the periods in order")
		}
		last = p.To
	}
	return nil
}

func seconds(t units.Seconds) string { return strconv.FormatFloat(float64(t), 'g', 9, 64) + "s" }

func oneOf(names []string) string { return strings.Join(names, ", ") }

// FieldError is a fault in one field of a scenario. The loader adds the file and line.
type FieldError struct {
	Path    []string // from the scenario down, such as flows, upload, to
	Message string
}

func (e *FieldError) Error() string { return strings.Join(e.Path, ".") + ": " + e.Message }
