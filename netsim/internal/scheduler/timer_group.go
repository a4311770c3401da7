package scheduler

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
)

// TimerGroup lets several agents run ahead of the calendar together. They hear from one link and send into one link,
// so their packets are in order by themselves. Only a timer of one agent could be overtaken by a packet for another.
// The group therefore holds all their timers, and expires those that are due before each packet is delivered.
type TimerGroup struct {
	Due events.Instant // no timer of the group expires before this

	heap     []queuedTimer // all its timers, the earliest first
	calendar *events.Calendar
	// When no packet comes, an event must expire the timers. That is the event of its merge, or else of wake.
	merge *merge
	wake  Timer
}

type queuedTimer struct {
	events.Rank
	timer *Timer
}

// notQueued is the rank of a timer that does not expire during the run.
var notQueued = events.Rank{When: events.Instant{At: events.Never}}

// newTimerGroup returns the group of the agents that send on the given paths.
func (s *Scheduler) newTimerGroup(senders []*Path) *TimerGroup {
	g := &TimerGroup{}
	s.InitTimer(&g.wake, g.CatchUp)
	g.init(s, senders)
	return g
}

// init moves the timers of the paths' senders into the group. Their events in the calendar become stale.
func (g *TimerGroup) init(s *Scheduler, senders []*Path) {
	g.calendar, g.Due = &s.Calendar, notQueued.When
	for _, path := range senders {
		for _, t := range path.Timers {
			t.group, t.place = g, int32(len(g.heap))
			g.heap = append(g.heap, queuedTimer{notQueued, t})
			t.event, t.queuedAt = nil, s.Calendar.End
			t.SetAt(t.deadline)
		}
	}
}

// CatchUp expires the timers that are due by now.
func (g *TimerGroup) CatchUp(now events.Instant) { g.expire(now, math.MaxInt) }

// expire takes up to most timers that are due by an instant. The group must not be empty.
//
//go:noinline
func (g *TimerGroup) expire(until events.Instant, most int) {
	for ; most > 0 && !until.Before(g.heap[0].When); most-- {
		t := g.heap[0].timer
		t.dequeued(g.calendar, g.heap[0].When)
		if t.queuedAt == g.calendar.End {
			g.move(t, notQueued)
		}
	}
	g.setDue(g.heap[0].When)
}

// enqueue moves a timer to its deadline.
func (g *TimerGroup) enqueue(t *Timer, turn int) {
	g.move(t, events.Rank{When: t.deadline, Turn: turn})
	if t.deadline.Before(g.Due) {
		g.setDue(t.deadline)
	}
}

// setDue also sees to it that an event comes by then.
func (g *TimerGroup) setDue(due events.Instant) {
	g.Due = due
	if g.merge == nil {
		g.wake.SetAt(due)
	} else {
		g.merge.wakeBy(due.At)
	}
}

// move gives a timer a new rank, and restores the order of the heap.
func (g *TimerGroup) move(t *Timer, rank events.Rank) {
	heap, i := g.heap, int(t.place)
	fillFrom := func(j int) {
		heap[i] = heap[j]
		heap[i].timer.place = int32(i)
		i = j
	}
	for i > 0 && rank.Before(&heap[(i-1)/2].Rank) {
		fillFrom((i - 1) / 2)
	}
	for child := 2*i + 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && heap[child+1].Before(&heap[child].Rank) {
			child++
		}
		if !heap[child].Before(&rank) {
			break
		}
		fillFrom(child)
	}
	heap[i] = queuedTimer{rank, t}
	t.place = int32(i)
}
