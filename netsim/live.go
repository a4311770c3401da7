package netsim

import "github.com/westbench/westbench/netsim/units"

// Live is a run that follows its caller's clock, so that packets from outside can cross the links.
type Live struct {
	net *Network
	// notice is the least time from any event to the arrival of an outside packet that the event brings about.
	notice units.Seconds
}

// Start begins a run in place of Run. The caller sends on the given paths, at the instants that Advance returns.
// Their agents get each packet as soon as its time of arrival is known, which may be long before that time.
func (n *Network) Start(outside ...*Path) (*Live, error) {
	for _, path := range outside {
		path.sinkIgnoresClock = true
	}
	if err := n.start(); err != nil {
		return nil, err
	}
	l := &Live{net: n, notice: Never}
	for _, path := range outside {
		var sinceEvent units.Seconds
		for h := range path.linkHops {
			sinceEvent += h.link.wire.Delay
			if h.hasEvent() {
				sinceEvent = 0
			}
		}
		l.notice = min(l.notice, sinceEvent)
	}
	return l, nil
}

// Advance runs all events up to a time, which must not go back.
func (l *Live) Advance(to units.Seconds) Instant {
	n := l.net
	for more := true; more && n.failure == nil; {
		more = n.scheduler.Run(to)
	}
	n.scheduler.Now = Instant{At: to, Scheduled: to}
	return n.scheduler.Now
}

// Due returns the time by which Advance must be called, for the agents to get their packets in time.
func (l *Live) Due() units.Seconds { return min(l.net.scheduler.NextEvent()+l.notice, Never) }

// Err reports a queue discipline that has failed, after which Advance does nothing.
func (l *Live) Err() error { return l.net.failure }

// Finish runs what is left, and takes the last readings.
func (l *Live) Finish() error {
	l.Advance(l.net.end())
	return l.net.finish()
}
