package netsim

// lane holds the packets in flight where a single link has all the events, as in most small networks.
// They leave that link in order, so they need no calendar.
type lane struct {
	ring       []*Packet // its length is a power of two
	head, tail int
}

func (l *lane) at(i int) **Packet { return &l.ring[i&(len(l.ring)-1)] }

func (l *lane) add(p *Packet) {
	if l.tail-l.head == len(l.ring) {
		l.grow()
	}
	*l.at(l.tail) = p
	l.tail++
}

func (l *lane) grow() {
	old := *l
	l.ring = make([]*Packet, max(64, 2*len(old.ring)))
	for i := l.head; i < l.tail; i++ {
		*l.at(i) = *old.at(i)
	}
}

// runLane is runEvents for a network with a lane, whose calendar holds only timers.
func (n *Network) runLane() bool {
	c, l := &n.events, n.lane
	for range eventsPerTurn {
		if c.next >= len(c.ready) && !c.refill() && l.head == l.tail {
			return false
		}
		if l.head < l.tail {
			if p := *l.at(l.head); c.next >= len(c.ready) || p.precedes(c.ready[c.next]) {
				l.head++
				if len(l.ring) > mostInCache {
					prefetch(addressOf(*l.at(l.head + 2*fetchChunk)))
				}
				n.now = p.when
				n.forward(p.when, p, p.hop)
				continue
			}
		}
		n.run(c.take())
	}
	return true
}
