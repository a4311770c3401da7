package simulate

import (
	"cmp"
	"slices"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// windowWatch counts how often a flow's congestion window has reached the receiver's.
// One look at the end would miss a flow that has just had a loss.
type windowWatch struct{ looks, reached int }

// watchWindow looks at even times, while the flow has data to send.
func (f *flow) watchWindow(end units.Seconds) {
	const looks = 16
	window := float64(f.Flow.TCP.Window)
	from, to := f.During[0].From, min(f.During[len(f.During)-1].To, end)
	if window == 0 || f.Conn == nil || to <= from {
		return
	}
	step, left := (to-from)/looks, looks
	f.Conn.ProbeSender(from+step/2, func(at units.Seconds) units.Seconds {
		if f.ActiveBetween(at, at+step) > 0 {
			f.window.looks++
			if f.Conn.State().Window.Cwnd >= window {
				f.window.reached++
			}
		}
		if left--; left == 0 {
			return netsim.Never
		}
		return at + step
	})
}

func (f *flow) reachesWindow() bool {
	window, w := float64(f.Flow.TCP.Window), f.window
	return w.reached > 0 && 4*w.reached >= w.looks || window > 0 && f.Counters().State().Window.Cwnd > window
}

// load tells whether a flow met a full link. A probe would slow a plain link down, so that one's use is reckoned
// from the flows' totals. A wifi link does not carry its nominal rate, and is full when packets wait at it.
type load struct {
	*run
	use    map[*netsim.Link]*curve // the share of the link's time
	probed map[*netsim.Link]*curve
}

// fullUse is the share of its time from which a link counts as full.
const fullUse = 0.9

func (r *run) watchLoad() *load {
	l := &load{run: r, probed: map[*netsim.Link]*curve{}}
	if !slices.ContainsFunc(r.flows, func(f *flow) bool { return f.Flow.TCP.Window > 0 }) {
		return l
	}
	for _, f := range r.flows {
		f.watchWindow(r.sc.Duration)
	}
	for _, declared := range r.sc.Links {
		if declared.Wifi != nil {
			pair := r.links[declared.Name]
			waits := watchWaiting(pair[:], r.sc.Duration)
			l.probed[pair[0]], l.probed[pair[1]] = waits, waits
		}
	}
	return l
}

// watchWaiting gives 1 while a packet waits at any of the links, which share a channel.
func watchWaiting(links []*netsim.Link, end units.Seconds) *curve {
	const looks = 256
	waits, step, seen := &curve{}, end/looks, map[units.Seconds]bool{}
	for _, link := range links {
		link.Probe(step/2, func(at units.Seconds, s netsim.LinkState) units.Seconds {
			if s.Waiting > 0 && !seen[at] {
				seen[at] = true
				waits.raise([]netsim.Interval{{From: at - step/2, To: at + step/2}}, 1)
			}
			return at + step
		})
	}
	return waits
}

// fullFor reports whether a link of the flow's data or of its ACKs was full while it ran.
func (l *load) fullFor(f *flow) bool {
	if l.use == nil {
		l.reckon()
	}
	life := f.Life(l.sc.Duration)
	return slices.ContainsFunc(slices.Concat(l.route(f.From, f.To), l.route(f.To, f.From)), func(link *netsim.Link) bool {
		return cmp.Or(l.probed[link], l.use[link]).mean(life) >= fullUse
	})
}

func (l *load) reckon() {
	l.use = map[*netsim.Link]*curve{}
	spread := func(from, to string, bits float64, periods []netsim.Interval) {
		for _, link := range l.route(from, to) {
			if l.use[link] == nil {
				l.use[link] = &curve{}
			}
			var room float64
			for _, p := range periods {
				room += float64(link.MeanRate(p.From, p.To)) * float64(p.To-p.From)
			}
			l.use[link].raise(periods, bits/max(1, room))
		}
	}
	const ackSize units.Bytes = 40
	end := l.sc.Duration
	for _, f := range l.flows {
		o, life := f.Flow.TCP, f.Life(end)
		segments := float64(f.Counters().Delivered() / o.Segment)
		spread(f.From, f.To, segments*f.WireSize.Bits(), life)
		if o.DelayedAck {
			segments /= 2
		}
		spread(f.To, f.From, segments*ackSize.Bits(), life)
	}
	for _, s := range l.layout.Sources {
		spread(s.From, s.To, float64(meanRate(s, end))*float64(end), scenario.Intersect(s.During, []netsim.Interval{{To: end}}))
	}
}
