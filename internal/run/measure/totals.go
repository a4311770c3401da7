package measure

import (
	"math"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// tally is a count so far, and the count to divide it by, if any.
type tally struct{ count, outOf float64 }

// form is how a tally's growth becomes a value.
type form int

const (
	plain   form = iota
	perTime      // over the time that has passed
	ratio        // over the growth of outOf
)

const (
	megabitsPerByte = 8e-6
	msPerSecond     = 1000
	percent         = 100
)

// total follows a tally through a meter's periods.
type total struct {
	form     form
	last     tally
	lastAt   units.Seconds
	gathered tally
	samples  *samples // nil if one value is taken over all periods
}

func (t *meter) newTotal(f form) *total {
	total := &total{form: f}
	// The mean of a rate or a ratio weighs each step by its divisor, and so is the value over all periods.
	if t.when != "" && (f == plain || t.Stat != "mean") {
		total.samples = newSamples(t)
	}
	return total
}

func (t *total) read(k tick, now tally) {
	if !k.opens {
		gain := tally{now.count - t.last.count, now.outOf - t.last.outOf}
		t.gathered = tally{t.gathered.count + gain.count, t.gathered.outOf + gain.outOf}
		if t.samples != nil {
			t.samples.add(k.at, t.form.value(gain, k.at-t.lastAt))
		}
	}
	t.last, t.lastAt = now, k.at
}

func (f form) value(gain tally, elapsed units.Seconds) float64 {
	divisor := [...]float64{plain: 1, perTime: float64(elapsed), ratio: gain.outOf}[f]
	if divisor == 0 {
		return math.NaN()
	}
	return gain.count / divisor
}

func (t *total) track(name string, periods []netsim.Interval) track {
	return track{name: name, samples: t.samples, value: func() float64 { return t.form.value(t.gathered, scenario.Length(periods)) }}
}

func (t *meter) watchFlowTotal(f *TCPFlow) track {
	shape := plain
	var now func() tally
	switch t.Of {
	case "sent":
		now = func() tally { return tally{count: float64(f.Conn.State().Sent)} }
	case "retransmitted":
		now = func() tally { return tally{count: float64(f.Conn.State().Retransmitted)} }
	case "timeouts":
		now = func() tally { return tally{count: float64(f.Conn.State().Timeouts)} }
	case "retransmitRatio":
		shape = ratio
		now = func() tally {
			s := f.Conn.State()
			return tally{float64(percent * s.Retransmitted), float64(s.Sent)}
		}
	}
	total := t.newTotal(shape)
	f.Conn.ProbeSender(t.probe(func(k tick) { total.read(k, now()) }))
	return total.track(f.Name, t.periods)
}

func (t *meter) watchLink(link *netsim.Link) track {
	var state netsim.LinkState
	var readAt units.Seconds
	watch := func(read func(tick)) {
		first, probe := t.probe(read)
		link.Probe(first, func(at units.Seconds, s netsim.LinkState) units.Seconds {
			state, readAt = s, at
			return probe(at)
		})
	}
	if t.Of == "queue" {
		got := newSamples(t)
		watch(func(k tick) { got.add(k.at, float64(state.Waiting)) })
		return track{samples: got}
	}
	shape := ratio
	var now func() tally
	switch t.Of {
	case "queueDelay":
		now = func() tally { return tally{msPerSecond * float64(state.Waited), float64(state.Sent)} }
	case "dropRate":
		now = func() tally { return tally{float64(percent * state.Dropped), float64(state.Offered)} }
	case "lossRate":
		now = func() tally { return tally{float64(percent * state.Lost), float64(state.Entered)} }
	case "drops":
		shape, now = plain, func() tally { return tally{count: float64(state.Dropped)} }
	case "throughput":
		shape, now = perTime, func() tally { return tally{count: state.Carried * megabitsPerByte} }
	case "utilisation":
		now = func() tally { return tally{percent * 8 * state.Carried, capacityBy(link, readAt)} }
	}
	total := t.newTotal(shape)
	watch(func(k tick) { total.read(k, now()) })
	return total.track("", t.periods)
}

// capacityBy returns the bits that a link could have brought to its far end by a time, had it been busy since before the run.
func capacityBy(link *netsim.Link, at units.Seconds) float64 {
	sending := max(0, at-link.Delay())
	return float64(float64(link.Rate())*float64(at-sending)) + float64(float64(link.MeanRate(0, sending))*float64(sending))
}
