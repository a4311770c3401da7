package measure

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/units"
)

// meter is one measure being taken.
type meter struct {
	*scenario.Measure
	schedule
	kind scenario.Kind
	when sampling

	all        *Subjects
	own, added selection // what the measure's flows and plus name
	subjects   int       // how many own has; 1 for a link

	pool *ranks // of all flows' samples, for their distribution
	kept int    // how many samples or rows are held that nothing will thin
}

func newMeter(declared *scenario.Measure, all *Subjects) *meter {
	m := &meter{Measure: declared, kind: declared.Quantity().Kind, all: all}
	m.periods = m.Periods(all.Scenario.Duration)
	m.own, m.added = all.named(m.Flows), all.named(m.Plus)
	if len(m.Flows) == 0 && !m.kind.OfLink() {
		m.own.flows = all.Flows
	}
	m.subjects = max(1, len(m.own.flows)+len(m.own.sources)+len(m.own.arrivals))
	if m.Stat == "cdf" && m.Across != "each" {
		m.pool = &ranks{exact: m.KeepsAll()}
	}
	m.chooseSampling()
	return m
}

// sums reports whether the measure adds up several flows' values.
func (m *meter) sums() bool { return m.Across == "sum" || len(m.Plus) > 0 }

// mayKeep counts a sample or a row that nothing will thin, and reports whether there is room for it.
func (m *meter) mayKeep() bool {
	m.kept++
	return m.kept <= scenario.MaxSamples
}

// track is what a meter has of one flow or link: samples or, if that is nil, one value.
type track struct {
	name    string
	samples *samples
	value   func() float64
	finish  func() // if set, call it after the run and before reading the others
}

func (m *meter) reader(tracks []track) reader {
	return func() result.Reading { return m.read(tracks) }
}

// read reduces each track by the measure's stat, and combines the tracks by its across.
func (m *meter) read(tracks []track) result.Reading {
	for _, tr := range tracks {
		if tr.finish != nil {
			tr.finish()
		}
	}
	switch m.Stat {
	case "series":
		return result.Reading{Value: math.NaN(), Series: m.series(tracks)}
	case "cdf":
		return result.Reading{Value: math.NaN(), Series: m.distributions(tracks)}
	}
	values := m.newFlowValues()
	for _, tr := range tracks {
		var v float64
		if tr.samples != nil {
			v = tr.samples.statistic()
		} else {
			v = tr.value()
		}
		if !math.IsNaN(v) || m.IsPerFlow() { // a flow with nothing to measure is left out
			values.addFlow(func() string { return tr.name }, 0, 0, v)
		}
	}
	return values.reading()
}

func (m *meter) distributions(tracks []track) []result.Series {
	if m.pool != nil && m.pool.count > 0 {
		return []result.Series{{Points: m.pool.distribution()}}
	}
	var all []result.Series
	for _, tr := range tracks {
		if tr.samples != nil && tr.samples.count > 0 {
			all = append(all, result.Series{Flow: tr.name, Points: tr.samples.ranks.distribution()})
		}
	}
	return all
}

// combinesSeries reports whether across makes one series of the flows' samples. That needs them at common times.
func (m *meter) combinesSeries() bool {
	return m.OverTime() && (m.subjects > 1 && m.Across != "each" || m.Across == "jain")
}

// combinedSeries applies across to the samples that the tracks have at each time.
func (m *meter) combinedSeries(tracks []track) result.Series {
	byTime := map[units.Seconds][]float64{}
	for _, tr := range tracks {
		for _, p := range tr.samples.points {
			byTime[p.At] = append(byTime[p.At], p.Value)
		}
	}
	thin := m.newThinner(1)
	for _, at := range slices.Sorted(maps.Keys(byTime)) {
		if v := combine(m.Across, byTime[at]); !math.IsNaN(v) {
			thin.add(result.Point{At: at, Value: v})
		}
	}
	return result.Series{Points: thin.finish()}
}

func (m *meter) series(tracks []track) []result.Series {
	if m.combinesSeries() {
		return []result.Series{m.combinedSeries(tracks)}
	}
	var all []result.Series
	for _, tr := range tracks {
		s := result.Series{Points: tr.samples.thin.finish()}
		if m.kind == scenario.PerPacket { // losses at different links are reported in no order
			slices.SortStableFunc(s.Points, func(a, b result.Point) int { return cmp.Compare(a.At, b.At) })
		}
		if m.Across == "each" {
			s.Flow = tr.name
		}
		if len(s.Points) > 0 {
			all = append(all, s)
		}
	}
	return all
}
