// Package events defines the order of a run's events, which is ns-2's, and has the calendar that keeps them in it.
// It does not know what an event does.
package events

import (
	"math"

	"github.com/westbench/westbench/netsim/units"
)

// Never is later than any event.
const Never = units.Seconds(math.MaxFloat64)

// Instant is the time of an event, with what decides a tie. ns-2 runs simultaneous events in the order in which they
// were scheduled. This engine skips most events and computes others early, so it cannot count them as they are scheduled.
// It keeps the time at which ns-2 would have scheduled each one.
type Instant struct{ At, Scheduled units.Seconds }

// StartOf returns the instant that precedes all others of that time.
func StartOf(at units.Seconds) Instant { return Instant{At: at, Scheduled: -Never} }

// Before reports whether a comes first.
func (a Instant) Before(b Instant) bool {
	return a.At <= b.At && (a.At < b.At || a.Scheduled < b.Scheduled)
}

// Rank is an event's place in the order of all events. Each field decides what those above it leave open.
type Rank struct {
	When Instant
	// Cause is when the event that scheduled this one was itself scheduled. It is 0 for a timer.
	Cause units.Seconds
	// Turn counts the events as they are queued.
	Turn int
}

// Before reports whether a comes first. Every queue of events orders them by this.
func (a *Rank) Before(b *Rank) bool {
	switch {
	case a.When.At != b.When.At:
		return a.When.At < b.When.At
	case a.When.Scheduled != b.When.Scheduled:
		return a.When.Scheduled < b.When.Scheduled
	case a.Cause != b.Cause:
		return a.Cause < b.Cause
	}
	return a.Turn < b.Turn
}

// Compare is Before for the sorting functions of package slices.
func (a *Rank) Compare(b *Rank) int {
	switch {
	case a.Before(b):
		return -1
	case b.Before(a):
		return 1
	}
	return 0
}

// Event is the arrival of a packet or the deadline of a timer. A packet has its event as its first field,
// so queueing a packet neither allocates nor copies.
type Event struct {
	Rank
	Handler Handler
	// Next links a bucket of the calendar. While the event is not queued, its owner may use it for a free list.
	Next *Event
	// Footprint numbers the list of the memory that the handler will touch. Only large runs have such lists.
	Footprint int32
}

// Handler is what an event runs: the hop that a packet reaches, or a timer.
type Handler interface {
	// Handle takes e, which has left its queue, at the instant now. It may add events to c.
	Handle(c *Calendar, now Instant, e *Event)
}

// Revocable is a Handler whose events can become stale while they are queued.
type Revocable interface {
	Handler
	// IsStale reports whether Handle would do nothing but take e back. The calendar may then call it early.
	IsStale(e *Event) bool
}

// Ticket stands for a packet's event in the hands of code outside netsim, which cannot open it.
type Ticket struct{ event *Event }

// Issue returns the ticket for e.
func Issue(e *Event) Ticket { return Ticket{e} }

// Redeem returns the event of t, or nil.
func Redeem(t Ticket) *Event { return t.event }
