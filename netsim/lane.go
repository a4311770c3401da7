package netsim

import (
	"github.com/westbench/westbench/netsim/units"
)

// lane holds the packets that are on their way over one link. They arrive in order, so only the first is in a race:
// that of a merge, or of a small network.
type lane struct {
	next units.Seconds // the arrival of the first; Never without one
	// A packet that arrives after floor only has to follow the last. So it is Never if the lane is empty or long.
	floor       units.Seconds
	first, last *Packet // linked by their entries
	race        *race
	place       raceKey
	merge       *merge // nil outside one
	trail       *trail // nil unless it is long
}

// inCalendar is the lane of the hops whose packets each have an event in the calendar. It stays empty.
var inCalendar = &lane{floor: Never}

// add takes any packet.
//
//go:noinline
func (l *lane) add(p *Packet) {
	switch {
	case l.first == nil:
		l.open(p)
	case p.entry.When.At <= l.last.entry.When.At && l.merge != nil && l.merge.shared:
		l.merge.sortIn(p)
	case l.trail != nil:
		l.follow(p)
		l.leaveHint()
	default:
		l.follow(p)
	}
}

// join puts p at the end of a lane.
func (l *lane) join(p *Packet) {
	if l.first == nil {
		l.open(p)
	} else {
		l.follow(p)
	}
}

// follow puts p behind the last packet.
func (l *lane) follow(p *Packet) { l.floor, l.last.entry.Next, l.last = p.entry.When.At, &p.entry, p }

// open puts p into an empty lane.
func (l *lane) open(p *Packet) {
	at := p.entry.When.At
	l.next, l.floor = at, at
	l.race.enter(l)
	if l.first, l.last = p, p; l.merge != nil && l.next < l.merge.due {
		l.merge.wakeAt(l.next)
	}
}

func (l *lane) take() *Packet {
	p := l.first
	if p == l.last {
		l.next, l.floor, l.first = Never, Never, nil
	} else {
		l.next, l.first = p.entry.Next.When.At, packetOf(p.entry.Next)
	}
	return p
}
