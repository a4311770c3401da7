package measure

import (
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

const (
	defaultSamples = 10_000    // over the measured periods, for a statistic
	seriesSteps    = 200       // for a series of a total, or of several flows combined
	heldSamples    = 2_000_000 // of all flows together, for a combined series of what is sampled at ACKs or losses
)

func (t *meter) chooseSampling() {
	signal := t.kind == scenario.FlowSignal || t.kind == scenario.LinkSignal
	switch {
	case t.When != "" && signal:
		t.when = t.When
	case t.OverTime() && t.kind == scenario.FlowSignal && t.Every == 0 && !t.combinesSeries():
		t.when = "ack"
	case signal || t.Every > 0 || t.OverTime():
		t.when = "time"
	}
	switch whole := scenario.Length(t.periods); {
	case t.Every > 0 || t.when == "":
		t.step = t.Every
	case t.when != "time":
		t.step = whole / units.Seconds(min(defaultSamples, max(seriesSteps, heldSamples/max(1, t.subjects))))
	case t.OverTime() && (!signal || t.subjects > 1):
		t.step = whole / seriesSteps
	default:
		t.step = whole / defaultSamples
	}
}

// schedule is the times at which a probe reads: the start of each period, each step, and the period's end.
type schedule struct {
	periods []netsim.Interval
	step    units.Seconds // 0 for none
}

// tick is one of the times of a schedule.
type tick struct {
	at    units.Seconds
	opens bool // it is the start of a period
}

// probe returns a probe that calls read at each tick.
func (s schedule) probe(read func(tick)) (first units.Seconds, probe netsim.Probe) {
	if len(s.periods) == 0 {
		return netsim.Never, nil
	}
	period, steps := 0, 0
	return s.periods[0].From, func(at units.Seconds) units.Seconds {
		p := s.periods[period]
		read(tick{at, steps == 0})
		if at < p.To {
			steps++
			next := p.From + units.Seconds(float64(steps)*float64(s.step))
			if s.step == 0 || next > p.To-s.step/1000 { // no sliver of a step left over by rounding
				return p.To
			}
			return next
		}
		if period, steps = period+1, 0; period < len(s.periods) {
			return s.periods[period].From
		}
		return netsim.Never
	}
}

// steps returns the times between ticks.
func (s schedule) steps() []netsim.Interval {
	var steps []netsim.Interval
	var last units.Seconds
	at, next := s.probe(func(k tick) {
		if !k.opens {
			steps = append(steps, netsim.Interval{From: last, To: k.at})
		}
		last = k.at
	})
	for at != netsim.Never {
		at = next(at)
	}
	return steps
}

// scheduleFor spreads the default samples over the flow's own periods, so that a short flow gets as many as a long one.
func (t *meter) scheduleFor(f *TCPFlow) schedule {
	if t.Every > 0 || t.combinesSeries() {
		return t.schedule
	}
	own := scenario.Intersect(t.periods, f.During)
	step := scenario.Length(own) / defaultSamples
	if f.Flow.Size > 0 { // it may finish within a few round trips; the floor bounds the work if it does not
		const perRoundTrip, mostRefinement = 8, 256
		step = min(step, max(f.BaseRTT/perRoundTrip, step/mostRefinement))
	}
	return schedule{own, step}
}
