package scenario

import (
	"cmp"
	"errors"
	"strings"

	"github.com/westbench/westbench/netsim"
)

func (c *checker) checkLinks() error {
	routers := 0
	for i := range c.Links {
		l := &c.Links[i]
		at := field{"links", l.Name}
		if err := cmp.Or(c.checkVarying(at, l.LinkConfig), c.checkVarying(at.in("reverse"), l.Along(netsim.Reverse)), checkLink(at, l)); err != nil {
			return err
		}
		if other, taken := c.joined[endsOf(l.From, l.To)]; taken {
			return at.errorf("link %q joins %q and %q already, in both directions; remove one", other.link.Name, l.From, l.To)
		}
		c.joined[endsOf(l.From, l.To)] = &crossing{link: l, way: netsim.Forward}
		c.joined[endsOf(l.To, l.From)] = &crossing{link: l, way: netsim.Reverse}
		for _, node := range []string{l.From, l.To} {
			c.degree[node]++
			switch c.degree[node] {
			case 1:
				c.nodes = append(c.nodes, node)
			case 2:
				routers++
			}
		}
		if len(c.nodes) > MaxNodes || routers > MaxRouters {
			return at.errorf("a scenario may have %d nodes, %d of them with more than one link; use fewer", MaxNodes, MaxRouters)
		}
	}
	if err := cmp.Or(c.checkNumbers(), c.checkWalks()); err != nil {
		return err
	}
	c.routes = c.NewNetwork()
	for _, l := range c.Links {
		forward, reverse, err := l.addBare(c.routes)
		if err != nil {
			return err
		}
		c.joined[endsOf(l.From, l.To)].built = forward
		c.joined[endsOf(l.To, l.From)].built = reverse
	}
	return nil
}

// crossing is one direction of a declared link.
type crossing struct {
	link  *Link
	way   netsim.Direction
	built *netsim.Link // in the network that finds the routes
}

// crossings returns the route from one node to another, or nothing if there is none.
func (c *checker) crossings(from, to string) []*crossing {
	route, _ := c.routes.Route(from, to)
	all := make([]*crossing, len(route))
	for i, hop := range route {
		all[i] = c.joined[endsOf(from, hop.To())]
		from = hop.To()
	}
	return all
}

func endsOf(from, to string) [2]string { return [2]string{from, to} }

func checkQueue(at field, l *Link) error {
	switch r, d := l.RED, l.Discipline; {
	case r != nil && l.Wifi != nil:
		return at.in("red").errorf("the queue of a wifi link is drop-tail; remove red or wifi")
	case r != nil && r.Max > 0 && (r.Min == 0 || r.Max <= r.Min):
		return at.in("red", "max").errorf("needs a min that is above 0 and below it")
	case d == nil:
	case l.Wifi != nil:
		return at.in(d.Name).errorf("the queue of a wifi link is drop-tail; remove %s or wifi", d.Name)
	case r != nil:
		return at.in(d.Name).errorf("a link has one queue discipline; remove %s or red", d.Name)
	default: // only the discipline can tell whether its parameters suit each other and the link
		config := l.LinkConfig
		config.Queue = l.queueWithoutTraffic()
		if _, _, err := netsim.New(1, 0).AddLink("", config); err != nil {
			return at.in(d.Name).errorf("%v", errors.Unwrap(err))
		}
	}
	return nil
}

func checkLink(at field, l *Link) error {
	for _, end := range [][2]string{{"from", l.From}, {"to", l.To}} {
		if end[1] == "" || strings.HasSuffix(end[1], hostMark+"src") || strings.HasSuffix(end[1], hostMark+"dst") {
			return at.in(end[0]).errorf("%q cannot name a node; choose another name", end[1])
		}
	}
	if l.From == l.To {
		return at.in("to").errorf("the link joins %q to itself; name another node", l.From)
	}
	if err := checkQueue(at, l); err != nil {
		return err
	}
	if l.Loss == nil {
		return nil
	}
	var kinds []string
	for _, kind := range []struct {
		name  string
		given bool
	}{
		{"rate", l.Loss.Rate > 0}, {"bitErrorRate", l.Loss.BitErrorRate > 0},
		{"drop", len(l.Loss.Drop) > 0}, {"twoState", l.Loss.TwoState != nil},
	} {
		if kind.given {
			kinds = append(kinds, kind.name)
		}
	}
	if len(kinds) > 1 {
		return at.in("loss", kinds[1]).errorf("a link has one kind of loss; give only one of %s", oneOf(kinds))
	}
	return nil
}
