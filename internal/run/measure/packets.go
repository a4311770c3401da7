package measure

import (
	"math"
	"sort"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// traffic is a flow or a UDP source whose packets can be watched.
type traffic interface {
	// OnPaths calls watch with the paths of each connection, in the order of travel, before anything is sent on them.
	OnPaths(watch func(data, acks []*netsim.Path))
}

// OnPaths calls watch with the paths of each of the flow's connections, before anything is sent on them.
func (f *TCPFlow) OnPaths(watch func(data, acks []*netsim.Path)) {
	if w := f.Transfers; w != nil {
		w.OnPaths(watch)
	} else {
		watch(f.Conn.Paths())
	}
}

// sampler takes one sample of a quantity.
type sampler func(at units.Seconds, v float64)

// watchTraffic takes what can be told from packets alone, and so of flows and sources alike.
func (t *meter) watchTraffic(name string, of traffic) track {
	if t.kind == scenario.PerPacket {
		return t.watchPackets(name, of)
	}
	return t.watchFates(name, of)
}

// watchPackets samples a quantity that single packets have.
func (t *meter) watchPackets(name string, of traffic) track {
	got := newSamples(t)
	add := func(at units.Seconds, v float64) {
		if within(t.periods, at) {
			got.add(at, v)
		}
	}
	of.OnPaths(func(data, acks []*netsim.Path) { watchQuantity(t.Of, data, acks, add) })
	return track{name: name, samples: got}
}

func watchQuantity(of string, data, acks []*netsim.Path, add sampler) {
	sequence := func(at units.Seconds, h *netsim.Header) { add(at, float64(h.Seq)) }
	highest := -1
	advances := func(h *netsim.Header) bool {
		before := highest
		highest = max(highest, h.Seq)
		return highest > before
	}
	switch of {
	case "delay":
		last(data).Watch(netsim.Watcher{Arrived: func(at units.Seconds, h *netsim.Header) { add(at, ageOf(h.Stamp, at)) }})
	case "jitter":
		jitter := newJitter()
		last(data).Watch(netsim.Watcher{Arrived: func(at units.Seconds, h *netsim.Header) { add(at, jitter.next(ageOf(h.Stamp, at))) }})
	case "exactRtt":
		last(acks).Watch(netsim.Watcher{Arrived: func(at units.Seconds, h *netsim.Header) {
			if advances(h) { // a duplicate echoes the time of an older segment
				add(at, ageOf(h.Stamp, at))
			}
		}})
	case "sentSequence":
		data[0].Watch(netsim.Watcher{Sent: sequence})
	case "resentSequence":
		data[0].Watch(netsim.Watcher{Sent: func(at units.Seconds, h *netsim.Header) {
			if !advances(h) {
				sequence(at, h)
			}
		}})
	case "ackSequence":
		last(acks).Watch(netsim.Watcher{Arrived: sequence})
	case "dropSequence":
		for _, path := range data {
			path.Watch(netsim.Watcher{Lost: sequence})
		}
	}
}

func last(paths []*netsim.Path) *netsim.Path { return paths[len(paths)-1] }

// ageOf returns the milliseconds since a packet, or the segment that an ACK echoes, was sent.
func ageOf(stamp, now units.Seconds) float64 { return msPerSecond * float64(now-stamp) }

// jitter tells how much each delay differs from the one before: |D| of RFC 3550, section 6.4.1. The first has none.
type jitter struct{ before float64 }

func newJitter() jitter { return jitter{math.NaN()} }

func (j *jitter) next(delay float64) float64 {
	change := math.Abs(delay - j.before)
	j.before = delay
	return change
}

// watchFates counts the packets that are sent, or the share of them that is lost. Each belongs to the step in which it was sent.
func (t *meter) watchFates(name string, of traffic) track {
	steps := t.steps()
	type fates struct{ sent, lost float64 }
	counts := make([]fates, len(steps))
	count := func(add fates) func(units.Seconds, *netsim.Header) {
		return func(_ units.Seconds, h *netsim.Header) {
			i := sort.Search(len(steps), func(i int) bool { return steps[i].To > h.Stamp })
			if i < len(steps) && steps[i].From <= h.Stamp {
				counts[i] = fates{counts[i].sent + add.sent, counts[i].lost + add.lost}
			}
		}
	}
	of.OnPaths(func(data, _ []*netsim.Path) {
		for _, path := range data {
			w := netsim.Watcher{Sent: count(fates{sent: 1}), Lost: count(fates{lost: 1})}
			if path != last(data) { // what an agent only passes on is not sent twice
				w.Arrived = count(fates{sent: -1})
			}
			path.Watch(w)
		}
	})
	shape, tallied := plain, func(f fates) tally { return tally{count: f.sent} }
	if t.Of == "loss" {
		shape, tallied = ratio, func(f fates) tally { return tally{percent * f.lost, f.sent} }
	}
	total := t.newTotal(shape)
	tr := total.track(name, t.periods)
	tr.settle = func() {
		for i, step := range steps {
			total.read(tick{step.From, true}, tally{})
			total.read(tick{step.To, false}, tallied(counts[i]))
		}
	}
	return tr
}
