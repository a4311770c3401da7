package measure

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// linkState is what a probe sees of one direction of a link at a time.
type linkState struct {
	netsim.LinkState
	link *netsim.Link
	at   units.Seconds
}

// linkSignal takes a quantity that a link has at every moment.
func linkSignal(value func(linkState) float64) probe {
	return func(m *meter) (reader, error) {
		got := newSamples(m)
		var state linkState
		sample := func(at units.Seconds) { got.add(at, value(state)) }
		if m.wantsTimeAverage() {
			m.probeLink(&state, m.scattered(sample))
		} else {
			m.probeLink(&state, m.atTicks(func(k tick) { sample(k.at) }))
		}
		if m.wantsExtreme() {
			m.probeLink(&state, m.atChanges(sample))
		}
		return m.reader([]track{{samples: got}}), nil
	}
}

// linkTotal takes a quantity that builds up at a link. soFar gives its tally since the start of the run.
func linkTotal(f form, soFar func(linkState) tally) probe {
	return func(m *meter) (reader, error) {
		total := m.newTotal(f)
		var state linkState
		m.probeLink(&state, m.atTicks(func(k tick) { total.read(k, soFar(state)) }))
		return m.reader([]track{total.track("", m.periods)}), nil
	}
}

// probeLink takes the readings at the meter's link, and brings state up to date before each.
func (m *meter) probeLink(state *linkState, r readings) {
	link := m.all.Links[m.Link][0]
	if m.Reverse {
		link = m.all.Links[m.Link][1]
	}
	link.Probe(r.first, func(at units.Seconds, s netsim.LinkState) units.Seconds {
		*state = linkState{s, link, at}
		return r.next(at)
	})
}
