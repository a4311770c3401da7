package netsim

import (
	"fmt"

	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/internal/scheduler"
)

// An Agent takes the packets that reach the end of a path.
type Agent interface {
	// Receive takes p over.
	Receive(now Instant, p *Packet)
}

// Path is the one-way route of one agent's packets to another agent, its sink.
type Path struct {
	first hop  // by value and at the start, so that sending touches one cache line of the path
	last  *hop // over the last link; the sink's hop comes next

	net               *Network
	number            int  // by which queue disciplines and traces tell flows apart
	tap               *tap // nil if nobody watches
	deliversCorrupted bool
	takesPacketsEarly bool

	// What the scheduler is told of the agents at the ends.
	runsAhead        bool     // the sender has called RunAhead
	sinkIgnoresClock bool     // the sink neither sends nor keeps timers, so it may get packets early
	inbound          *Path    // on which the sender hears
	reply            *Path    // on which the sink sends
	timers           []*Timer // of the sender

	sinkTimers *scheduler.TimerGroup // to which the scheduler has moved the sink's timers, if it has
}

// Connect lays the shortest path from one node to an agent at another. During the run it needs Reserve.
func (n *Network) Connect(from, to string, sink Agent) (*Path, error) {
	if n.started {
		return n.connectLate(from, to, sink)
	}
	links, err := n.Route(from, to)
	if err != nil {
		return nil, err
	}
	path := n.layPath(links, sink, len(n.paths))
	n.paths = append(n.paths, path)
	return path, nil
}

// layPath makes a hop for each link and one for the sink. Each link's hop has an event until the scheduler decides otherwise.
func (n *Network) layPath(links []*Link, sink Agent, number int) *Path {
	path := newAlignedPath()
	path.net, path.number = n, number
	later := make([]hop, len(links))
	h := &path.first
	for i, l := range links {
		*h = hop{link: l, next: &later[i], path: path, size: noSize, exit: toEvent}
		path.last = h
		h = h.next
	}
	*h = hop{path: path, size: noSize}
	path.setSink(sink)
	return path
}

func (path *Path) setSink(sink Agent) { path.last.sink, path.last.next.sink = sink, sink }

// linkHops yields the path's hops in order, but for that of the sink.
func (path *Path) linkHops(yield func(*hop) bool) {
	for h := &path.first; h.link != nil; h = h.next {
		if !yield(h) {
			return
		}
	}
}

// lateRoute is a route on which paths may be laid during the run.
type lateRoute struct {
	links []*Link
	model *Path // nothing is sent on it, but the scheduler plans its hops, and the later paths copy them
}

// Reserve lets Connect lay paths from one node to another while the network runs. The network keeps no list of those,
// so they are garbage once their agents are idle and forgotten. The agents at both ends get every packet at its true time.
func (n *Network) Reserve(from, to string) error {
	ends := [2]string{from, to}
	if n.lateRoutes[ends] != nil {
		return nil
	}
	model, err := n.Connect(from, to, nil)
	if err != nil {
		return err
	}
	route := &lateRoute{model: model}
	for h := range model.linkHops {
		route.links = append(route.links, h.link)
	}
	n.lateRoutes[ends] = route
	return nil
}

func (n *Network) connectLate(from, to string, sink Agent) (*Path, error) {
	route := n.lateRoutes[[2]string{from, to}]
	if route == nil {
		return nil, fmt.Errorf("netsim: the run has begun, and no route from %q to %q was reserved", from, to)
	}
	path := n.layPath(route.links, sink, len(n.paths)+n.latePaths)
	n.latePaths++
	model := &route.model.first
	for h := range path.linkHops {
		h.exit = model.exit
		model = model.next
	}
	return path, nil
}

// RunAhead is optional, and makes a run faster: the agent that sends on out may then be given packets before
// earlier events elsewhere have happened. The caller promises that the agent hears only on in, which may be nil,
// sends only on out, has no other timers, and calls their CatchUp before it acts.
func (n *Network) RunAhead(in, out *Path, timers ...*Timer) {
	out.runsAhead, out.inbound, out.timers = true, in, timers
	if in != nil {
		in.reply = out
	}
}

// TakesPacketsEarly reports whether Send may be given a time in the future, as long as the times stay in order.
// That holds during a run if no other path uses the first link, and that link needs no events.
func (path *Path) TakesPacketsEarly() bool { return path.takesPacketsEarly }

// DeliverCorrupted makes lossy links mark the path's packets as Corrupted in place of losing them.
func (path *Path) DeliverCorrupted() { path.deliversCorrupted = true }

// AskForShares makes the path's links lower Header.Share to the flow's share of their rate.
func (path *Path) AskForShares() {
	for h := range path.linkHops {
		if l := h.link; l.shares == nil {
			l.shares = link.NewShares()
			l.complicate(generalLink)
		}
	}
}

// Send puts p, which the caller gives up, into the first link of a path.
func (n *Network) Send(now Instant, p *Packet, on *Path) {
	on.first.Handle(&n.scheduler.Calendar, now, &p.event)
}

// Offer is Send, and reports whether the first link's queue took p. It does not tell of a loss by the channel.
func (n *Network) Offer(now Instant, p *Packet, on *Path) bool {
	return on.first.cross(n.calendar(), now, p)
}
