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

	timers   []*Timer
	ranks    tournament // of the timers, in the same order
	calendar *events.Calendar
	// When no packet comes, an event must expire the timers. That is the event of its merge, or else of wake.
	merge *merge
	wake  Timer
}

// newTimerGroup returns the group of the agents that send on the given paths.
func (s *Scheduler) newTimerGroup(senders []*Path) *TimerGroup {
	g := &TimerGroup{}
	s.InitTimer(&g.wake, g.CatchUp)
	g.init(s, senders)
	return g
}

// init moves the timers of the paths' senders into the group. Their events in the calendar become stale.
func (g *TimerGroup) init(s *Scheduler, senders []*Path) {
	g.calendar, g.Due = &s.Calendar, notQueued
	for _, path := range senders {
		g.timers = append(g.timers, path.Timers...)
	}
	g.ranks = newTournament(len(g.timers))
	for i, t := range g.timers {
		t.group, t.place = g, int32(i)
		t.event, t.queuedAt = nil, s.Calendar.End
		t.SetAt(t.deadline)
	}
}

// CatchUp expires the timers that are due by now.
func (g *TimerGroup) CatchUp(now events.Instant) { g.expire(now, math.MaxInt) }

// expire takes up to most timers that are due by an instant. The group must not be empty.
//
//go:noinline
func (g *TimerGroup) expire(until events.Instant, most int) {
	place, due := g.ranks.winner()
	for ; most > 0 && !until.Before(due); most-- {
		t := g.timers[place]
		t.dequeued(g.calendar, due)
		if t.queuedAt == g.calendar.End {
			g.ranks.set(place, notQueued, 0)
		}
		place, due = g.ranks.winner()
	}
	g.setDue(due)
}

// enqueue moves a timer to its deadline.
func (g *TimerGroup) enqueue(t *Timer, turn int) {
	g.ranks.set(int(t.place), t.deadline, turn)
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
