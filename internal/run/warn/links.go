package warn

import (
	"slices"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// lossyLink is one direction of a link that might lose every packet, with its state at the end of the run.
type lossyLink struct {
	name, from, to string
	netsim.LinkState
}

// watchLosses probes only the links whose losses look severe, as a probe slows a link down.
func (w *Watcher) watchLosses() {
	for _, l := range w.Scenario.Links {
		if l.Wifi == nil && !severe(l.Loss) {
			continue
		}
		pair := w.Links[l.Name]
		for way, link := range pair {
			lossy := &lossyLink{name: l.Name, from: pair[1-way].To(), to: link.To()}
			link.Probe(w.Scenario.Duration, func(_ units.Seconds, s netsim.LinkState) units.Seconds {
				lossy.LinkState = s
				return netsim.Never
			})
			w.lossy = append(w.lossy, lossy)
		}
	}
}

func severe(l *netsim.Loss) bool {
	return l != nil && (l.Rate > 0.9 || l.BitErrorRate > 1e-3 || l.TwoState != nil && l.TwoState.Good.Rate > 0.9)
}

// ofSeveredLinks names the links that lost every packet, and reports whether there is one.
func (w *Watcher) ofSeveredLinks() (severed bool) {
	for _, l := range w.lossy {
		if l.Lost > 0 && (l.Lost == l.Entered || l.Carried == 0) {
			w.add(`link %q loses every packet from %q to %q; check its settings, in which a rate of 1 means 100%%`, l.name, l.from, l.to)
			severed = true
		}
	}
	return severed
}

// ofLinkSettings names settings that do not do to the traffic what they seem to say.
func (w *Watcher) ofLinkSettings() {
	if !slices.ContainsFunc(w.Scenario.Links, func(l scenario.Link) bool { return l.RED != nil || l.Discipline != nil || l.VariesOneWay() }) {
		return
	}
	largest := w.largestData()
	for _, l := range w.Scenario.Links {
		way, packet := netsim.Forward, largest[w.Links[l.Name][0]]
		if reverse := largest[w.Links[l.Name][1]]; reverse > packet {
			if packet == 0 && l.VariesOneWay() {
				w.add("link %q: %s", l.Name, l.VariesForACKsOnly())
			}
			way, packet = netsim.Reverse, reverse
		}
		if packet > 0 {
			w.ofQueue(l.Name, l.Along(way), packet)
		}
	}
}

// ofQueue takes the direction of a link that carries the largest packets, and their size.
func (w *Watcher) ofQueue(name string, l netsim.LinkConfig, packet units.Bytes) {
	switch {
	case l.RED != nil && l.RED.Bytes && 2*packet >= 3*l.RED.MeanPacket: // as under ns-2.35, whose unit is 500 bytes
		held := (units.Bytes(l.Queue)*l.RED.MeanPacket + packet - 1) / packet
		w.add("RED on link %q counts queue, min and max in units of %d bytes, so its queue of %d holds only %d packets of %d bytes; "+
			"set red.meanPacket to %[5]d, or red.bytes to false", name, l.RED.MeanPacket, l.Queue, held, packet)
	case l.Discipline != nil && !l.RateVaries():
		target, full := l.Discipline.Target(), l.Rate.TimeFor(units.Bytes(l.Queue-1)*packet)
		if full < target {
			w.add("the queue of link %q overflows at %.2g ms, before %s acts at its target of %.3g ms; raise queue from %d",
				name, msPerSecond*float64(full), l.Discipline.Name, msPerSecond*float64(target), l.Queue)
		}
	}
}

// largestData returns the size of the largest packet, ACKs aside, that crosses each direction of each declared link.
func (w *Watcher) largestData() map[*netsim.Link]units.Bytes {
	largest := map[*netsim.Link]units.Bytes{}
	note := func(p *scenario.Placement, size units.Bytes) {
		route, _ := w.Net.Route(p.From, p.To) // the layout has found it before
		for _, l := range route {
			largest[l] = max(largest[l], size)
		}
	}
	for _, p := range w.populations() {
		note(&p[0].Flow.Placement, p[0].WireSize)
	}
	for i := range w.Scenario.UDP {
		if s := &w.Scenario.UDP[i]; s.Copies() > 0 {
			note(&s.Placement, s.Packet)
		}
	}
	return largest
}
