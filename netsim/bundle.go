package netsim

import (
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

// bundle is the feeders of a link, if their packets all come from one source by ways of about one length, as on the
// receivers' side of a dumbbell. A merge can then run as far ahead as the source has, once the timers of the agents on
// those ways have expired. And as the packets keep their order, or nearly, any number of feeders can share a lane.
type bundle struct {
	source  *Link
	senders []*Path // of those agents
}

const (
	widestBundle units.Bytes = 4000 // by which its ways may differ, in what the source sends meanwhile
	sharedLanes              = 4    // the others take what comes out of order
)

func (all inflows) findBundle(to *Link) (b bundle, ok bool) {
	if len(all[to].feeders) < 2 || len(all[to].senders) > 0 {
		return b, false
	}
	shortest, longest, seen := Never, units.Seconds(0), map[*Link]bool{}
	for _, l := range all[to].feeders {
		var way units.Seconds
		for in := all[l]; !in.merges && in.link != nil; in = all[l] {
			if !seen[l] {
				seen[l], b.senders = true, append(b.senders, in.senders...)
			}
			way, l = way+l.Delay(), in.link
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

// sortIn is for a packet that is not later than the last of its lane. It takes the first shared lane where it is.
//
//go:noinline
func (n *Network) sortIn(l *lane, p *Packet) {
	if m := l.merge; m != nil && m.shared {
		for i := range m.lanes {
			if l = &m.lanes[i]; l.first == nil || l.last.entry.Leads(&p.entry) {
				break
			}
		}
	}
	switch {
	case l.first == nil:
		n.open(l, p)
	case l.last.entry.Leads(&p.entry):
		l.last.entry.Next, l.last = &p.entry, p
	case p.entry.Leads(&l.first.entry):
		last := l.last
		p.entry.Next = &l.first.entry
		n.open(l, p)
		l.last = last
	default:
		before := &l.first.entry
		for before.Next.Leads(&p.entry) {
			before = before.Next
		}
		p.entry.Next, before.Next = before.Next, &p.entry
	}
}
