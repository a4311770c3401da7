package measure

import (
	"math"
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// activity says when a flow or a source runs. It is final once the run has ended.
type activity interface {
	Life(end units.Seconds) []netsim.Interval
	ActiveBetween(from, to units.Seconds) units.Seconds
}

// flowRate is the part of one flow or source in a measure of goodput.
type flowRate struct {
	activity
	name     string
	got      *deliveries
	overhead float64 // bytes that count for each byte of payload
}

// The overheads that a goodput may count.
func payloadOnly(*TCPFlow) float64   { return 1 }
func withHeaders(f *TCPFlow) float64 { return float64(f.WireSize) / float64(f.Flow.TCP.Segment) }

// over returns the rate, in Mb/s, of what arrived in the periods.
func (f flowRate) over(periods []netsim.Interval) float64 {
	rate, known := units.RateOf(f.got.during(periods), scenario.Length(periods))
	if !known {
		return math.NaN()
	}
	return rate.Mbps() * f.overhead
}

// goodput divides payload by the time in which it arrived. Flows whose rates are added share one such
// time, for a sum of rates over different times could pass what the link carries.
func goodput(overhead func(*TCPFlow) float64) probe {
	return func(m *meter) (reader, error) {
		steps := m.steps()
		times := slices.Compact(edgesOf(steps))
		own, added := m.watchRates(m.own, times, overhead), m.watchRates(m.added, times, overhead)
		return func() result.Reading { return m.readRates(own, added, steps) }, nil
	}
}

func (m *meter) watchRates(of selection, times []units.Seconds, overhead func(*TCPFlow) float64) []flowRate {
	rates := make([]flowRate, 0, len(of.flows)+len(of.sources))
	for _, f := range of.flows {
		allAfter := netsim.Never
		if m.sums() { // another flow may finish, and so end the sum, while this one's data drains
			allAfter = f.Stop(m.all.Scenario.Duration)
		}
		rates = append(rates, flowRate{f, f.Name, f.recordDeliveries(times, allAfter), overhead(f)})
	}
	for _, s := range of.sources {
		rates = append(rates, flowRate{s, s.Name, s.recordDeliveries(times), 1})
	}
	return rates
}

func (m *meter) readRates(own, added []flowRate, steps []netsim.Interval) result.Reading {
	end := m.all.Scenario.Duration
	if m.OverTime() {
		return result.Reading{Value: math.NaN(), Series: m.goodputSeries(own, steps)}
	}
	if m.sums() {
		summed := func(periods []netsim.Interval) float64 {
			return combine(m.Across, ratesOver(own, periods, end)) + sum(ratesOver(added, periods, end))
		}
		return m.read([]track{m.rateTrack("", steps, span(slices.Concat(own, added), end), summed)})
	}
	tracks := make([]track, len(own))
	for i, f := range own {
		tracks[i] = m.rateTrack(f.name, steps, f.Life(end), f.over)
	}
	return m.read(tracks)
}

// ratesOver returns each flow's rate in the periods. It leaves out the flows that never start.
func ratesOver(flows []flowRate, periods []netsim.Interval, end units.Seconds) []float64 {
	values := make([]float64, 0, len(flows))
	for _, f := range flows {
		if f.ActiveBetween(0, end) > 0 {
			values = append(values, f.over(periods))
		}
	}
	return values
}

// rateTrack samples a rate in those parts of the steps that lie in life, the periods in which the flow ran.
func (m *meter) rateTrack(name string, steps, life []netsim.Interval, over func([]netsim.Interval) float64) track {
	whole := over(scenario.Intersect(m.periods, life))
	if m.Stat == "mean" || math.IsNaN(whole) {
		return track{name: name, value: func() float64 { return whole }}
	}
	got := newSamples(m)
	for i, step := range steps {
		// The rate in a sliver of a step says only whether a packet happened to arrive.
		if part := scenario.Intersect(steps[i:i+1], life); scenario.Length(part) >= m.step/2 {
			got.add(step.To, over(part))
		}
	}
	if got.count == 0 {
		got.add(steps[len(steps)-1].To, whole)
	}
	return track{name: name, samples: got}
}

// goodputSeries shows what arrived in every step, so that a pause shows as one.
func (m *meter) goodputSeries(flows []flowRate, steps []netsim.Interval) []result.Series {
	if !m.combinesSeries() {
		tracks := make([]track, len(flows))
		for k, f := range flows {
			tracks[k] = track{name: f.name, samples: newSamples(m)}
			for i, step := range steps {
				tracks[k].samples.add(step.To, f.over(steps[i:i+1]))
			}
		}
		return m.series(tracks)
	}
	thin := m.newThinner(1)
	var all, running []float64
	for i, step := range steps {
		all, running = all[:0], running[:0]
		for _, f := range flows {
			v := f.over(steps[i : i+1])
			all = append(all, v)
			if f.ActiveBetween(step.From, step.To) > 0 {
				running = append(running, v)
			}
		}
		values := running
		if m.Across == "sum" || len(running) == 0 {
			values = all
		}
		if v := combine(m.Across, values); !math.IsNaN(v) {
			thin.add(result.Point{At: step.To, Value: v})
		}
	}
	return []result.Series{{Points: thin.finish()}}
}

// watchStops prepares PayloadInLife. A flow that never stops needs no probe.
func (f *TCPFlow) watchStops(end units.Seconds) {
	if f.During[0].To < end {
		f.atStops = f.recordDeliveries([]units.Seconds{end}, netsim.Never)
	}
}

// PayloadInLife returns what the flow delivered while it ran.
func (f *TCPFlow) PayloadInLife(end units.Seconds) units.Bytes {
	if f.atStops == nil {
		return f.Delivered()
	}
	return f.atStops.during(f.Life(end))
}
