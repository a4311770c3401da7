package netsim

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/units"
)

// merge lets a link that a few others feed run ahead. Each of those delivers in order, and can bring nothing new
// before it has sent what it holds. So one event takes the packets of all of them up to the earliest such time.
type merge struct {
	race
	feeders    []*link.Transmitter // or the source of a bundle
	bundled    bool
	shared     bool        // the feeders have no lanes of their own
	stragglers events.Heap // which fit none of the shared lanes
	net        *Network
	due        units.Seconds // of wake
	host       host          // of the agents that send into the link, or into the bundle
	wake       Timer
}

// mostTimersAhead holds back a source that waits for no packet.
const mostTimersAhead = 32

// wakeAt comes before any timer of that time.
func (m *merge) wakeAt(at units.Seconds) {
	m.due = at
	m.wake.SetAt(Instant{at, -Never})
}

func (m *merge) run(now Instant) {
	until, l, alone := m.safeUntil(now.At), &m.lanes[0], len(m.lanes) == 1
	if m.bundled {
		m.gather(until)
	}
	if !alone {
		l = m.lead()
	}
	for before := until; l.next < until; {
		if !alone {
			before = sooner(m.bound(), until)
		}
		for more := true; more; more = l.next < before {
			p := l.take()
			if l.fetchAhead(p); p.entry.When.At >= m.host.due {
				m.host.catchUp(outer(p.entry.When))
			}
			m.net.forward(outer(p.entry.When), p, p.hop)
		}
		if !alone {
			m.enter(l)
			l = m.lead()
		}
	}
	if m.enter(l); m.host.due < until {
		l = m.runTimers(until)
	}
	m.wakeAt(sooner(sooner(l.next, m.stragglers.First().When.At), m.host.due))
}

// runTimers is for those that no packet has passed. It returns the lane that is then the earliest.
func (m *merge) runTimers(until units.Seconds) *lane {
	for i := 0; i < mostTimersAhead && m.host.due < until; i++ {
		m.host.catchUp(Instant{m.host.due, Never})
	}
	l := m.lead()
	m.enter(l)
	return l
}

// sooner is min without its care for NaN.
func sooner(a, b units.Seconds) units.Seconds {
	if b < a {
		return b
	}
	return a
}

// safeUntil returns the time before which no packet can join a lane any more.
func (m *merge) safeUntil(now units.Seconds) units.Seconds {
	until := m.net.end
	for _, wire := range m.feeders {
		until = sooner(until, wire.EarliestArrival(now))
	}
	if until <= now { // even over a link without delay, a packet takes some time
		return units.Seconds(math.Nextafter(float64(now), math.Inf(1)))
	}
	return until
}
