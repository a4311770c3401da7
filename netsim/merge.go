package netsim

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/units"
)

// merge lets a link that a few others feed run ahead. Each of those delivers in order, and can bring nothing new
// before it has sent what it holds. So one event takes the packets of all of them up to the earliest such time.
type merge struct {
	race
	feeders     []*link.Transmitter // or the source of a bundle
	bundled     bool
	shared      bool        // the feeders have no lanes of their own
	stragglers  events.Heap // which fit none of the shared lanes
	net         *Network
	due         units.Seconds // of wake
	host        host          // of the agents that send into the link, or into the bundle
	wake        Timer
	reviewAt    int // a turn
	runs, taken int // events and packets since the last review
}

// mostTimersAhead holds back a source that waits for no packet.
const mostTimersAhead = 32

// wakeAt comes before any timer of that time.
func (m *merge) wakeAt(at units.Seconds) {
	m.due = at
	m.wake.SetAt(Instant{at, -Never})
}

func (m *merge) run(now Instant) {
	if m.runs++; m.net.turn > m.reviewAt && !m.stays() {
		return
	}
	until := m.safeUntil(now.At)
	if m.bundled {
		m.gather(until)
	}
	if m.size > 1 {
		m.interleave(until)
	} else if l := &m.lanes[0]; l.next < until { // which needs no race
		m.drain(l, until)
	}
	if m.host.due.At < until {
		m.host.expire(events.Instant{At: until, Scheduled: -Never}, mostTimersAhead)
	}
	m.wakeAt(fast.Min(fast.Min(m.firstArrival(), m.stragglers.First().When.At), m.host.due.At))
}

// interleave forwards the packets of all lanes that arrive before a time.
//
//go:noinline
func (m *merge) interleave(until units.Seconds) {
	for {
		l := m.lead()
		if l.next >= until {
			m.enter(l)
			return
		}
		m.drain(l, fast.Min(m.earliest(), until))
		m.enter(l)
	}
}

// drain forwards the first packet of a lane, and the others that arrive before a time.
func (m *merge) drain(l *lane, until units.Seconds) {
	for {
		if l.next >= m.host.due.At {
			m.host.catchUp(outer(l.first.entry.When))
		}
		p := l.take()
		m.taken++
		l.fetchAhead(p)
		if m.net.forward(outer(p.entry.When), p, p.hop); l.next >= until {
			return
		}
	}
}

func (m *merge) firstArrival() units.Seconds {
	first := m.lanes[0].next
	for i := 1; i < m.size; i++ {
		first = fast.Min(first, m.lanes[i].next)
	}
	return first
}

// safeUntil returns the time before which no packet can join a lane any more.
func (m *merge) safeUntil(now units.Seconds) units.Seconds {
	until := m.net.end
	for _, wire := range m.feeders {
		until = fast.Min(until, wire.EarliestArrival(now))
	}
	if until <= now { // even over a link without delay, a packet takes some time
		return units.Seconds(math.Nextafter(float64(now), math.Inf(1)))
	}
	return until
}
