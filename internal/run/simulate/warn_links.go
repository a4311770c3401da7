package simulate

import (
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// lossWatch is what became of the packets at the links that might lose them all.
type lossWatch []*watchedLink

type watchedLink struct {
	name, from, to string
	netsim.LinkState
}

// watchLosses spares the usual lossy link the cost of a probe.
func (r *run) watchLosses() lossWatch {
	var all lossWatch
	for _, l := range r.sc.Links {
		if l.Wifi == nil && !severe(l.Loss) {
			continue
		}
		pair := r.links[l.Name]
		for way, link := range pair {
			w := &watchedLink{name: l.Name, from: pair[1-way].To(), to: link.To()}
			link.Probe(r.sc.Duration, func(_ units.Seconds, s netsim.LinkState) units.Seconds {
				w.LinkState = s
				return netsim.Never
			})
			all = append(all, w)
		}
	}
	return all
}

func severe(l *netsim.Loss) bool {
	return l != nil && (l.Rate > 0.9 || l.BitErrorRate > 1e-3 || l.TwoState != nil && l.TwoState.Good.Rate > 0.9)
}

// warn reports whether it had a reason to.
func (all lossWatch) warn(w *warnings) (severed bool) {
	for _, l := range all {
		if l.Lost > 0 && (l.Lost == l.Entered || l.Carried == 0) {
			w.add(`link %q loses every packet from %q to %q; check its settings, in which a rate of 1 means 100%%`, l.name, l.from, l.to)
			severed = true
		}
	}
	return severed
}

// warnOfLinks names settings that do not do to the traffic what they seem to say.
func (r *run) warnOfLinks(w *warnings) {
	var largest map[*netsim.Link]units.Bytes
	for _, l := range r.sc.Links {
		if l.RED == nil && l.Discipline == nil && !l.VariesOneWay() {
			continue
		}
		if largest == nil {
			largest = r.largestData()
		}
		forward, reverse := largest[r.links[l.Name][0]], largest[r.links[l.Name][1]]
		if forward > 0 {
			warnOfShortCoDel(w, l.Name, l.LinkConfig, forward)
		} else if reverse > 0 {
			warnOfShortCoDel(w, l.Name, l.Along(netsim.Reverse), reverse)
		}
		if l.VariesOneWay() && forward == 0 && reverse > 0 {
			w.add("link %q: %s", l.Name, l.VariesForACKsOnly())
		}
		if size := max(forward, reverse); l.RED != nil && l.RED.Bytes && 2*size >= 3*l.RED.MeanPacket {
			queue := l.Queue
			if reverse > forward {
				queue = l.Along(netsim.Reverse).Queue
			}
			held := (units.Bytes(queue)*l.RED.MeanPacket + size - 1) / size
			w.add("RED on link %q counts queue, min and max in units of %d bytes, so its queue of %d holds only %d packets of %d bytes; "+
				"set red.meanPacket to %[5]d, or red.bytes to false", l.Name, l.RED.MeanPacket, queue, held, size)
		}
	}
}

// warnOfShortCoDel takes one direction of a link, and its largest packet.
func warnOfShortCoDel(w *warnings, name string, l netsim.LinkConfig, size units.Bytes) {
	if l.Discipline == nil || l.RateVaries() {
		return
	}
	if target, full := l.Discipline.Target(), l.Rate.TimeFor(units.Bytes(l.Queue-1)*size); full < target {
		w.add("the queue of link %q overflows at %.2g ms, before %s acts at its target of %.3g ms; raise queue from %d",
			name, msPerSecond*float64(full), l.Discipline.Name, msPerSecond*float64(target), l.Queue)
	}
}

// largestData returns the size of the largest packet, ACKs aside, whose route crosses each declared link.
func (r *run) largestData() map[*netsim.Link]units.Bytes {
	largest := map[*netsim.Link]units.Bytes{}
	note := func(p *scenario.Placement, size units.Bytes) {
		if p.Copies() > 0 {
			for _, l := range r.route(p.From, p.To) {
				largest[l] = max(largest[l], size)
			}
		}
	}
	for _, p := range r.populations() {
		note(&p[0].Flow.Placement, p[0].WireSize)
	}
	for i := range r.sc.UDP {
		note(&r.sc.UDP[i].Placement, r.sc.UDP[i].Packet)
	}
	return largest
}

// route returns links of the network that runs, unlike the routes of the layout.
func (r *run) route(from, to string) []*netsim.Link {
	links, _ := r.net.Route(from, to) // the layout has found it before
	return links
}
