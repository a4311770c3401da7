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

// wire is what a lookahead needs of a link.
type wire struct {
	*link.Transmitter
	leastTransit units.Seconds
}

// leastTransit is the least time from the beginning of a transmission on l to the packet's arrival. It exceeds the delay,
// if only by a byte's time, so that a lookahead takes in the last packet that the link holds.
func (l *Link) leastTransit() units.Seconds { return l.LeastSending + l.Wire.Delay }

// wires is a set of links, in the order of their least transit times.
type wires []wire

func (w *wires) add(l *Link) {
	added := wire{l.Wire, l.leastTransit()}
	if !slices.Contains(*w, added) {
		*w = append(*w, added)
		slices.SortFunc(*w, func(a, b wire) int { return cmp.Compare(a.leastTransit, b.leastTransit) })
	}
}

// lookahead returns the time before which no further packet can arrive over any of the links, or at most the run's end.
func (w wires) lookahead(now, end units.Seconds) units.Seconds {
	until := end
	for _, wire := range w {
		if now+wire.leastTransit >= until {
			break // the others take longer still
		}
		begin := fast.Max(now, wire.Free.At)
		until = fast.Min(until, begin+wire.leastTransit)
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
	sources      wires // those links
	timers       TimerGroup
	leastTransit units.Seconds // over the access links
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
	return until + h.leastTransit
}
