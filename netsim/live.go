package netsim

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// Live is a run that follows its caller's clock, so that packets from outside can cross the links.
type Live struct {
	net  *Network
	lead units.Seconds // the least time from any event to an arrival from outside that it brings about
}

// Start begins a run in place of Run. The caller sends on the given paths, at the instants that Advance returns.
// Their agents get each packet as soon as its time of arrival is known, which may be long before that time.
func (n *Network) Start(outside ...*Path) (*Live, error) {
	if err := n.begin(); err != nil {
		return nil, err
	}
	l := &Live{net: n, lead: Never}
	for _, path := range outside {
		var sinceEvent units.Seconds
		path.last.lane = nil
		for h := &path.first; h.link != nil; h = h.next {
			if sinceEvent += h.link.Delay(); !h.direct() {
				sinceEvent = 0
			}
		}
		l.lead = min(l.lead, sinceEvent)
	}
	return l, nil
}

// Advance runs all events up to a time, which must not go back.
func (l *Live) Advance(to units.Seconds) Instant {
	n := l.net
	for n.failure == nil && l.nextEvent() <= to {
		n.run(packetOf(n.events.Take()))
	}
	n.now = events.Instant{At: to, Scheduled: to}
	return outer(n.now)
}

// Due returns the time by which Advance must be called, for the agents to get their packets in time.
func (l *Live) Due() units.Seconds { return min(l.nextEvent()+l.lead, Never) }

func (l *Live) nextEvent() units.Seconds {
	if e := l.net.events.Next(); e != nil {
		return e.When.At
	}
	return Never
}

// Err reports a queue discipline that has failed, after which Advance does nothing.
func (l *Live) Err() error { return l.net.failure }

// Finish runs what is left, and takes the last readings.
func (l *Live) Finish() error {
	l.Advance(l.net.end)
	return l.net.finish()
}
