package measure

import (
	"math"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// tally is a count since the start of the run, and for a ratio the count to divide it by.
type tally struct{ count, outOf float64 }

// form says how the growth of a tally becomes a value.
type form int

const (
	asCount form = iota // the growth itself
	asRate              // the growth over the time that has passed
	asRatio             // the growth over that of outOf
)

func (f form) value(growth tally, elapsed units.Seconds) float64 {
	divisor := [...]float64{asCount: 1, asRate: float64(elapsed), asRatio: growth.outOf}[f]
	if divisor == 0 {
		return math.NaN()
	}
	return growth.count / divisor
}

// flowTotal takes a quantity that builds up at a sender. soFar gives its tally since the start of the run.
func flowTotal(f form, soFar func(tcp.State) tally) probe {
	return func(m *meter) (reader, error) { return m.reader(m.watchSenderTotals(f, soFar)), nil }
}

func (m *meter) watchSenderTotals(f form, soFar func(tcp.State) tally) []track {
	var tracks []track
	for _, flow := range m.own.flows {
		total, counters := m.newTotal(f), flow.Counters()
		r := m.atTicks(func(k tick) { total.read(k, soFar(counters.State())) })
		counters.ProbeSender(r.first, r.next)
		tracks = append(tracks, total.track(flow.Name, m.periods))
	}
	return tracks
}

// total follows a tally through a meter's periods.
type total struct {
	form    form
	last    tally // at the latest tick
	lastAt  units.Seconds
	growth  tally    // within the periods so far
	samples *samples // one for each step; nil if one value is taken over all periods
}

func (m *meter) newTotal(f form) *total {
	t := &total{form: f}
	// The mean of a rate or a ratio weighs each step by its divisor, and so is the value over all periods.
	if m.when != wholePeriod && (f == asCount || m.Stat != "mean") {
		t.samples = newSamples(m)
	}
	return t
}

// read takes the tally as it stands at a tick.
func (t *total) read(k tick, now tally) {
	if !k.opens {
		step := tally{now.count - t.last.count, now.outOf - t.last.outOf}
		t.growth = tally{t.growth.count + step.count, t.growth.outOf + step.outOf}
		if t.samples != nil {
			t.samples.add(k.at, t.form.value(step, k.at-t.lastAt))
		}
	}
	t.last, t.lastAt = now, k.at
}

func (t *total) track(name string, periods []netsim.Interval) track {
	return track{name: name, samples: t.samples, value: func() float64 { return t.form.value(t.growth, scenario.Length(periods)) }}
}
