package netsim

import (
	"slices"

	"github.com/westbench/westbench/netsim/internal/events"
)

// A small network needs no calendar. Its packets wait in the lanes of one race, and its timers in a sorted list.
// The order of events is the same.

// mostListed is the number of timers up to which a list is the fastest queue.
const mostListed = 32

// leaveCalendar makes the network a small one, if it is small enough and has promised to stay so.
func (n *Network) leaveCalendar() {
	var links []*Link
	var hops []*hop
	for _, path := range n.paths {
		for h := &path.first; h.link != nil; h = h.next {
			if h.lane == inCalendar {
				if hops = append(hops, h); !slices.Contains(links, h.link) {
					links = append(links, h.link)
				}
			}
			if !path.runsAhead || h.link.hasCarried() || len(links) > mostLanes {
				return
			}
		}
	}
	timers := slices.DeleteFunc(n.timers, func(t *Timer) bool { return t.host != nil })
	if len(timers) > mostListed {
		return
	}
	n.small = true
	n.race.init(len(links), nil)
	for _, h := range hops {
		h.lane = &n.race.lanes[slices.Index(links, h.link)]
	}
	n.list.Init()
	n.list.Add(&events.Entry{When: events.Instant{At: n.end, Scheduled: -Never}})
	for _, t := range timers {
		if !t.listed && t.event != nil { // one that had Init twice is here twice
			n.list.Add(&t.event.entry)
		}
		t.listed = true
	}
}

// runSmall is runEvents for a small network. The last entry of its list is the end of the run.
func (n *Network) runSmall() bool {
	r := &n.race
	r.review()
	n.now = events.Instant{At: max(n.now.At, min(r.earliest(), n.list.First().When.At)), Scheduled: -Never}
	for range eventsPerTurn {
		if timer := n.list.First(); r.latest() >= timer.When.At && (r.earliest() > timer.When.At || !r.leads(timer)) {
			if timer.When.At >= n.end {
				return false
			}
			n.list.Drop()
			packetOf(timer).timer.reach(timer.When)
			continue
		}
		l := r.lead()
		p := l.take()
		r.enter(l)
		l.fetchAhead(p)
		n.forward(outer(p.entry.When), p, p.hop)
	}
	return true
}

// leads reports whether the next packet comes before an event that is all but simultaneous.
//
//go:noinline
func (r *race) leads(e *events.Entry) bool {
	l := r.lead()
	r.enter(l)
	return l.first.entry.Leads(e)
}
