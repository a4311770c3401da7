package scheduler

import (
	"slices"

	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/units"
)

// Link is what Plan must know of one direction of a link.
type Link struct {
	Wire          *link.Transmitter
	Rate          units.BitsPerSecond // its mean
	LeastSending  units.Seconds       // no transmission is shorter
	NeedsTrueTime bool                // its queue has events of its own, so it must not get a packet ahead of the calendar
	Reorders      bool                // packets reach its far end in another order than they entered
	InUse         bool                // a packet has entered it before the run

	// The rest is what Plan finds out.
	source      *Link   // a link before it, directly or through agents that answer. Without needsEvents it is the only one
	hasTransit  bool    // some packets come directly from another link
	senders     []*Path // the paths that begin at it
	needsEvents bool    // packets would reach it out of order, unless each waits for an event first
	feeders     []*Link // the links at whose far ends those events are
}

// Path is what Plan must know of a path, and what it decides for it.
type Path struct {
	Hops []Hop
	// RunsAhead is the promise of the path's sender that it hears only on Inbound, which may be nil,
	// sends only on this path, and has no timers but Timers.
	RunsAhead bool
	Inbound   *Path
	Timers    []*Timer
	// Reply is the path on which the sink sends, if the sink has made that promise.
	Reply *Path
	// SinkIgnoresClock is set if the sink neither sends nor keeps timers, so that it may get packets early.
	SinkIgnoresClock bool

	// SinkTimers is decided by Plan. If it is not nil, it must catch up before the sink gets a packet.
	SinkTimers *TimerGroup
}

// Hop is one link of a path, with what Plan decides about a packet that reaches its far end.
type Hop struct {
	Link     *Link
	HasEvent bool  // the packet waits there for its event. If not, it goes on at once, with a time in the future
	Lane     *Lane // in which it waits; nil for the calendar
}

// ManyPaths is the number of paths from which a run no longer fits in the processor's cache.
const ManyPaths = 1000

// Plan decides where packets need events. They need none before a link that gets them in order of time anyway.
func (s *Scheduler) Plan(paths []*Path) {
	links := findSources(paths)
	if len(paths) >= ManyPaths {
		addEventsForPrefetching(paths)
	}
	for _, path := range paths {
		breakLoop(path.firstLink(), links)
	}
	for _, path := range paths {
		for i := range path.Hops {
			if next := path.linkAfter(i); next != nil {
				path.Hops[i].HasEvent = next.needsEvents
			} else {
				path.Hops[i].HasEvent = !path.SinkIgnoresClock || path.Hops[i].Link.Reorders
			}
		}
	}
	for _, path := range paths {
		if l := path.firstLink(); path == l.senders[0] && l.needsTimerGroup() {
			s.groupTimers(l.senders)
		}
	}
	if len(paths) < ManyPaths { // only the calendar prefetches the memory of agents
		s.addMerges(paths)
	}
}

func (path *Path) firstLink() *Link { return path.Hops[0].Link }

// linkAfter returns the link that a packet enters after hop i, or that the reply to it enters. It is nil if there is none.
func (path *Path) linkAfter(i int) *Link {
	switch {
	case i+1 < len(path.Hops):
		return path.Hops[i+1].Link
	case path.Reply != nil:
		return path.Reply.firstLink()
	}
	return nil
}

// findSources notes at each link where its packets come from, and whether it needs events. It returns the number of links.
func findSources(paths []*Path) (links int) {
	for _, path := range paths {
		var before *Link
		if in := path.Inbound; in != nil {
			before = in.Hops[len(in.Hops)-1].Link
		}
		for i, hop := range path.Hops {
			l := hop.Link
			if !l.hasTransit && l.senders == nil {
				links++
			}
			if i == 0 {
				l.senders = append(l.senders, path)
			} else {
				l.hasTransit = true
			}
			if l.NeedsTrueTime {
				l.needsEvents = true
			}
			if before != nil {
				l.addSource(before)
			}
			before = l
		}
	}
	for _, path := range paths {
		// A sender that keeps to the calendar must not be overtaken, and neither must a timer by packets in transit.
		if l := path.firstLink(); !path.RunsAhead || l.hasTransit && len(path.Timers) > 0 {
			l.needsEvents = true
		}
	}
	return links
}

func (l *Link) addSource(source *Link) {
	if source.Reorders || l.source != nil && l.source != source {
		l.needsEvents = true
	}
	l.source = source
}

// addEventsForPrefetching gives a packet an event after a queue that has held it. The queue's own event cannot know
// which packet it will send, so the memory of that packet's further hops could not be fetched in time.
func addEventsForPrefetching(paths []*Path) {
	for _, path := range paths {
		for i, hop := range path.Hops {
			if next := path.linkAfter(i); next != nil && hop.Link.NeedsTrueTime {
				next.needsEvents = true
			}
		}
	}
}

// breakLoop gives a link events if its packets, or the replies to them, could come back to it without any.
// A packet would otherwise go round until the end of the run before the next one is sent.
func breakLoop(start *Link, links int) {
	l := start
	for range links {
		if l.needsEvents || l.source == nil {
			return
		}
		if l.source == start {
			start.needsEvents = true
		}
		l = l.source
	}
}

// needsTimerGroup reports whether an agent that sends into l could run ahead of another such agent's timer.
func (l *Link) needsTimerGroup() bool {
	hasTimers := func(path *Path) bool { return len(path.Timers) > 0 }
	return !l.needsEvents && l.source != nil && len(l.senders) > 1 && slices.ContainsFunc(l.senders, hasTimers)
}

func (s *Scheduler) groupTimers(senders []*Path) {
	group := s.newTimerGroup(senders)
	for _, path := range senders {
		if path.Inbound != nil {
			path.Inbound.SinkTimers = group
		}
	}
}
