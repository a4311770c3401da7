package scheduler

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/prefetch"
	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// Lane holds the packets that are on their way over one link to a merge. They arrive in the order in which they were sent,
// so a lane is a first-in, first-out queue, and only its first packet competes with those of other lanes.
type Lane struct {
	firstAt    units.Seconds // when its first packet arrives; Never if it is empty
	packets    ring.Slots[*events.Event]
	head, tail int  // the index of the first packet, and the one after the last
	long       bool // it has held so many packets that they leave the processor's cache while they wait
	merge      *merge
	number     laneKey // among the lanes of its merge
}

// Add queues the arrival of a packet, whose When, Cause and Handler are set.
func (l *Lane) Add(c *events.Calendar, e *events.Event) {
	if l.tail-l.head == l.packets.Len() {
		l.grow()
	}
	l.Follow(c, e)
	if l.firstAt == events.Never {
		l.firstAt = e.When.At
		l.merge.selector.enter(l)
		l.merge.wakeBy(l.firstAt)
	}
}

// CanFollow reports whether the lane is neither empty nor full.
func (l *Lane) CanFollow() bool { return uint(l.tail-l.head-1) < uint(l.packets.LastIndex()) }

// Follow is all that Add does if CanFollow. It is small enough to be inlined.
func (l *Lane) Follow(c *events.Calendar, e *events.Event) {
	e.Turn = c.NextTurn()
	*l.packets.At(l.tail) = e
	l.tail++
}

func (l *Lane) grow() {
	old := l.packets
	l.packets = ring.NewSlots(make([]*events.Event, 2*old.Len()))
	for i := l.head; i < l.tail; i++ {
		*l.packets.At(i) = *old.At(i)
	}
	l.long = old.Len() >= prefetch.MostInCache
}

// first returns the first packet, which must exist.
func (l *Lane) first() *events.Event { return *l.packets.At(l.head) }

// take removes the first packet, which must exist.
func (l *Lane) take() *events.Event {
	e := l.first()
	l.head++
	next := events.Never
	if l.head != l.tail {
		next = l.first().When.At
	}
	l.firstAt = next
	return e
}

// fetchAhead asks for the memory of a packet that a long lane will soon give.
func (l *Lane) fetchAhead() { prefetch.Lines(prefetch.Address(*l.packets.At(l.head + 2*fetchChunk))) }
