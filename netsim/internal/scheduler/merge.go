package scheduler

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/units"
)

// merge runs a link that a few others feed ahead of the calendar, by conservative lookahead (Chandy and Misra, 1979).
// A feeder delivers in order, and a packet that it has not been given yet cannot arrive before the feeder has sent what it holds
// and its delay has passed. So all packets up to the earliest such time are known, and one event takes them in order.
type merge struct {
	selector laneSelector // with a lane for each feeder
	feeders  []*link.Transmitter
	timers   TimerGroup // of the agents that send into the link
	calendar *events.Calendar
	wake     Timer         // calls run
	wakeAt   units.Seconds // the time to which wake was last set
}

// mostTimersAhead bounds the timers of one event. A source that waits for no packet would otherwise send
// all the packets of the run at once.
const mostTimersAhead = 32

// mostLanesWithRuns is the number of lanes up to which packets tend to come in runs from one lane. With more,
// selecting a lane for each packet costs less than the processor's wrong guesses of where a run ends.
const mostLanesWithRuns = 2

// wakeBy makes sure that the merge runs no later than at a given time.
func (m *merge) wakeBy(at units.Seconds) {
	if at < m.wakeAt {
		m.setWake(at)
	}
}

func (m *merge) setWake(at units.Seconds) {
	m.wakeAt = at
	m.wake.SetAt(events.StartOf(at))
}

// run takes the packets and the timers up to the lookahead.
func (m *merge) run(now events.Instant) {
	until := m.lookahead(now.At)
	if m.selector.count > 1 {
		m.interleave(until)
	} else {
		m.drain(&m.selector.lanes[0], until)
	}
	if m.timers.Due.At < until {
		m.timers.expire(events.StartOf(until), mostTimersAhead)
	}
	next := m.timers.Due.At
	for i := range m.selector.count {
		next = fast.Min(next, m.selector.lanes[i].firstAt)
	}
	m.setWake(next)
}

// lookahead returns the time before which no further packet can arrive over a feeder.
func (m *merge) lookahead(now units.Seconds) units.Seconds {
	until := m.calendar.End
	for _, wire := range m.feeders {
		until = fast.Min(until, wire.EarliestArrival(now))
	}
	if until <= now { // even over a link without delay, a packet takes some time
		return units.Seconds(math.Nextafter(float64(now), math.Inf(1)))
	}
	return until
}

// interleave hands on the packets of all lanes that arrive before a time.
//
//go:noinline
func (m *merge) interleave(until units.Seconds) {
	s := &m.selector
	for {
		l := s.earliest()
		if l.firstAt >= until {
			return
		}
		if s.selectEarliest() {
			l = s.breakTie(l)
		} else if s.count <= mostLanesWithRuns {
			m.drain(l, fast.Min(s.othersFrom(), until))
			s.enter(l)
			continue
		}
		m.prepare(l)
		e := l.take()
		s.enter(l) // first, so that the processor can select the next lane while it handles this packet
		e.Handler.Handle(m.calendar, e.When, e)
	}
}

// drain hands on the packets of one lane that arrive before a time.
func (m *merge) drain(l *Lane, until units.Seconds) {
	for l.firstAt < until {
		m.prepare(l)
		e := l.take()
		e.Handler.Handle(m.calendar, e.When, e)
	}
}

// prepare comes before a lane's first packet is taken. For most packets it has nothing to do.
func (m *merge) prepare(l *Lane) {
	if l.firstAt >= m.timers.Due.At || l.long {
		m.catchUpAndFetch(l)
	}
}

func (m *merge) catchUpAndFetch(l *Lane) {
	if l.firstAt >= m.timers.Due.At {
		m.timers.CatchUp(l.first().When)
	}
	if l.long {
		l.fetchAhead()
	}
}
