package netsim

import "slices"

// inflow is where a link's packets come from.
type inflow struct {
	link    *Link   // the link before it, directly or through agents that answer
	through bool    // some packets do come directly
	senders []*Path // the paths that begin at the link
	merges  bool    // packets reach it in no fixed order, so each needs an event
	feeders []*Link // the links at whose far ends those events are, as findFeeders lists them
}

type inflows map[*Link]*inflow

// fold marks the steps that need no event: those after which packets come in order of time by themselves.
func (n *Network) fold() {
	n.dropIdlePaths()
	all := findInflows(n.paths)
	for _, path := range n.paths {
		all.breakLoop(path.first.link)
	}
	for _, path := range n.paths {
		last := path.last
		for h := &path.first; h != last; h = h.next {
			h.lane = all[h.next.link].lane()
		}
		if sink := last.next; path.reply != nil {
			sink.next = &path.reply.first
			last.lane = all[sink.next.link].lane()
		}
	}
	for _, path := range n.paths {
		if in := all[path.first.link]; path == in.senders[0] && in.needsHost() {
			n.addHost(in.senders)
		}
	}
	if len(n.paths) < manyPaths { // a merge does not fetch agents ahead
		n.addMerges(all)
	}
}

// lane returns where packets wait before they enter the link.
func (in *inflow) lane() *lane {
	if in.merges {
		return inCalendar
	}
	return nil
}

// dropIdlePaths forgets the paths on which nothing will be sent. Which steps have events decides some ties,
// so such a path would change the fate of other packets.
func (n *Network) dropIdlePaths() {
	used := make(map[*Path]bool, len(n.paths))
	use := func(path *Path) {
		for ; path != nil && !used[path]; path = path.reply {
			used[path] = true
		}
	}
	for _, path := range n.paths {
		if !path.runsAhead || path.first.link.hasCarried() || slices.ContainsFunc(path.timers, func(t *Timer) bool { return t.deadline.At < n.end }) {
			use(path)
		}
	}
	n.paths = slices.DeleteFunc(n.paths, func(path *Path) bool { return !used[path] })
	for i, path := range n.paths {
		path.number = i
	}
}

func findInflows(paths []*Path) inflows {
	all := make(inflows, 2*len(paths))
	for _, path := range paths {
		var before *Link
		if path.asked != nil {
			before = path.asked.last.link
		}
		for h := &path.first; h.link != nil; h = h.next {
			in := all[h.link]
			if in == nil {
				in = &inflow{merges: h.link.served()}
				all[h.link] = in
			}
			if h == &path.first {
				in.senders = append(in.senders, path)
			} else {
				in.through = true
			}
			if before != nil {
				in.merges = in.merges || in.link != nil && in.link != before
				in.link = before
			}
			before = h.link
		}
	}
	for _, in := range all {
		for _, path := range in.senders {
			in.merges = in.merges || !path.runsAhead || in.through && len(path.timers) > 0
		}
	}
	return all
}

// breakLoop gives a link events if its packets could come back to it without any, and so never return.
func (all inflows) breakLoop(start *Link) {
	in := all[start]
	for range len(all) {
		if in.merges || in.link == nil {
			return
		}
		if in.link == start {
			all[start].merges = true
		}
		in = all[in.link]
	}
}

// needsHost reports whether an agent that runs ahead could pass another's timer.
func (in *inflow) needsHost() bool {
	return !in.merges && in.link != nil && len(in.senders) > 1 && haveTimers(in.senders)
}

func haveTimers(senders []*Path) bool {
	return slices.ContainsFunc(senders, func(path *Path) bool { return len(path.timers) > 0 })
}
