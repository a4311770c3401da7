package scheduler

import (
	"cmp"
	"math"
	"slices"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/units"
)

// wires is a set of links, in the order of their delays.
type wires []*link.Transmitter

func (w *wires) add(wire *link.Transmitter) {
	if !slices.Contains(*w, wire) {
		*w = append(*w, wire)
		slices.SortFunc(*w, func(a, b *link.Transmitter) int { return cmp.Compare(a.Delay, b.Delay) })
	}
}

// lookahead returns the time before which no further packet can arrive over any of the links, or at most the run's end.
func (w wires) lookahead(now, end units.Seconds) units.Seconds {
	until := end
	for _, wire := range w {
		if now+wire.Delay >= until {
			break // the others have longer delays still
		}
		until = fast.Min(until, wire.EarliestArrival(now))
	}
	if until <= now { // even over a link without delay, a packet takes some time
		return units.Seconds(math.Nextafter(float64(now), math.Inf(1)))
	}
	return until
}

// hosts are the agents that reach a merge over access links of their own. Such a link often has too short a delay for
// a useful lookahead. But a host sends only when a packet reaches it or when a timer expires. So the merge holds
// the hosts' timers, and takes its lookahead from the links that bring the hosts their packets.
type hosts struct {
	sources    wires // those links
	timers     TimerGroup
	leastDelay units.Seconds // of the access links
}

// mostHostTimers bounds the timers of one event. Behind a source that has paused, all those of the run could be due.
const mostHostTimers = 256

// runAhead expires the timers that no packet can precede. It returns the time before which no further packet of a host
// can arrive at the merge.
func (h *hosts) runAhead(now, end units.Seconds) units.Seconds {
	until := h.sources.lookahead(now, end)
	if h.timers.Due.At < until {
		h.timers.expire(events.StartOf(until), mostHostTimers)
		until = fast.Min(until, h.timers.Due.At)
	}
	return until + h.leastDelay
}
