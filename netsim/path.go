package netsim

import "github.com/westbench/westbench/netsim/internal/link"

// An Agent takes the packets that reach the end of a path.
type Agent interface {
	// Receive takes p over.
	Receive(now Instant, p *Packet)
}

// Path is the one-way route of one agent's packets to another.
type Path struct {
	first hop // here, so that sending touches no other memory, and at the start, which Go reads to rule out nil

	number int
	last   *hop  // over the last link; the sink's hop comes next
	host   *host // of the sink
	tap    *tap  // nil if nobody watches

	// What RunAhead was told: the path on which the sink sends, and the path and the timers of the sender.
	reply, asked *Path
	timers       []*Timer
	runsAhead    bool

	deliversCorrupted bool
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
	path, later := newPath(), make([]hop, len(links))
	h := &path.first
	for i, l := range links {
		*h = hop{link: l, next: &later[i], path: path, size: noSizeYet, lane: inCalendar}
		path.last, h = h, h.next
	}
	*h = hop{sink: sink, path: path, size: atSink}
	path.number = len(n.paths)
	n.paths = append(n.paths, path)
	return path, nil
}

// RunAhead is optional, and makes a run faster: the agent that sends on out may then be given packets before
// earlier events elsewhere have happened. The caller promises that the agent hears only on in, which may be nil,
// sends only on out, has no other timers, and calls their CatchUp before it acts.
func (n *Network) RunAhead(in, out *Path, timers ...*Timer) {
	out.runsAhead, out.asked, out.timers = true, in, timers
	if in != nil {
		in.reply = out
	}
}

// DeliverCorrupted makes lossy links mark the path's packets as Corrupted in place of losing them.
func (path *Path) DeliverCorrupted() { path.deliversCorrupted = true }

// AskForShares makes the path's links lower Header.Share to the flow's share of their rate.
func (path *Path) AskForShares() {
	for h := &path.first; h.link != nil; h = h.next {
		if x := h.link.watch(); x.shares == nil {
			x.shares = link.NewShares()
		}
	}
}

// Send puts p, which the caller gives up, into the first link of a path.
func (n *Network) Send(now Instant, p *Packet, on *Path) { n.forward(now, p, &on.first) }

// Offer is Send, and reports whether the first link's queue took p. It does not tell of a loss by the channel.
func (n *Network) Offer(now Instant, p *Packet, on *Path) bool {
	return n.step(now.inner(), p, &on.first)
}
