package scheduler

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// Timer calls a function at a deadline. It is queued in the calendar or, if it belongs to one, in a TimerGroup.
//
// It is lazy. Moving the deadline later, as TCP does on every ACK, leaves the timer queued where it is.
// When that time comes, the timer finds that it is early and queues itself again.
type Timer struct {
	deadline events.Instant // its At is Never while the timer is stopped
	queuedAt units.Seconds  // when the timer next looks at its deadline; the end of the run if it is not queued

	scheduler *Scheduler
	expire    func(now events.Instant)
	event     *events.Event // in the calendar, or nil. Any other event of this timer is stale
	group     *TimerGroup   // nil outside one
	place     int32         // among the group's timers
	footprint int32         // for its events
}

// InitTimer prepares a stopped timer. A timer that s knows already keeps its group.
func (s *Scheduler) InitTimer(t *Timer, expire func(now events.Instant)) {
	if t.scheduler != s {
		*t = Timer{queuedAt: s.Calendar.End, scheduler: s}
	}
	t.expire = expire
	t.Stop()
}

// SetFootprint gives a timer's future events the footprint of that number.
func SetFootprint(t *Timer, footprint int32) { t.footprint = footprint }

// Set starts the timer, or restarts it, to expire after delay.
func (t *Timer) Set(now, delay units.Seconds) {
	t.SetAt(events.Instant{At: now + delay, Scheduled: now})
}

// SetAt starts the timer, or restarts it, to expire at a given instant.
func (t *Timer) SetAt(deadline events.Instant) {
	t.deadline = deadline
	if deadline.At < t.queuedAt {
		t.enqueue()
	}
}

// Stop cancels the timer.
func (t *Timer) Stop() { t.deadline.At = events.Never }

// Running reports whether the timer is set. It is not while it expires.
func (t *Timer) Running() bool { return t.deadline.At != events.Never }

// Deadline returns when the timer expires, or Never.
func (t *Timer) Deadline() units.Seconds { return t.deadline.At }

// Due reports whether CatchUp may have something to do.
func (t *Timer) Due(now events.Instant) bool { return t.deadline.At <= now.At }

// CatchUp expires the timer, as often as it takes, up to now. An agent that runs ahead calls it before it acts.
func (t *Timer) CatchUp(now events.Instant) {
	if t.Due(now) {
		t.expireBefore(now)
	}
}

//go:noinline
func (t *Timer) expireBefore(now events.Instant) {
	for t.deadline.Before(now) {
		t.fire()
	}
}

func (t *Timer) fire() {
	now := t.deadline
	t.Stop()
	t.expire(now)
}

// enqueue queues the timer at its deadline. An event that it has in the calendar stays there, and is stale from now on.
//
//go:noinline
func (t *Timer) enqueue() {
	s := t.scheduler
	t.queuedAt = t.deadline.At
	if t.group != nil {
		t.group.enqueue(t, s.Calendar.NextTurn())
		return
	}
	e := s.spare
	if e == nil {
		e = new(events.Event)
	}
	s.spare = e.Next
	e.When, e.Handler, e.Footprint = t.deadline, (*timerHandler)(t), t.footprint
	t.event = e
	s.Calendar.Add(e)
}

// dequeued is called at the instant for which the timer was queued. The deadline may have moved since.
func (t *Timer) dequeued(c *events.Calendar, now events.Instant) {
	t.queuedAt = c.End
	if now.Before(t.deadline) {
		t.SetAt(t.deadline)
	} else {
		t.fire()
	}
}

// timerHandler is a timer as the calendar sees it. It is a type of its own so that agents do not see Handle.
type timerHandler Timer

func (h *timerHandler) IsStale(e *events.Event) bool { return e != h.event }

func (h *timerHandler) Handle(c *events.Calendar, now events.Instant, e *events.Event) {
	t := (*Timer)(h)
	e.Next = t.scheduler.spare
	t.scheduler.spare = e
	if !h.IsStale(e) {
		t.event = nil
		t.dequeued(c, now)
	}
}
