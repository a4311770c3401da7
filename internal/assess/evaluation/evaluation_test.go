package evaluation

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
)

// formula stands in for the simulator. It gives a controller's value on a path of two parameters, each from 0 to 1.
type formula func(controller string, x, y float64, seed int) float64

// evaluate goes through all the steps of an evaluation, by a criterion for which more is better and a difference of 5 matters.
func evaluate(draws int, value formula) Criterion {
	e := &experiment.Experiment{
		Ranges: []experiment.Range{{Name: "x", Key: "x", To: 1}, {Name: "y", Key: "y", To: 1}},
		Criterion: &experiment.Criterion{
			Measure: "m", Better: "higher", Margin: 5, Baselines: []string{"a", "b"},
			Identical: &experiment.IdenticalFlows{Measure: "m", Expect: 50, Within: 5},
		},
	}
	axis := experiment.Axis{Name: experiment.ControllerAxis, Levels: []experiment.Level{{Key: "tested"}, {Key: "a"}, {Key: "b"}, {Key: "identical"}}}
	run := func(trials []*Trial) {
		for _, t := range trials {
			results := &table.Table{Experiment: &experiment.Experiment{Parts: []experiment.Part{{Axes: []experiment.Axis{axis}}}}}
			for i, level := range axis.Levels {
				point := &experiment.Point{Levels: []int{i}, Scenario: &scenario.Scenario{Measures: []scenario.Measure{{Name: "m"}}}}
				reading := result.Reading{Value: value(level.Key, t.Path[0].Number, t.Path[1].Number, t.Seed)}
				results.Rows = append(results.Rows, table.Row{Point: point, Readings: []result.Reading{reading}})
			}
			t.Record(results)
		}
	}
	all := NewTrials(e, draws)
	run(all.Draws)
	for round := range SearchRounds {
		run(all.Search(round))
	}
	run(all.Repeat())
	return all.Judge("")
}

func TestAVerdictNeedsBothBaselinesTheMarginAndMoreThanChance(t *testing.T) {
	for name, c := range map[string]struct {
		tested, b, noise float64 // the other baseline has 50
		want             Verdict
		unsure           bool
	}{
		"behind both":           {tested: 40, b: 50, noise: 1, want: Worse},
		"ahead of both":         {tested: 60, b: 50, noise: 1, want: Better},
		"between them":          {tested: 60, b: 70, noise: 1, want: Similar},
		"behind only one":       {tested: 40, b: 42, noise: 1, want: Similar},
		"surely, but by little": {tested: 47, b: 50, noise: 0.01, want: Similar},
		"by much, but not sure": {tested: 40, b: 50, noise: 1000, want: Similar, unsure: true},
	} {
		got := evaluate(16, func(controller string, x, _ float64, seed int) float64 {
			noise := c.noise * float64(seed/1000%2*2-1) // up and down in turn
			return 100*x + map[string]float64{"tested": c.tested + noise, "a": 50, "b": c.b}[controller]
		})
		if got.Verdict != c.want || got.Unsure != c.unsure {
			t.Errorf("%s: got %s, unsure %t", name, got.Verdict, got.Unsure)
		}
	}
}

func TestNoiseAloneSeldomGivesAVerdictOrAWorstCase(t *testing.T) {
	const tries = 300
	random := rand.New(rand.NewPCG(1, 2))
	verdicts, worstCases := 0, 0
	for range tries {
		c := evaluate(8, func(string, float64, float64, int) float64 { return 50 + 20*random.NormFloat64() })
		if c.Verdict != Similar {
			verdicts++
		}
		if c.Worst.Confirmed {
			worstCases++
		}
	}
	if verdicts > tries/100 || worstCases > tries/50 {
		t.Errorf("%d verdicts and %d worst cases in %d tries", verdicts, worstCases, tries)
	}
}

func TestTheSearchGoesOnToACornerThatTheDrawsMiss(t *testing.T) {
	c := evaluate(32, func(controller string, x, y float64, _ int) float64 {
		if controller == "tested" {
			return 50 - 40*math.Pow(x*(1-y), 4)
		}
		return 50
	})
	worstDraw := worstFirst(c.Trials.Draws)[0].Value("tested")
	if c.Verdict != Similar || !c.Worst.Confirmed || c.Worst.Value > 15 || float64(c.Worst.Value) >= worstDraw {
		t.Errorf("%s, with the worst case %+v and the worst draw %v", c.Verdict, c.Worst, worstDraw)
	}
}

func TestTheControlFailsIfIdenticalFlowsAreUneven(t *testing.T) {
	for split, passes := range map[float64]bool{52: true, 65: false, math.NaN(): false} {
		c := evaluate(8, func(_ string, x, _ float64, _ int) float64 { return split + x })
		if c.Identical.Passes != passes {
			t.Errorf("a split of %v: %s", split, c.Identical.Text())
		}
	}
}

func TestMissingValuesAreCountedAndStayOutOfTheJSON(t *testing.T) {
	c := evaluate(4, func(string, float64, float64, int) float64 { return math.NaN() })
	if _, err := json.Marshal(c); err != nil || c.Missing != 4 || c.Worst != nil || c.Verdict != Similar {
		t.Errorf("got %+v, %v", c, err)
	}
}
