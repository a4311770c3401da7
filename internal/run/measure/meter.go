package measure

import (
	"cmp"
	"fmt"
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
	kind     scenario.Kind
	subjects int
	linux    bool   // estimators that ride along have the constants of that profile
	when     string // time, ack or loss; empty if one value is taken over the whole period
	pool     *ranks // of all flows' samples, for their distribution
	kept     int    // samples or rows that are not thinned
}

// measure sets up the probes of m, and returns the function that reads it after the run.
func (r *Meters) measure(m *scenario.Measure) (func() result.Reading, error) {
	q, _ := scenario.QuantityNamed(m.Of)
	t := &meter{Measure: m, kind: q.Kind, schedule: schedule{periods: m.Periods(r.Scenario.Duration)}, subjects: 1, linux: r.Scenario.TCP.Linux}
	r.meters = append(r.meters, t)
	if m.Stat == "cdf" && m.Across != "each" {
		t.pool = &ranks{exact: m.KeepsAll()}
	}
	if q.Kind == scenario.LinkSignal || q.Kind == scenario.LinkTotal {
		t.chooseSampling()
		link := r.Links[m.Link][0]
		if m.Reverse {
			link = r.Links[m.Link][1]
		}
		tracks := []track{t.watchLink(link)}
		return func() result.Reading { return t.read(tracks) }, nil
	}

	flows, added, sources := r.Flows, r.flowsNamed(m.Plus), r.sourcesNamed(m.Flows)
	if len(m.Flows) > 0 {
		flows = r.flowsNamed(m.Flows)
	}
	streams := slices.DeleteFunc(slices.Clone(r.Arrivals), func(a Arrivals) bool { return !slices.Contains(m.Flows, a.Name) })
	t.subjects = len(flows) + len(sources) + len(streams)
	t.chooseSampling()
	switch {
	case m.Of == "goodput" || m.Of == "packetGoodput":
		return t.measureGoodput(senders{flows, sources}, senders{added, r.sourcesNamed(m.Plus)}, r.Scenario.Duration), nil
	case m.Of == "transferRate" && (m.Across == "sum" || len(m.Plus) > 0):
		return t.measureSummedTransferRate(flows, added), nil
	case len(m.Plus) > 0:
		return r.measureSum(m.Terms())
	case q.Kind == scenario.FlowOutcome:
		return t.measureOutcomes(flows), nil
	}
	var tracks []track
	for _, f := range flows {
		tr, err := t.watchFlow(f, r.Known)
		if err != nil {
			return nil, err
		}
		tracks = append(tracks, tr)
	}
	for _, s := range sources {
		tracks = append(tracks, t.watchTraffic(s.Name, s))
	}
	for _, a := range streams {
		tr, err := t.watchArrivals(a, r.Known)
		if err != nil {
			return nil, err
		}
		tracks = append(tracks, tr)
	}
	return func() result.Reading { return t.read(tracks) }, nil
}

// mayKeep counts a sample or a row that nothing will thin, and reports whether there is room for it.
func (t *meter) mayKeep() bool {
	t.kept++
	return t.kept <= scenario.MaxSamples
}

func (r *Meters) checkKept() error {
	for _, t := range r.meters {
		if t.kept > scenario.MaxSamples {
			return fmt.Errorf("measure %s would keep %d samples or rows, more than the limit of %d; thin it, or shorten its period", t.Name, t.kept, scenario.MaxSamples)
		}
	}
	return nil
}

// flowsNamed returns the flows that have one of the names, or belong to a population that has.
func (r *Meters) flowsNamed(names []string) []*TCPFlow {
	var named []*TCPFlow
	for _, f := range r.Flows {
		if slices.Contains(names, f.Name) || slices.Contains(names, f.Flow.Name) {
			named = append(named, f)
		}
	}
	return named
}

func (r *Meters) measureSum(a, b *scenario.Measure) (func() result.Reading, error) {
	readA, err := r.measure(a)
	if err != nil {
		return nil, err
	}
	readB, err := r.measure(b)
	if err != nil {
		return nil, err
	}
	return func() result.Reading { return result.Reading{Value: readA().Value + readB().Value} }, nil
}

// track is what a meter has of one flow or link. Either samples or value is set.
type track struct {
	name    string
	samples *samples
	value   func() float64
	settle  func() // if set, it must be called after the run and before the others are read
}

func (t *meter) read(tracks []track) result.Reading {
	for _, tr := range tracks {
		if tr.settle != nil {
			tr.settle()
		}
	}
	switch t.Stat {
	case "series":
		return result.Reading{Value: math.NaN(), Series: t.series(tracks)}
	case "cdf":
		return result.Reading{Value: math.NaN(), Series: t.distributions(tracks)}
	}
	g := t.newGathering()
	for _, tr := range tracks {
		var v float64
		if tr.samples != nil {
			v = tr.samples.statistic()
		} else {
			v = tr.value()
		}
		if !math.IsNaN(v) || t.IsPerFlow() { // a flow with nothing to measure is left out
			g.addFlow(func() string { return tr.name }, 0, 0, v)
		}
	}
	return g.reading()
}

func (t *meter) distributions(tracks []track) []result.Series {
	if t.pool != nil && t.pool.count > 0 {
		return []result.Series{{Points: t.pool.distribution()}}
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
func (t *meter) combinesSeries() bool {
	return t.OverTime() && (t.subjects > 1 && t.Across != "each" || t.Across == "jain")
}

func (t *meter) series(tracks []track) []result.Series {
	if t.combinesSeries() {
		byTime := map[units.Seconds][]float64{}
		var times []units.Seconds
		for _, tr := range tracks {
			for _, p := range tr.samples.points {
				if byTime[p.At] == nil {
					times = append(times, p.At)
				}
				byTime[p.At] = append(byTime[p.At], p.Value)
			}
		}
		slices.Sort(times)
		thin := t.newThinner(1)
		for _, at := range times {
			if v := combine(t.Across, byTime[at]); !math.IsNaN(v) {
				thin.add(result.Point{At: at, Value: v})
			}
		}
		return []result.Series{{Points: thin.finish()}}
	}
	var all []result.Series
	for _, tr := range tracks {
		s := result.Series{Points: tr.samples.thin.finish()}
		if t.kind == scenario.PerPacket { // losses at different links are told in no order
			slices.SortStableFunc(s.Points, func(a, b result.Point) int { return cmp.Compare(a.At, b.At) })
		}
		if t.Across == "each" {
			s.Flow = tr.name
		}
		if len(s.Points) > 0 {
			all = append(all, s)
		}
	}
	return all
}
