package timeline

import (
	"cmp"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// crowd has one Reno flow beside some Westwood flows.
func crowd(westwoods int) *scenario.Scenario {
	ends := scenario.Placement{From: "a", To: "b"}
	many := ends
	many.Count = &westwoods
	return &scenario.Scenario{
		Duration: 100,
		Links:    []scenario.Link{{Name: "l", LinkConfig: netsim.LinkConfig{From: "a", To: "b", Rate: 1e7, Delay: 0.02, Queue: 50}}},
		Flows:    []scenario.Flow{{Name: "w", Placement: many, Variant: "westwood"}, {Name: "r", Placement: ends, Variant: "reno"}},
	}
}

// madeUp is a run in which each flow has a window of 10 plus its number, but the starved one stalls and times out once, after 40 s.
func madeUp(t Timeline, starved string) result.Result {
	var ran result.Result
	for _, name := range t.Measures[0].Flows {
		f := result.Flow{Name: name, Goodput: 1e6, Sent: 1}
		if name == starved {
			f.Goodput, f.Timeouts = 6e4, 1
		}
		ran.Flows = append(ran.Flows, f)
	}
	for _, m := range t.Measures {
		var reading result.Reading
		flows, step := m.Flows, cmp.Or(m.Every, 0.5)
		if m.Link != "" {
			flows = []string{""}
		}
		for i, name := range flows {
			s := result.Series{Flow: name}
			for n := 1; n <= int(100/step+0.5); n++ {
				p := result.Point{At: units.Seconds(n) * step}
				switch {
				case m.Of == "timeouts" && name == starved && n == 201, m.Of == "loss" && n%50 == i%50:
					p.Value = 1
				case m.Of != "timeouts" && m.Of != "loss" && name != starved && !m.Reverse:
					p.Value = float64(10 + i)
				}
				s.Points = append(s.Points, p)
			}
			reading.Series = append(reading.Series, s)
		}
		ran.Readings = append(ran.Readings, reading)
	}
	return ran
}

func mustDraw(t *testing.T, plan Timeline, starved string) []byte {
	t.Helper()
	svg, err := plan.Draw("A run", "", madeUp(plan, starved), canvas.SVG)
	if err != nil {
		t.Fatal(err)
	}
	return svg
}

func TestAFewFlowsAreNamedOneByOne(t *testing.T) {
	svg := mustDraw(t, New(crowd(2), false), "r")
	words := figuretest.Texts(t, svg)
	for _, want := range []string{"w.1 (Westwood)", "0.06 Mb/s, 1 timeout", "a to b", "with a limit of 50", "2 × Westwood", "Round trip (ms)"} {
		if !slices.Contains(words, want) {
			t.Errorf("the timeline lacks %q: %q", want, words)
		}
	}
	figuretest.Golden(t, "timeline.svg", svg)
}

func TestManyFlowsBecomeABandThatHidesNoStarvedOne(t *testing.T) {
	plan := New(crowd(200), false)
	r := plan.read(madeUp(plan, "w.0"))
	// Apart from the starved flow, the windows are 11 to 209.
	if d := r.band(r.flows[0], window)[60]; d.Low != 29 || d.Y != 109 || d.High != 189 {
		t.Errorf("the band is %+v", d)
	}
	if counts := flowsPerStep(r.flows[0], timeouts, 0.2); slices.Index(counts, 1) != 200 || slices.Max(counts) != 1 {
		t.Errorf("the timeout is in step %d", slices.Index(counts, 1))
	}
	svg := mustDraw(t, plan, "w.0")
	words := figuretest.Texts(t, svg)
	if !slices.Contains(words, "w.0, the slowest") || !slices.Contains(words, "1 timeout in 200 flows") || slices.Contains(words, "w.1") || len(svg) > 150_000 {
		t.Errorf("%d bytes, with the words %q", len(svg), words)
	}
}

func TestOfThousandsOfFlowsAnEvenSampleIsWatched(t *testing.T) {
	watched := New(crowd(19_999), false).Measures[0].Flows
	if len(watched) != maxWatched+1 || watched[1] != "w.50" || watched[maxWatched] != "r" {
		t.Errorf("%d flows are watched: %q … %q", len(watched), watched[:3], watched[len(watched)-1])
	}
}
