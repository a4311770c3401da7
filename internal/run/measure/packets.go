package measure

import (
	"math"
	"sort"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// traffic is a TCP flow or a UDP source, whose packets can be watched.
type traffic interface {
	name() string
	// OnPaths calls watch with the paths of each connection, before anything is sent on them.
	OnPaths(watch func(data, acks []*netsim.Path))
	// carriesData reports whether a packet on a data path has any payload.
	carriesData(*netsim.Header) bool
}

// paths are those of one connection or source, in the order of travel. A Snoop agent cuts each direction in two.
type paths struct {
	data, acks []*netsim.Path
	of         traffic
}

// sampler takes one sample of a quantity.
type sampler func(at units.Seconds, v float64)

// perPacket takes a quantity that single packets have. watch is called once for each connection.
func perPacket(watch func(paths, sampler)) probe {
	return func(m *meter) (reader, error) {
		var tracks []track
		for _, of := range m.own.traffic() {
			got := newSamples(m)
			add := func(at units.Seconds, v float64) {
				if within(m.periods, at) {
					got.add(at, v)
				}
			}
			of.OnPaths(func(data, acks []*netsim.Path) { watch(paths{data, acks, of}, add) })
			tracks = append(tracks, track{name: of.name(), samples: got})
		}
		return m.reader(tracks), nil
	}
}

func last(legs []*netsim.Path) *netsim.Path { return legs[len(legs)-1] }

func watchDelay(p paths, add sampler) {
	last(p.data).Watch(netsim.Watcher{Arrived: func(at units.Seconds, h *netsim.Header) {
		if p.of.carriesData(h) {
			add(at, milliseconds(at-h.Stamp))
		}
	}})
}

func watchJitter(p paths, add sampler) {
	jitter := newJitter()
	watchDelay(p, func(at units.Seconds, delay float64) { add(at, jitter.next(delay)) })
}

// jitter tells how much each delay differs from the one before: |D| of RFC 3550, section 6.4.1. The first has none.
type jitter struct{ before float64 }

func newJitter() jitter { return jitter{math.NaN()} }

func (j *jitter) next(delay float64) float64 {
	change := math.Abs(delay - j.before)
	j.before = delay
	return change
}

// watchRoundTrip leaves out the answer to a SYN, and duplicate ACKs, which echo the time of an older segment.
func watchRoundTrip(p paths, add sampler) {
	highest := -1
	if f, ok := p.of.(*TCPFlow); ok && f.Handshake {
		highest = 0
	}
	last(p.acks).Watch(netsim.Watcher{Arrived: func(at units.Seconds, h *netsim.Header) {
		if h.Seq > highest {
			highest = h.Seq
			add(at, milliseconds(at-h.Stamp))
		}
	}})
}

// number samples the number of a segment, or the one that an ACK carries.
func (add sampler) number(at units.Seconds, h *netsim.Header) { add(at, float64(h.Seq)) }

func watchSent(p paths, add sampler) { p.data[0].Watch(netsim.Watcher{Sent: add.number}) }

func watchAcks(p paths, add sampler) { last(p.acks).Watch(netsim.Watcher{Arrived: add.number}) }

func watchResent(p paths, add sampler) {
	highest := -1
	p.data[0].Watch(netsim.Watcher{Sent: func(at units.Seconds, h *netsim.Header) {
		if h.Seq <= highest {
			add.number(at, h)
		}
		highest = max(highest, h.Seq)
	}})
}

func watchDrops(p paths, add sampler) {
	for _, leg := range p.data {
		leg.Watch(netsim.Watcher{Lost: add.number})
	}
}

// sentPackets takes a TCP flow's count from its sender, which costs less than watching each packet.
func sentPackets(m *meter) (reader, error) {
	tracks := m.watchSenderTotals(asCount, func(s tcp.State) tally { return tally{count: float64(s.Sent)} })
	for _, s := range m.own.sources {
		tracks = append(tracks, m.watchFates(s, asCount, func(f fates) tally { return tally{count: f.sent} }))
	}
	return m.reader(tracks), nil
}

func lostShare(m *meter) (reader, error) {
	var tracks []track
	for _, of := range m.own.traffic() {
		tracks = append(tracks, m.watchFates(of, asRatio, func(f fates) tally { return tally{count: percent * f.lost, outOf: f.sent} }))
	}
	return m.reader(tracks), nil
}

// fates counts the data packets that were sent in one step, and those of them that were lost.
type fates struct{ sent, lost float64 }

// watchFates makes a total of what became of data packets. Each belongs to the step in which it was sent.
func (m *meter) watchFates(of traffic, f form, tallyOf func(fates) tally) track {
	steps := m.steps()
	counts := make([]fates, len(steps))
	count := func(add fates) func(units.Seconds, *netsim.Header) {
		return func(_ units.Seconds, h *netsim.Header) {
			i := sort.Search(len(steps), func(i int) bool { return steps[i].To > h.Stamp })
			if i < len(steps) && steps[i].From <= h.Stamp && of.carriesData(h) {
				counts[i] = fates{counts[i].sent + add.sent, counts[i].lost + add.lost}
			}
		}
	}
	of.OnPaths(func(data, _ []*netsim.Path) {
		for _, leg := range data {
			w := netsim.Watcher{Sent: count(fates{sent: 1}), Lost: count(fates{lost: 1})}
			if leg != last(data) { // what a Snoop agent only passes on is not sent twice
				w.Arrived = count(fates{sent: -1})
			}
			leg.Watch(w)
		}
	})
	total := m.newTotal(f)
	tr := total.track(of.name(), m.periods)
	tr.finish = func() {
		for i, step := range steps {
			total.read(tick{at: step.From, opens: true}, tally{})
			total.read(tick{at: step.To}, tallyOf(counts[i]))
		}
	}
	return tr
}
