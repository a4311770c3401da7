package netsim

import (
	"cmp"
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

// shortestLane is the least delay of a merge's lanes, in what the merging link sends meanwhile.
// A merge pays only if one event takes several packets.
const shortestLane units.Bytes = 2000

// addMerges takes events out of the calendar, if that can change no order.
func (n *Network) addMerges(all inflows) {
	links, ok := n.findFeeders(all)
	if !ok || slices.ContainsFunc(links, all.mayTie) {
		return
	}
	lanes := map[[2]*Link]*lane{}
	for _, to := range links {
		if m := n.newMerge(all, to); m != nil {
			for i, from := range all[to].feeders {
				lanes[[2]*Link{from, to}] = m.laneFor(i)
			}
		}
	}
	for _, path := range n.paths {
		for h := &path.first; h.link != nil; h = h.next {
			h.lane = cmp.Or(lanes[[2]*Link{h.link, h.mergesAt()}], h.lane)
		}
	}
}

// newMerge returns nil if none would pay.
func (n *Network) newMerge(all inflows, to *Link) *merge {
	m, from, senders := &merge{net: n, due: Never}, all[to].feeders, all[to].sendersToOrder()
	short := func(l *Link) bool { return l.Delay() < to.rate.TimeFor(shortestLane) }
	lanes := len(from)
	if m.shared = lanes > mostLanes || lanes > 1 && slices.ContainsFunc(from, short); m.shared {
		lanes = sharedLanes
	}
	if b, ok := all.findBundle(to); ok && !short(b.source) && (!m.shared || b.slowest >= b.source.rate) {
		m.bundled, from, senders = true, []*Link{b.source}, b.senders
	} else if m.shared {
		return nil
	}
	for _, l := range from {
		m.feeders = append(m.feeders, &l.wire)
	}
	m.init(lanes, m)
	m.host.merge = m
	m.reviewAt = reviewEvery
	m.wake.Init(n, m.run)
	m.host.takeTimers(n, senders)
	return m
}

func (m *merge) laneFor(feeder int) *lane {
	if m.shared {
		return &m.lanes[0]
	}
	return &m.lanes[feeder]
}

// sendersToOrder leaves out an agent that has the link to itself, as it catches up with its own timers.
func (in *inflow) sendersToOrder() []*Path {
	if len(in.senders) == 1 && in.link != nil && !in.through {
		return nil
	}
	return in.senders
}

// findFeeders returns the links at which events happen: of packets, or of the timers of sources.
// It fails if a link or an agent needs its packets at their true time, or if some are in the calendar already.
func (n *Network) findFeeders(all inflows) (links []*Link, ok bool) {
	for _, path := range n.paths {
		if in := all[path.first.link]; in.link == nil && path == in.senders[0] {
			links = append(links, path.first.link)
		}
		for h := &path.first; h.link != nil; h = h.next {
			if !path.runsAhead || h.link.served() || h.link.hasCarried() {
				return nil, false
			}
			if to := h.mergesAt(); to != nil && !slices.Contains(all[to].feeders, h.link) {
				if all[to].feeders = append(all[to].feeders, h.link); len(all[to].feeders) == 1 {
					links = append(links, to)
				}
			}
		}
	}
	return links, true
}

// mergesAt returns the link that a packet, or the answer to it, enters after its event at the end of h.
func (h *hop) mergesAt() *Link {
	switch next := h.next; {
	case h.direct():
		return nil
	case next.link != nil:
		return next.link
	case next.next != nil:
		return next.next.link
	}
	return nil
}

// mayTie reports whether two feeders of a link are alike, and get their packets from different events. Their packets
// may then come in step, and only the order of all events in the calendar tells which is first.
func (all inflows) mayTie(to *Link) bool {
	type kind struct {
		rate  units.BitsPerSecond
		delay units.Seconds
	}
	sources := map[kind]*Link{}
	for _, l := range all[to].feeders {
		source := l
		for in := all[l]; !in.merges && in.link != nil; in = all[source] {
			source = in.link
		}
		k := kind{l.rate, l.Delay()}
		if other, seen := sources[k]; seen && other != source {
			return true
		}
		sources[k] = source
	}
	return false
}
