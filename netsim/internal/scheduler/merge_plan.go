package scheduler

import (
	"slices"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// leastLookahead is what the merging link must be able to send during the delay of each link that bounds its lookahead.
// A merge of several lanes is faster than the calendar only if one event takes several packets.
const leastLookahead units.Bytes = 4000

// addMerges moves packets' events from the calendar to merges, if that can change no order.
func (s *Scheduler) addMerges(paths []*Path) {
	if !allowMerges(paths) {
		return
	}
	links := findFeeders(paths)
	if slices.ContainsFunc(links, (*Link).hasTwinFeeders) {
		return
	}
	merges := map[*Link]*merge{}
	for _, l := range links {
		if l.gainsByMerge() {
			merges[l] = s.newMerge(l)
		}
	}
	for _, path := range paths {
		for i := range path.Hops {
			hop, next := &path.Hops[i], path.linkAfter(i)
			if m := merges[next]; hop.HasEvent && m != nil {
				hop.Lane = &m.selector.lanes[slices.Index(next.feeders, hop.Link)]
			}
		}
	}
}

// allowMerges reports false if any link or agent needs its packets at their true time,
// if a link reorders them, or if some are in the calendar already.
func allowMerges(paths []*Path) bool {
	forbids := func(h Hop) bool { return h.Link.NeedsTrueTime || h.Link.Reorders || h.Link.InUse }
	for _, path := range paths {
		if !path.RunsAhead || slices.ContainsFunc(path.Hops, forbids) {
			return false
		}
	}
	return true
}

// findFeeders lists each link's feeders. It returns the links that have any, and those that only timers send into.
func findFeeders(paths []*Path) (links []*Link) {
	for _, path := range paths {
		if l := path.firstLink(); l.source == nil && path == l.senders[0] {
			links = append(links, l)
		}
		for i, hop := range path.Hops {
			next := path.linkAfter(i)
			if !hop.HasEvent || next == nil || slices.Contains(next.feeders, hop.Link) {
				continue
			}
			next.feeders = append(next.feeders, hop.Link)
			if len(next.feeders) == 1 {
				links = append(links, next)
			}
		}
	}
	return links
}

// hasTwinFeeders reports whether two feeders of l have the same rate and delay, and get their packets from different events.
// Their packets may then arrive in step, and only the order of all events in the calendar tells which is first.
func (l *Link) hasTwinFeeders() bool {
	type kind struct {
		rate  units.BitsPerSecond
		delay units.Seconds
	}
	origins := map[kind]*Link{}
	for _, feeder := range l.feeders {
		origin := feeder
		for !origin.needsEvents && origin.source != nil {
			origin = origin.source
		}
		k := kind{feeder.Rate, feeder.Wire.Delay}
		if other, seen := origins[k]; seen && other != origin {
			return true
		}
		origins[k] = origin
	}
	return false
}

func (l *Link) gainsByMerge() bool {
	short := func(feeder *Link) bool { return l.isTooShort(feeder) && l.sourceOfHost(feeder) == nil }
	return len(l.feeders) <= 1 || len(l.feeders) <= mostLanes && !slices.ContainsFunc(l.feeders, short)
}

// isTooShort reports whether another link has too little delay to give l a lookahead.
func (l *Link) isTooShort(other *Link) bool {
	return other.Wire.Delay < l.Rate.TimeFor(leastLookahead)
}

// sourceOfHost takes one of several feeders. If that is the access link of one host, it returns the link that carries
// all that reaches the host. It returns nil for any other feeder, and where that link is too short.
func (l *Link) sourceOfHost(feeder *Link) *Link {
	isAccessLink := len(feeder.senders) == 1 && !feeder.hasTransit && !feeder.needsEvents
	if len(l.feeders) == 1 || !isAccessLink || feeder.source == nil {
		return nil
	}
	source := feeder.source
	for !source.needsEvents && source.source != nil && len(source.senders) == 0 {
		source = source.source
	}
	if l.isTooShort(source) {
		return nil
	}
	return source
}

func (s *Scheduler) newMerge(l *Link) *merge {
	m := &merge{calendar: &s.Calendar, wakeAt: events.Never}
	m.hosts.leastTransit = events.Never
	var hostPaths []*Path
	for _, feeder := range l.feeders {
		if source := l.sourceOfHost(feeder); source != nil {
			hostPaths = append(hostPaths, feeder.senders[0])
			m.hosts.sources.add(source)
			m.hosts.leastTransit = min(m.hosts.leastTransit, feeder.leastTransit())
		} else {
			m.feeders.add(feeder)
		}
	}
	m.selector.init(len(l.feeders), m)
	s.InitTimer(&m.wake, m.run)

	senders := l.senders
	if len(senders) == 1 && l.source != nil && !l.hasTransit {
		senders = nil // an agent that has the link to itself catches up with its own timers
	}
	m.timers.merge, m.hosts.timers.merge = m, m
	m.timers.init(s, senders)
	m.hosts.timers.init(s, hostPaths)
	return m
}
