package measure

import (
	"math"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

const (
	defaultSamples = 10_000    // over the measured periods, for a statistic
	seriesSteps    = 200       // for a series of a total, or of several flows combined
	heldSamples    = 2_000_000 // of all flows together, for a combined series of what is sampled at ACKs or losses
)

// sampling says when a meter takes its samples. The values are those of a measure's field when.
type sampling string

const (
	wholePeriod sampling = "" // one value is taken, over all the periods
	byTime      sampling = "time"
	byAck       sampling = "ack"
	byLoss      sampling = "loss"
)

// chooseSampling fills in what the measure's when and every leave open.
func (m *meter) chooseSampling() {
	signal := m.kind == scenario.FlowSignal || m.kind == scenario.LinkSignal
	switch {
	case m.When != "" && signal:
		m.when = sampling(m.When)
	case m.OverTime() && m.kind == scenario.FlowSignal && m.Every == 0 && !m.combinesSeries():
		m.when = byAck
	case signal || m.Every > 0 || m.OverTime():
		m.when = byTime
	}
	whole := scenario.Length(m.periods)
	switch {
	case m.Every > 0 || m.when == wholePeriod:
		m.step = m.Every
	case m.when != byTime:
		m.step = whole / units.Seconds(min(defaultSamples, max(seriesSteps, heldSamples/m.subjects)))
	case m.OverTime() && (!signal || m.subjects > 1):
		m.step = whole / seriesSteps
	default:
		m.step = whole / defaultSamples
	}
}

// wantsTimeAverage reports whether the samples of a signal only stand for all times, so that their own times are free.
func (m *meter) wantsTimeAverage() bool {
	_, percentile := scenario.Percentile(m.Stat)
	return m.when == byTime && m.Every == 0 && (percentile || m.Stat == "mean" || m.Stat == "stddev" || m.Stat == "cdf")
}

// wantsExtreme reports whether the measure asks for a signal's lowest or highest value, which samples could miss.
func (m *meter) wantsExtreme() bool {
	return m.when == byTime && m.Every == 0 && (m.Stat == "min" || m.Stat == "max")
}

// schedule is the periods of a measure, cut into steps.
type schedule struct {
	periods []netsim.Interval
	step    units.Seconds // 0 if each period is one step
}

// tick is the start of a period or the end of a step.
type tick struct {
	at    units.Seconds
	opens bool // it is the start of a period
}

// readings are the arguments of a netsim probe: the time of the first reading, and the function that takes each.
type readings struct {
	first units.Seconds
	next  netsim.Probe
}

// atTicks calls read at each tick.
func (s schedule) atTicks(read func(tick)) readings {
	if len(s.periods) == 0 {
		return readings{first: netsim.Never}
	}
	period, steps := 0, 0
	return readings{s.periods[0].From, func(at units.Seconds) units.Seconds {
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
		period, steps = period+1, 0
		if period == len(s.periods) {
			return netsim.Never
		}
		return s.periods[period].From
	}}
}

// scattered calls read once within each step. Even times would meet periodic traffic at one phase again and again,
// so the place within the step moves on by the golden ratio, which falls in with no period.
func (s schedule) scattered(read func(at units.Seconds)) readings {
	steps, place := s.steps(), 0.0
	next := func() units.Seconds {
		if len(steps) == 0 {
			return netsim.Never
		}
		step := steps[0]
		steps, place = steps[1:], math.Mod(place+math.Phi, 1)
		return step.From + units.Seconds(place*float64(step.To-step.From))
	}
	return readings{next(), func(at units.Seconds) units.Seconds {
		read(at)
		return next()
	}}
}

// atChanges calls read just before and just after each time that the subject changes within the periods.
func (s schedule) atChanges(read func(at units.Seconds)) readings {
	if len(s.periods) == 0 {
		return readings{first: netsim.Never}
	}
	periods, changing := s.periods, false
	return readings{periods[0].From, func(at units.Seconds) units.Seconds {
		for at > periods[0].To {
			periods = periods[1:]
			if len(periods) == 0 {
				return netsim.Never
			}
		}
		if at < periods[0].From {
			changing = false
			return periods[0].From
		}
		read(at)
		changing = !changing
		if changing {
			return netsim.NextChange
		}
		return scenario.JustAfter(at)
	}}
}

// steps returns the times between ticks.
func (s schedule) steps() []netsim.Interval {
	var steps []netsim.Interval
	var last units.Seconds
	r := s.atTicks(func(k tick) {
		if !k.opens {
			steps = append(steps, netsim.Interval{From: last, To: k.at})
		}
		last = k.at
	})
	for at := r.first; at != netsim.Never; {
		at = r.next(at)
	}
	return steps
}

// scheduleFor spreads the default samples over the flow's own periods, so that a short flow gets as many as a long one.
func (m *meter) scheduleFor(f *TCPFlow) schedule {
	if m.Every > 0 || m.combinesSeries() {
		return m.schedule
	}
	own := scenario.Intersect(m.periods, f.During)
	step := scenario.Length(own) / defaultSamples
	if f.Flow.Size > 0 { // it may finish within a few round trips; the floor bounds the work if it does not
		const perRoundTrip, mostRefinement = 8, 256
		step = min(step, max(f.BaseRTT/perRoundTrip, step/mostRefinement))
	}
	return schedule{own, step}
}
