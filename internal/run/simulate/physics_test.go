package simulate_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

const (
	drawnDuration = 12
	drawnSegment  = 1000
)

// drawScenario has one link, often with a long queue, and flows that start, stop, pause and finish.
func drawScenario(random *rand.Rand) *scenario.Scenario {
	between := func(from, to units.Seconds) units.Seconds { return from + (to-from)*units.Seconds(random.Float64()) }
	link := netsim.LinkConfig{
		From: "a", To: "b", Rate: units.BitsPerSecond(5e5 + 15e5*random.Float64()), Delay: between(0.002, 0.05),
		Queue: []int{8, 100, 1000}[random.IntN(3)],
	}
	switch random.IntN(5) {
	case 0:
		link.Loss = &netsim.Loss{Rate: 0.02}
	case 1:
		link.Wifi = new(netsim.DefaultWifi(60))
	}
	sc := &scenario.Scenario{Duration: drawnDuration, Seed: random.IntN(100), Links: []scenario.Link{{Name: "l", LinkConfig: link}}}
	for i := range 1 + random.IntN(3) {
		f := scenario.Flow{
			Name: fmt.Sprint("f", i), Placement: scenario.Placement{From: "a", To: "b"},
			Variant: []string{"newreno", "sack", "westwood+"}[random.IntN(3)], TCP: tcp.Defaults(),
		}
		start := between(0, 5)
		stop := between(start+0.5, 8)
		f.During = [][]netsim.Interval{
			{{From: start, To: netsim.Never}},
			{{From: start, To: stop}},
			{{From: start, To: stop}, {From: between(stop, 10), To: between(10, 13)}},
		}[random.IntN(3)]
		if random.IntN(3) == 0 {
			f.Size = units.Bytes(5+random.IntN(300)) * drawnSegment
		}
		sc.Flows = append(sc.Flows, f)
	}
	return sc
}

// history is what the trace says of one flow.
type history struct {
	life      []netsim.Interval
	delivered []units.Seconds // when each segment came in order; the SYN is the first
	arrived   map[int]units.Seconds
}

func (h *history) hear(e simulate.Event) {
	if e.Acks {
		if e.Flow.Size > 0 && e.Seq == int(e.Flow.Size/drawnSegment) {
			h.life = clip(h.life, 0, e.At)
		}
		return
	}
	if _, before := h.arrived[e.Seq]; !before {
		h.arrived[e.Seq] = e.At
	}
	for _, ok := h.arrived[len(h.delivered)]; ok; _, ok = h.arrived[len(h.delivered)] {
		h.delivered = append(h.delivered, e.At)
	}
}

// megabits returns the payload delivered in the periods, and how much of it had come before and waited behind a hole.
func (h *history) megabits(periods []netsim.Interval) (all, waited float64) {
	for seq, at := range h.delivered {
		for _, p := range periods {
			if seq > 0 && p.From <= at && at < p.To {
				all += drawnSegment * 8e-6
				if h.arrived[seq] < p.From {
					waited += drawnSegment * 8e-6
				}
			}
		}
	}
	return all, waited
}

func clip(periods []netsim.Interval, from, to units.Seconds) (clipped []netsim.Interval) {
	for _, p := range periods {
		p = (netsim.Interval{From: max(p.From, from), To: min(p.To, to)})
		if p.From < p.To {
			clipped = append(clipped, p)
		}
	}
	return clipped
}

func seconds(periods []netsim.Interval) float64 {
	return float64(scenario.Overlap(periods, 0, drawnDuration))
}

// traced is a drawn scenario, measured over a drawn window and traced.
type traced struct {
	*testing.T
	sc       *scenario.Scenario
	from, to units.Seconds
	flows    []history
	result   result.Result
	carried  float64 // megabits that reached b in the window
}

func (r *traced) reading(name string) result.Reading {
	return r.result.Readings[slices.IndexFunc(r.sc.Measures, func(m scenario.Measure) bool { return m.Name == name })]
}

func (r *traced) expect(name string, want float64) {
	r.Helper()
	if got := r.reading(name).Value; math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-9 {
		r.Errorf("%s is %v, want %v", name, got, want)
	}
}

// forDrawnRuns takes the measures, over a window that is the whole run, a part or a moment.
func forDrawnRuns(t *testing.T, measures map[string]scenario.Measure, check func(*traced)) {
	for seed := range uint64(90) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			r := &traced{T: t, sc: drawScenario(random), to: drawnDuration}
			if longest := []float64{0, 6, 0.2}[seed%3]; longest > 0 {
				r.from = units.Seconds(6 * random.Float64())
				r.to = r.from + units.Seconds(longest*random.Float64())
			}
			for name, m := range measures {
				m.Name, m.From, m.To = name, r.from, &r.to
				m.Stat, m.Across = cmp.Or(m.Stat, "mean"), cmp.Or(m.Across, "mean")
				r.sc.Measures = append(r.sc.Measures, m)
			}
			for _, f := range r.sc.Flows {
				r.flows = append(r.flows, history{life: clip(f.During, 0, drawnDuration), arrived: map[int]units.Seconds{}})
			}
			var err error
			r.result, err = simulate.Trace(t.Context(), r.sc, variants.Builtin(), func(e simulate.Event) error {
				if e.Kind == netsim.Received {
					r.flows[e.ID].hear(e)
					if !e.Acks && r.from <= e.At && e.At < r.to {
						r.carried += e.Size.Bits() / 1e6
					}
				}
				return nil
			})
			if err != nil {
				t.Fatal(err)
			}
			check(r)
		})
	}
}

// expectPossible allows for one segment that was on its way in when each period began.
func (r *traced) expectPossible(name string, periods []netsim.Interval, waited float64) {
	r.Helper()
	most := r.sc.Links[0].Rate.Mbps() + (1.04*waited+float64(len(periods))*1040*8e-6)/seconds(periods)
	if got := r.reading(name).Value; got > most {
		r.Errorf("%s is %v Mb/s, but the link allows %v", name, got, most)
	}
}

var first = []string{"f0"}

func TestGoodputIsWhatTheTraceDeliversWhileTheFlowRuns(t *testing.T) {
	forDrawnRuns(t, map[string]scenario.Measure{
		"goodput": {Of: "goodput", Flows: first},
		"stepped": {Of: "goodput", Flows: first, Every: 0.7},
		"oneStep": {Of: "goodput", Flows: first, Every: drawnDuration, Stat: "max"},
		"packets": {Of: "packetGoodput", Flows: first},
	}, func(r *traced) {
		periods := clip(r.flows[0].life, r.from, r.to)
		payload, waited := r.flows[0].megabits(periods)
		for name, scale := range map[string]float64{"goodput": 1, "stepped": 1, "oneStep": 1, "packets": 1.04} {
			r.expect(name, scale*payload/seconds(periods))
			r.expectPossible(name, periods, waited)
		}
		for i, f := range r.flows {
			payload, _ := f.megabits(f.life)
			if got, want := r.result.Flows[i].Goodput.Mbps(), payload/seconds(f.life); math.Abs(got-want) > 1e-9 {
				r.Errorf("the table gives flow %d %v Mb/s, want %v", i, got, want)
			}
		}
	})
}

func TestASumIsAllThePayloadFromTheFirstStartToTheLastEnd(t *testing.T) {
	forDrawnRuns(t, map[string]scenario.Measure{
		"sum":     {Of: "goodput", Across: "sum"},
		"stepped": {Of: "goodput", Across: "sum", Every: 0.7},
		"oneStep": {Of: "goodput", Across: "sum", Every: drawnDuration, Stat: "max"},
		"plus":    {Of: "goodput", Flows: first, Plus: []string{"f1", "f2"}},
		"peak":    {Of: "goodput", Across: "sum", Every: 1, Stat: "max"},
	}, func(r *traced) {
		span := netsim.Interval{From: netsim.Never}
		for _, f := range r.flows {
			span = netsim.Interval{From: min(span.From, f.life[0].From), To: max(span.To, f.life[len(f.life)-1].To)}
		}
		total := func(periods []netsim.Interval) (payload, waited float64) {
			for _, f := range r.flows {
				p, w := f.megabits(periods)
				payload, waited = payload+p, waited+w
			}
			return payload, waited
		}
		periods := clip([]netsim.Interval{span}, r.from, r.to)
		payload, waited := total(periods)
		for _, name := range []string{"sum", "stepped", "oneStep", "plus"} {
			r.expect(name, payload/seconds(periods))
			r.expectPossible(name, periods, waited)
		}
		peak := -1.0
		for from := r.from; from < r.to; from++ {
			if step := clip(periods, from, from+1); seconds(step) >= 0.5 {
				payload, _ := total(step)
				peak = max(peak, payload/seconds(step))
			}
		}
		if peak >= 0 {
			r.expect("peak", peak)
		}
	})
}

func TestSignalsAreSampledOnlyWhileTheFlowRuns(t *testing.T) {
	forDrawnRuns(t, map[string]scenario.Measure{
		"atAcks":  {Of: "cwnd", Flows: first, Stat: "series"},
		"inSteps": {Of: "estimate", Estimator: "westwood", Flows: first, Stat: "series", Every: 0.01},
		"mean":    {Of: "cwnd", Flows: first},
		"stepped": {Of: "cwnd", Flows: first, Every: 0.0002},
	}, func(r *traced) {
		life := clip(r.flows[0].life, r.from, r.to)
		for _, name := range []string{"atAcks", "inSteps"} {
			for _, s := range r.reading(name).Series {
				for _, p := range s.Points {
					if !slices.ContainsFunc(life, func(l netsim.Interval) bool { return l.From <= p.At && p.At <= l.To }) {
						r.Fatalf("%s has a sample at %v, outside %v", name, p.At, life)
					}
				}
			}
		}
		mean, stepped := r.reading("mean").Value, r.reading("stepped").Value
		if math.IsNaN(mean) != (len(life) == 0) || math.Abs(mean-stepped) > 0.05*stepped {
			r.Errorf("over %v the mean window is %v, and %v in fine steps", life, mean, stepped)
		}
	})
}

func TestThroughputIsWhatReachesTheFarEnd(t *testing.T) {
	forDrawnRuns(t, map[string]scenario.Measure{
		"whole": {Of: "throughput", Link: "l"},
		"peak":  {Of: "throughput", Link: "l", Every: 0.003, Stat: "max"},
	}, func(r *traced) {
		// The trace counts a packet at its last bit, and the measure bit by bit.
		if got := r.reading("whole").Value * float64(r.to-r.from); math.Abs(got-r.carried) > 1040*8e-6 {
			r.Errorf("the link carried %v Mb, but the trace has %v", got, r.carried)
		}
		if peak, rate := r.reading("peak").Value, r.sc.Links[0].Rate.Mbps(); !(peak <= rate*(1+1e-6)) {
			r.Errorf("a peak of %v Mb/s on a link of %v", peak, rate)
		}
	})
}

func TestSteppedRatiosAgreeWithUnstepped(t *testing.T) {
	measures := map[string]scenario.Measure{}
	for of, link := range map[string]string{"retransmitRatio": "", "dropRate": "l", "lossRate": "l", "queueDelay": "l", "throughput": "l"} {
		measures[of], measures["stepped "+of] = scenario.Measure{Of: of, Link: link}, scenario.Measure{Of: of, Link: link, Every: 0.7}
	}
	forDrawnRuns(t, measures, func(r *traced) {
		for name, m := range measures {
			r.expect(name, r.reading(m.Of).Value)
		}
	})
}

func TestSummedTransfersShareOneTime(t *testing.T) {
	ran := runWith(t, "testdata/steady.cue", "flows.f.size=6000", "flows.f.count=2", "flows.f.stagger=10s",
		`measure.m={of: "transferRate", across: "sum"}`)
	if got, want := ran.Readings[0].Value, 2*6000*8e-6/(10+float64(ran.Flows[1].Completion)); math.Abs(got-want) > 1e-12 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAcrossIsAppliedToEverySeries(t *testing.T) {
	// The two flows' round trips stay at 100 and 300 ms.
	for across, want := range map[string]float64{"mean": 200, "sum": 400, "min": 100, "max": 300, "jain": 0.8} {
		for _, when := range []string{"time", "ack", "loss"} {
			series := runWith(t, "testdata/steady.cue", "links.path.loss.rate=0.02",
				`flows.g={from: "a", to: "b", variant: "reno", access: rate: "1Gbps", rtt: "300ms"}`,
				fmt.Sprintf(`measure.m={of: "minRtt", stat: "series", across: %q, when: %q}`, across, when)).Readings[0].Series
			if len(series) != 1 || math.Abs(series[0].Points[len(series[0].Points)-1].Value-want) > 1e-9 {
				t.Errorf("%s at each %s: want one series that ends at %v", across, when, want)
			}
		}
	}
	for _, of := range []string{"goodput", "sent", "cwnd"} {
		measure := fmt.Sprintf(`measure.m={of: %q, stat: "series", across: "jain"}`, of)
		for _, p := range runWith(t, "testdata/steady.cue", measure).Readings[0].Series[0].Points {
			if math.Abs(p.Value-1) > 1e-12 {
				t.Fatalf("the Jain index of one flow's %s is %v", of, p.Value)
			}
		}
	}
}
