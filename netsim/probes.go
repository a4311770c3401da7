package netsim

import "github.com/westbench/westbench/netsim/units"

// A Probe reads its subject as it stood at a time, and returns the next time, Never or NextChange.
type Probe func(at units.Seconds) (next units.Seconds)

// NextChange asks for a reading just before the subject next changes, or at the end of the run.
const NextChange units.Seconds = -1

// Probes are the probes of one link or agent. They make no events, so they cannot change a run:
// the subject calls CatchUp before it changes, and the network does when the run ends.
// Embed it by value and call Init.
type Probes struct {
	next    units.Seconds // the earliest time of those pending
	pending []pendingProbe
	net     *Network
}

type pendingProbe struct {
	at   units.Seconds
	read Probe
}

// Init prepares an empty set.
func (ps *Probes) Init(n *Network) { *ps = Probes{next: Never, net: n} }

// Add calls read at first, and then whenever it asks.
func (ps *Probes) Add(first units.Seconds, read Probe) {
	if len(ps.pending) == 0 {
		ps.net.probes = append(ps.net.probes, ps)
	}
	ps.pending = append(ps.pending, pendingProbe{first, read})
	ps.next = min(ps.next, first)
}

// Due reports whether CatchUp has something to do.
func (ps *Probes) Due(now units.Seconds) bool { return ps.next <= now }

// CatchUp takes every reading that is due by now.
func (ps *Probes) CatchUp(now units.Seconds) {
	if ps.Due(now) {
		ps.readUntil(now)
	}
}

//go:noinline
func (ps *Probes) readUntil(now units.Seconds) {
	ps.next = Never
	for i := range ps.pending {
		p := &ps.pending[i]
		for p.at <= now && p.at != NextChange {
			p.at = p.read(p.at)
		}
		if p.at == NextChange {
			p.at = p.read(now)
		}
		ps.next = min(ps.next, p.at)
	}
}
