package netsim

import (
	"math"
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

// bundle is the feeders of a link, if their packets all come from one source by ways of about one length, as on the
// receivers' side of a dumbbell. A merge can then run as far ahead as the source has, once the timers of the agents on
// those ways have expired. And as the packets keep their order, or nearly, any number of feeders can share a lane.
type bundle struct {
	source  *Link
	senders []*Path             // of those agents
	slowest units.BitsPerSecond // of the links on the ways. One slower than the source holds packets back
}

// widestBundle is the most by which its ways may differ, in what the source sends meanwhile.
const widestBundle units.Bytes = 4000

// sharedLanes is one for most packets, and the others for what comes out of order.
const sharedLanes = 4

func (all inflows) findBundle(to *Link) (b bundle, ok bool) {
	if len(all[to].feeders) < 2 || len(all[to].senders) > 0 {
		return b, false
	}
	b.slowest = units.BitsPerSecond(math.Inf(1))
	shortest, longest, seen := Never, units.Seconds(0), map[*Link]bool{}
	for _, l := range all[to].feeders {
		var way units.Seconds
		for in := all[l]; !in.merges && in.link != nil; in = all[l] {
			if !seen[l] {
				seen[l], b.senders = true, append(b.senders, in.senders...)
			}
			b.slowest, way, l = min(b.slowest, l.rate), way+l.Delay(), in.link
		}
		if b.source != nil && l != b.source {
			return b, false
		}
		b.source, shortest, longest = l, min(shortest, way), max(longest, way)
	}
	hosted := func(path *Path) bool {
		return slices.ContainsFunc(path.timers, func(t *Timer) bool { return t.host != nil })
	}
	return b, !slices.ContainsFunc(b.senders, hosted) && longest-shortest <= b.source.rate.TimeFor(widestBundle)
}

// sortIn is for a packet that is not later than the last of its shared lane.
// It takes the first in which it is, or else waits among the stragglers.
//
//go:noinline
func (m *merge) sortIn(p *Packet) {
	for i := range sharedLanes - 1 {
		if l := &m.lanes[i]; l.first == nil || l.last.entry.Leads(&p.entry) {
			l.join(p)
			return
		}
	}
	if m.stragglers.Add(&p.entry); p.entry.When.At < m.due {
		m.wakeAt(p.entry.When.At)
	}
}

// gather brings all of a bundle's packets up to a time into its lanes. The last lane is kept for the stragglers.
func (m *merge) gather(until units.Seconds) {
	if m.host.due.At < until {
		m.host.catchUp(Instant{until, -Never})
	}
	for m.stragglers.First().When.At < until {
		m.lanes[sharedLanes-1].join(packetOf(m.stragglers.Take()))
	}
}
