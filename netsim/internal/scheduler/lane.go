package scheduler

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/prefetch"
	"github.com/westbench/westbench/netsim/internal/ring"
)

// Lane holds the packets that are on their way over one link to a merge. They arrive in the order in which they were sent,
// so a lane is a first-in, first-out queue, and only its first packet competes with those of other lanes.
type Lane struct {
	packets    ring.Slots[arrival]
	head, tail int // the index of the first packet, and the one after the last
	// While tail is below followUntil, the lane is sure to be neither empty nor full.
	followUntil int
	number      laneKey // among the lanes of its merge
	merge       *merge
	_           [8]byte // so that a lane fills one cache line
}

// arrival is a packet in a lane. Its key is kept here, so that selecting a lane need not wait for the packet's memory.
type arrival struct {
	key   laneKey
	event *events.Event
}

// Add queues a packet, whose When and Cause are set, for its arrival at next.
func (l *Lane) Add(c *events.Calendar, e *events.Event, next events.Handler) {
	wasEmpty := l.head == l.tail
	if 2*(l.tail-l.head) >= l.packets.Len() { // half is kept free, so that many packets can follow
		l.grow()
	}
	l.followUntil = l.head + l.packets.Len()
	l.Follow(c, e, next)
	if wasEmpty {
		l.merge.selector.set(l.number, l.first().key)
		l.merge.wakeBy(e.When.At)
	}
}

// CanFollow reports whether Follow can take the place of Add.
func (l *Lane) CanFollow() bool { return l.tail < l.followUntil }

// Follow puts a packet behind the others. It is small enough to be inlined.
func (l *Lane) Follow(c *events.Calendar, e *events.Event, next events.Handler) {
	last := l.packets.At(l.tail)
	l.tail++
	e.Turn = c.NextTurn()
	*last, e.Handler = arrival{keyOf(e.When.At) | l.number, e}, next
}

func (l *Lane) grow() {
	const firstRing = 32
	old := l.packets
	l.packets = ring.NewSlots(make([]arrival, max(firstRing, 2*old.Len())))
	for i := l.head; i < l.tail; i++ {
		*l.packets.At(i) = *old.At(i)
	}
	if l.tail-l.head >= prefetch.MostInCache {
		l.merge.fetchesAhead, l.merge.prepareFrom = true, 0
	}
}

// first returns the first packet, which must exist.
func (l *Lane) first() *arrival { return l.packets.At(l.head) }

// fetchAhead asks for the memory of a packet that a long lane will soon give.
func (l *Lane) fetchAhead() {
	prefetch.Lines(prefetch.Address(l.packets.At(l.head + 2*fetchChunk).event))
}
