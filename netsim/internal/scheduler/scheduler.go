// Package scheduler decides which steps of a packet need an event, and runs the events. docs/engine.md explains it.
//
// It knows links and paths only as Plan is told of them, and a packet only as an events.Event.
//
//	scheduler.go     the event loop
//	plan.go          which links need events, and which agents may run ahead of the loop
//	timer.go         timers
//	timer_group.go   the timers of agents that run ahead together; with tournament.go
//	merge.go         one event for many packets, where links join; with merge_plan.go, lookahead.go, lane.go
//	                 and lane_selector.go
package scheduler

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/prefetch"
	"github.com/westbench/westbench/netsim/units"
)

// Scheduler holds the events of one run. It must not be copied once a timer knows it.
type Scheduler struct {
	Calendar events.Calendar
	// Now is the instant of the calendar's latest event. Agents and links that run ahead may be past it.
	Now events.Instant

	// Only a run that outgrows the processor's cache has these two. Footprints lists the memory that each kind of event
	// touches, by Event.Footprint. FetchShared asks for the memory that all events share.
	Footprints  []prefetch.Footprint
	FetchShared func()
	fetchedTo   int // the index among the ready events at which the next chunk begins

	spare *events.Event // a free list, for timers
}

// New returns a scheduler for a run that ends at the given time.
func New(end units.Seconds) Scheduler { return Scheduler{Calendar: events.NewCalendar(end)} }

// eventsPerCall is small because a calendar that is far out of tune is slow until its next review.
const eventsPerCall = 256

// Run is the event loop. It runs some of the events that are not later than until, and reports whether any may be left.
func (s *Scheduler) Run(until units.Seconds) (more bool) {
	c := &s.Calendar
	c.Review()
	for range eventsPerCall {
		if !c.HasEvents() {
			return false
		}
		if c.Large() {
			s.fetchAhead()
		}
		e := c.First()
		if e.When.At > until {
			return false
		}
		c.DropFirst()
		s.Now = e.When
		e.Handler.Handle(c, e.When, e)
	}
	return true
}

// NextEvent returns the time of the calendar's earliest event, or Never.
func (s *Scheduler) NextEvent() units.Seconds {
	c := &s.Calendar
	if !c.HasEvents() {
		return events.Never
	}
	return c.First().When.At
}

// The processor overlaps the cache misses of addresses that are asked for together, but its first cache holds
// the memory of only a few events. So they are fetched a chunk at a time, just before their use.
const fetchChunk = 8

// fetchAhead is called before each event of a large calendar, and fetches once for each chunk of them.
func (s *Scheduler) fetchAhead() {
	if _, next := s.Calendar.Ready(); next >= s.fetchedTo || next < s.fetchedTo-2*fetchChunk {
		s.fetchChunks()
	}
}

// fetchChunks asks for the memory of the coming events. An event names its footprint, and the footprint names the rest.
// So it fetches the events two chunks ahead, the footprints one chunk ahead, and the rest for the chunk that runs next.
//
//go:noinline
func (s *Scheduler) fetchChunks() {
	ready, next := s.Calendar.Ready()
	event := func(i int) *events.Event { return ready[min(uint(i), uint(len(ready)-1))] } // the last, if i is out of range
	first := next
	if next != s.fetchedTo { // these are other events, of which nothing has been fetched yet
		first -= 2 * fetchChunk
	}
	s.fetchedTo = next + fetchChunk
	for i := first; i < next+fetchChunk; i++ {
		furthest := prefetch.Address(event(i + 2*fetchChunk))
		if s.Footprints == nil {
			prefetch.Lines(furthest)
		} else {
			prefetch.Events(furthest, &s.Footprints[event(i+fetchChunk).Footprint], &s.Footprints[event(i).Footprint])
		}
	}
	if s.FetchShared != nil {
		s.FetchShared()
	}
}
