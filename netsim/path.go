package netsim

// An Agent takes the packets that reach the end of a path.
type Agent interface {
	// Receive takes p over.
	Receive(now Instant, p *Packet)
}

// Path is the one-way route of one agent's packets to another.
type Path struct {
	first             hop      // here, so that sending touches no other memory
	hops              []*hop   // one for each link, and a last one for the sink
	reply             *Path    // the only path on which the sink sends, if it may run ahead
	asked             *Path    // the path whose reply this is
	timers            []*Timer // of the agent that sends, if it may run ahead
	runsAhead         bool
	quiet             bool // the sink neither sends nor keeps time
	deliversCorrupted bool
	_                 [56]byte // fills three cache lines, so that first lies in one
}

// Connect lays the shortest path from one node to an agent at another.
func (n *Network) Connect(from, to string, sink Agent) (*Path, error) {
	links, err := n.Route(from, to)
	if err != nil {
		return nil, err
	}
	path, later := &Path{}, make([]hop, len(links))
	h := &path.first
	for i, l := range links {
		*h = hop{link: l, next: &later[i], path: path, pathNumber: int32(len(n.paths)), size: noSize, first: i == 0}
		path.hops, h = append(path.hops, h), h.next
	}
	*h = hop{sink: sink, path: path, size: noSize}
	path.hops = append(path.hops, h)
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

// Send puts p, which the caller gives up, into the first link of a path.
func (n *Network) Send(now Instant, p *Packet, on *Path) { n.forward(now, p, &on.first) }

// Offer is Send, and reports whether the first link's queue took p. It does not tell of a loss by the channel.
func (n *Network) Offer(now Instant, p *Packet, on *Path) bool {
	totals := &on.first.link.extend().totals
	on.first.size = noSize
	dropped := totals.Dropped
	n.Send(now, p, on)
	return totals.Dropped == dropped
}
