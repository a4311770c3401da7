package netsim

import (
	"github.com/westbench/westbench/netsim/units"
)

// lane holds the packets that are on their way over one link. They arrive in order, so only the first is in a race:
// that of a merge, or of a small network.
type lane struct {
	next        units.Seconds // the arrival of the first; Never without one
	first, last *Packet       // linked by their entries
	race        *race
	place       raceKey
	merge       *merge // nil outside one
	trail       *trail // nil unless it has been long
	hints       uint
}

// inCalendar is the lane of the hops whose packets each have an event in the calendar. It stays empty.
var inCalendar = new(lane)

// join puts p at the end of a lane.
func (n *Network) join(l *lane, p *Packet) {
	if l.first == nil {
		n.open(l, p)
	} else {
		l.last.entry.Next, l.last = &p.entry, p
	}
}

// open puts p into an empty lane.
func (n *Network) open(l *lane, p *Packet) {
	l.first, l.last, l.next = p, p, p.entry.When.At
	if l.race.enter(l); l.merge != nil && l.next < l.merge.due {
		l.merge.wakeAt(l.next)
	}
}

func (l *lane) take() *Packet {
	p := l.first
	if p == l.last {
		l.first, l.next = nil, Never
	} else {
		l.first, l.next = packetOf(p.entry.Next), p.entry.Next.When.At
	}
	return p
}
