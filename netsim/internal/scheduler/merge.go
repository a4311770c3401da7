package scheduler

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/units"
)

// merge runs a link that others feed ahead of the calendar, by conservative lookahead (Chandy and Misra, 1979).
// A feeder delivers in order, and a packet that it has not been given yet cannot arrive before the feeder has sent what it holds
// and its delay has passed. So all packets up to the earliest such time are known, and one event takes them in order.
type merge struct {
	selector laneSelector // with a lane for each feeder
	calendar *events.Calendar
	hosts    hosts         // whose access links are among the feeders
	feeders  wires         // the others
	timers   TimerGroup    // of the agents that send straight into the link
	wake     Timer         // calls run
	wakeAt   units.Seconds // the time to which wake was last set

	fetchesAhead bool          // a lane has held so many packets that they leave the processor's cache while they wait
	prepareFrom  units.Seconds // a packet that arrives earlier needs no call of prepare
}

// mostTimersAhead bounds the timers of one event. A source that waits for no packet would otherwise send
// all the packets of the run at once.
const mostTimersAhead = 32

// wakeBy makes sure that the merge runs no later than at a given time.
func (m *merge) wakeBy(at units.Seconds) {
	m.prepareFrom = fast.Min(m.prepareFrom, m.timers.Due.At)
	if at < m.wakeAt {
		m.setWake(at)
	}
}

func (m *merge) setWake(at units.Seconds) {
	m.wakeAt = at
	m.wake.SetAt(events.StartOf(at))
}

// enoughTurns is the number of queued events after which a merge's event has paid for itself.
// Without such a bound, one event of a lone flow would take the whole run.
const enoughTurns = 64

// run takes the packets and the timers up to the lookahead. Those packets, or the replies to them, may come round
// to the feeders at once and so move the lookahead on. If the event has done little by then, it goes on too.
func (m *merge) run(now events.Instant) {
	lastTurn := m.calendar.NextTurn() + enoughTurns
	until := m.lookahead(now.At)
	for {
		m.interleave(until)
		if m.timers.Due.At < until {
			m.timers.expire(events.StartOf(until), mostTimersAhead)
		}
		if m.selector.least() == emptyKey || m.calendar.NextTurn() >= lastTurn {
			break
		}
		further := m.lookahead(now.At)
		if m.selector.least() >= keyOf(further) {
			break
		}
		until = further
	}
	nextPacket := fast.Max(m.selector.noneBefore(), until)
	nextTimer := fast.Min(m.timers.Due.At, m.hosts.timers.Due.At)
	m.setWake(fast.Min(nextPacket, nextTimer))
}

// lookahead returns the time before which no further packet can arrive.
func (m *merge) lookahead(now units.Seconds) units.Seconds {
	until := m.feeders.lookahead(now, m.calendar.End)
	if m.hosts.sources == nil {
		return until
	}
	return fast.Min(until, m.hosts.runAhead(now, m.calendar.End))
}

// interleave hands on the packets of all lanes that arrive before a time. It takes each from its lane before it hands on
// the one before, which cannot change their order. The processor often guesses wrongly what a packet will do.
// It then finds out sooner, because it need not wait for the choice of the lane.
//
//go:noinline
func (m *merge) interleave(until units.Seconds) {
	s, untilKey := &m.selector, keyOf(until)
	var e *events.Event
	for {
		var next *events.Event
		if key := s.least(); key < untilKey {
			next = s.take(key)
			if nearlyTied(key, s.least()) {
				s.putBack(key)
				next = s.takeByRank(until)
			}
		} else if nearlyTied(key, untilKey) {
			next = s.takeByRank(until)
		}
		if e != nil {
			if e.When.At >= m.prepareFrom {
				m.prepare(e)
			}
			e.Handler.Handle(m.calendar, e.When, e)
		}
		if next == nil {
			return
		}
		e = next
	}
}

// prepare expires the timers that are due before a packet, and asks for the memory of later packets.
//
//go:noinline
func (m *merge) prepare(e *events.Event) {
	if e.When.At >= m.timers.Due.At {
		m.timers.CatchUp(e.When)
	}
	if !m.fetchesAhead {
		m.prepareFrom = m.timers.Due.At
	} else if key := m.selector.least(); key != emptyKey {
		m.selector.laneOf(key).fetchAhead()
	}
}
