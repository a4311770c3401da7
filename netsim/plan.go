package netsim

import (
	"slices"

	"github.com/westbench/westbench/netsim/internal/scheduler"
)

// dropIdlePaths forgets the paths on which nothing will be sent. Which hops have events decides some ties,
// so such a path would change the fate of other packets.
func (n *Network) dropIdlePaths() {
	expires := func(t *Timer) bool { return t.Deadline() < n.end() }
	used := make(map[*Path]bool, len(n.paths))
	for _, path := range n.paths {
		if !path.runsAhead || path.first.link.inUse() || slices.ContainsFunc(path.timers, expires) {
			for ; path != nil && !used[path]; path = path.reply {
				used[path] = true
			}
		}
	}
	n.paths = slices.DeleteFunc(n.paths, func(path *Path) bool { return !used[path] })
	for i, path := range n.paths {
		path.number = i
	}
}

// planEvents describes the paths to the scheduler, and notes in their hops what it decides.
func (n *Network) planEvents() {
	d := description{links: map[*Link]*scheduler.Link{}, paths: make(map[*Path]*scheduler.Path, len(n.paths))}
	plans := make([]*scheduler.Path, len(n.paths))
	for i, path := range n.paths {
		plans[i] = d.ofPath(path)
	}
	n.scheduler.Plan(plans)
	users := make(map[*Link]int, len(d.links))
	for _, path := range n.paths {
		for h := range path.linkHops {
			users[h.link]++
		}
	}
	for i, path := range n.paths {
		h := &path.first
		path.takesPacketsEarly = path.runsAhead && users[h.link] == 1 && h.link.queue == nil && !h.link.inUse()
		for _, planned := range plans[i].Hops {
			h.lane = planned.Lane
			if !planned.HasEvent {
				h.exit = toNextHop
			}
			h = h.next
		}
		path.sinkTimers = plans[i].SinkTimers
		h.inTimerGroup = path.sinkTimers != nil
		if !path.last.hasEvent() && !h.inTimerGroup {
			path.last.exit = toSink
		}
	}
}

// description holds what the scheduler is told of each link and path.
type description struct {
	links map[*Link]*scheduler.Link
	paths map[*Path]*scheduler.Path
}

func (d description) ofLink(l *Link) *scheduler.Link {
	described := d.links[l]
	if described == nil {
		described = &scheduler.Link{
			Wire: &l.wire, Rate: l.meanRate, LeastSending: l.leastSending(),
			NeedsTrueTime: l.queue != nil, Reorders: l.reorders(), InUse: l.inUse(),
		}
		d.links[l] = described
	}
	return described
}

func (d description) ofPath(path *Path) *scheduler.Path {
	if described := d.paths[path]; described != nil || path == nil {
		return described
	}
	described := &scheduler.Path{RunsAhead: path.runsAhead, SinkIgnoresClock: path.sinkIgnoresClock}
	d.paths[path] = described
	for h := range path.linkHops {
		described.Hops = append(described.Hops, scheduler.Hop{Link: d.ofLink(h.link)})
	}
	for _, t := range path.timers {
		described.Timers = append(described.Timers, &t.timer)
	}
	described.Inbound, described.Reply = d.ofPath(path.inbound), d.ofPath(path.reply)
	return described
}
