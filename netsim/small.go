package netsim

import "slices"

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
	n.race.init(len(links))
	for _, h := range hops {
		h.lane = &n.race.lanes[slices.Index(links, h.link)]
	}
	n.list.Init()
	for _, t := range timers {
		if t.list == nil && t.event != nil { // one that had Init twice is here twice
			n.list.Add(&t.event.entry)
		}
		t.list = &n.list
	}
}

// runSmall is runEvents for a small network.
func (n *Network) runSmall() bool {
	for range eventsPerTurn {
		timer := n.list.First()
		if n.race.bound() <= timer.When.At {
			l := n.race.lead()
			if l.next < n.end && (l.next < timer.When.At || l.first.entry.Leads(timer)) {
				p := l.take()
				l.fetchAhead(p)
				n.race.enter(l)
				n.now = p.entry.When
				n.forward(outer(n.now), p, p.hop)
				continue
			}
			n.race.enter(l)
		}
		if timer.When.At >= n.end {
			return false
		}
		n.list.Drop()
		n.now = timer.When
		packetOf(timer).timer.reach(n.now)
	}
	return true
}
