package measure

import (
	"math"
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// living is when a flow or a source runs. It is final once the run has ended.
type living interface {
	Life(end units.Seconds) []netsim.Interval
	ActiveBetween(from, to units.Seconds) units.Seconds
}

// flowRate is the part of one flow or source in a measure of goodput.
type flowRate struct {
	living
	name     string
	got      *deliveries
	overhead float64 // bytes that count for each byte of payload
}

// senders are the flows and sources that a list of names stands for.
type senders struct {
	flows   []*TCPFlow
	sources []*UDPSource
}

// over returns the rate, in Mb/s, of what arrived in the periods.
func (f flowRate) over(periods []netsim.Interval) float64 {
	rate, known := units.RateOf(f.got.during(periods), scenario.Length(periods))
	if !known {
		return math.NaN()
	}
	return rate.Mbps() * f.overhead
}

// measureGoodput divides payload by the time in which it arrived. Flows whose rates are added share one such
// time, for a sum of rates over different times could pass what the link carries.
func (t *meter) measureGoodput(ownSenders, addedSenders senders, end units.Seconds) func() result.Reading {
	steps, summed := t.steps(), t.Across == "sum" || len(t.Plus) > 0
	times := slices.Compact(edgesOf(steps))
	own, added := t.watchRates(ownSenders, times, summed, end), t.watchRates(addedSenders, times, summed, end)
	return func() result.Reading {
		switch {
		case t.OverTime():
			return result.Reading{Value: math.NaN(), Series: t.goodputSeries(own, steps)}
		case summed:
			return t.read([]track{t.rateTrack("", steps, span(slices.Concat(own, added), end), func(periods []netsim.Interval) float64 {
				return combine(t.Across, ratesOver(own, periods, end)) + sum(ratesOver(added, periods, end))
			})})
		}
		tracks := make([]track, len(own))
		for i, f := range own {
			tracks[i] = t.rateTrack(f.name, steps, f.Life(end), f.over)
		}
		return t.read(tracks)
	}
}

func (t *meter) watchRates(of senders, times []units.Seconds, summed bool, end units.Seconds) []flowRate {
	rates := make([]flowRate, 0, len(of.flows)+len(of.sources))
	for _, f := range of.flows {
		allAfter, overhead := netsim.Never, 1.0
		if summed { // another flow may finish, and so end the sum, while this one's data drains
			allAfter = f.Stop(end)
		}
		if t.Of == "packetGoodput" {
			overhead = float64(f.WireSize) / float64(f.Flow.TCP.Segment)
		}
		rates = append(rates, flowRate{f, f.Name, f.recordDeliveries(times, allAfter), overhead})
	}
	for _, s := range of.sources {
		rates = append(rates, flowRate{s, s.Name, s.recordDeliveries(times), 1})
	}
	return rates
}

// ratesOver leaves out the flows that never start.
func ratesOver(flows []flowRate, periods []netsim.Interval, end units.Seconds) []float64 {
	values := make([]float64, 0, len(flows))
	for _, f := range flows {
		if f.ActiveBetween(0, end) > 0 {
			values = append(values, f.over(periods))
		}
	}
	return values
}

// rateTrack has a rate's values in those parts of the steps that lie in life.
func (t *meter) rateTrack(name string, steps, life []netsim.Interval, over func([]netsim.Interval) float64) track {
	whole := over(scenario.Intersect(t.periods, life))
	if t.Stat == "mean" || math.IsNaN(whole) {
		return track{name: name, value: func() float64 { return whole }}
	}
	got := newSamples(t)
	for i, step := range steps {
		// The rate in a sliver of a step says only whether a packet happened to arrive.
		if part := scenario.Intersect(steps[i:i+1], life); scenario.Length(part) >= t.step/2 {
			got.add(step.To, over(part))
		}
	}
	if got.count == 0 {
		got.add(steps[len(steps)-1].To, whole)
	}
	return track{name: name, samples: got}
}

// goodputSeries shows what arrived in every step, so that a pause shows as one.
func (t *meter) goodputSeries(flows []flowRate, steps []netsim.Interval) []result.Series {
	if !t.combinesSeries() {
		tracks := make([]track, len(flows))
		for k, f := range flows {
			tracks[k] = track{name: f.name, samples: newSamples(t)}
			for i, step := range steps {
				tracks[k].samples.add(step.To, f.over(steps[i:i+1]))
			}
		}
		return t.series(tracks)
	}
	thin := t.newThinner(1)
	var all, running []float64
	for i, step := range steps {
		all, running = all[:0], running[:0]
		for _, f := range flows {
			v := f.over(steps[i : i+1])
			if all = append(all, v); f.ActiveBetween(step.From, step.To) > 0 {
				running = append(running, v)
			}
		}
		values := running
		if t.Across == "sum" || len(running) == 0 {
			values = all
		}
		if v := combine(t.Across, values); !math.IsNaN(v) {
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
