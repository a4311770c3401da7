package judge

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
)

// ratios evaluates each claim as the mean of one measure over that of another, or over 1.
type ratios [][2]string

func (r ratios) Evaluate(means []experiment.Mean) []experiment.Outcome {
	values := map[string]float64{"": 1}
	for _, m := range means {
		values[m.Measure] = m.Value
	}
	outcomes := make([]experiment.Outcome, len(r))
	for i, names := range r {
		above, ok := values[names[0]]
		outcomes[i].Value = above / values[names[1]]
		if !ok {
			outcomes[i].Err = errors.New("no measure " + names[0])
		}
	}
	return outcomes
}

// add gives a part one measure, with a value for each seed.
func add(t *table.Table, variation, part, measure string, values ...float64) {
	tabletest.Add(t, tabletest.Sweep{
		Variation: variation, Part: part, Measures: []scenario.Measure{{Name: measure, Of: "goodput"}},
		Read: func(r tabletest.Run) result.Reading { return result.Reading{Value: values[(r.Seed-1)%len(values)]} },
	})
}

// oneClaim claims that a lies from 1 to 2.
func oneClaim(values ...float64) *table.Table {
	t := tabletest.New(len(values))
	t.Experiment.Claims = []experiment.Claim{{Name: "c", Low: new(1.0), High: new(2.0)}}
	t.Experiment.Evaluator = ratios{{"a"}}
	add(t, "", "", "a", values...)
	return t
}

func TestVerdicts(t *testing.T) {
	pin := func(v float64, e experiment.Evidence, variation string) *experiment.Deviation {
		return &experiment.Deviation{Pinned: v, Cause: "why", Evidence: e, Variation: variation}
	}
	for name, c := range map[string]struct {
		values   []float64
		deviates *experiment.Deviation
		unpinned bool
		verdict  string
		cause    string
	}{
		"inside":             {values: []float64{1.4, 1.5, 1.6}, verdict: "reproduced"},
		"on a bound":         {values: []float64{2}, verdict: "reproduced"},
		"marginal":           {values: []float64{1.6, 2.2}, verdict: "reproduced (marginal)"},
		"below":              {values: []float64{0.5}, verdict: "failed", cause: "0.5 is below the lower bound 1, and no deviation"},
		"above by a hair":    {values: []float64{2.0000001}, verdict: "failed", cause: "2 is above the upper bound 2"},
		"NaN in one seed":    {values: []float64{1.5, math.NaN()}, verdict: "failed", cause: "no value"},
		"infinite":           {values: []float64{math.Inf(1)}, deviates: pin(3, "ns-2", ""), verdict: "failed", cause: "no value"},
		"near its pin":       {values: []float64{4.19}, deviates: pin(4, "ns-2", ""), verdict: "deviates (unexplained)", cause: "unexplained: why"},
		"negative pin":       {values: []float64{-4.1}, deviates: pin(-4, experiment.ByArithmetic, ""), verdict: "deviates", cause: "why"},
		"pin within ci":      {values: []float64{3, 7}, deviates: pin(4, experiment.ByArithmetic, ""), verdict: "deviates", cause: "why"},
		"off its pin":        {values: []float64{4.21}, deviates: pin(4, "ns-2", ""), verdict: "failed", cause: "4.21 is more than 5 % from the pinned value 4"},
		"deviation inside":   {values: []float64{1.99}, deviates: pin(2.01, "ns-2", ""), verdict: "failed", cause: "a deviation is declared, but 1.99"},
		"unexplained":        {values: []float64{4}, deviates: pin(4, experiment.Unexplained, ""), verdict: "deviates (unexplained)", cause: "unexplained: why"},
		"run shows cause":    {values: []float64{4}, deviates: pin(4, experiment.ByRun, "in"), verdict: "deviates", cause: "why"},
		"run stays outside":  {values: []float64{4}, deviates: pin(4, experiment.ByRun, "out"), verdict: "failed", cause: `variation "out" does not show the declared cause: under it 3 is above`},
		"run has no value":   {values: []float64{4}, deviates: pin(4, experiment.ByRun, "other"), verdict: "failed", cause: `variation "other" does not show the declared cause: it gives`},
		"unpinned, inside":   {values: []float64{1.5}, deviates: pin(4, "ns-2", ""), unpinned: true, verdict: "reproduced"},
		"unpinned, outside":  {values: []float64{9}, deviates: pin(4, "ns-2", ""), unpinned: true, verdict: "outside", cause: "9 is above"},
		"unpinned, no value": {values: []float64{math.NaN()}, unpinned: true, verdict: "outside", cause: "no value"},
	} {
		tab := oneClaim(c.values...)
		add(tab, "in", "", "a", 1.5)
		add(tab, "out", "", "a", 3)
		add(tab, "other", "", "b", 1.5)
		tab.Experiment.Claims[0].Deviates, tab.Experiment.Claims[0].Advisory = c.deviates, c.unpinned
		got := Judge(tab)[0]
		if got.VerdictText() != c.verdict || !strings.HasPrefix(got.Cause, c.cause) || (got.Cause == "") != (c.cause == "") {
			t.Errorf("%s: %s, %q; want %s, %q", name, got.VerdictText(), got.Cause, c.verdict, c.cause)
		}
		if (got.Measured == nil) != (c.cause == "no value") || (got.CI == nil) != (got.Measured == nil) {
			t.Errorf("%s: measured %v, ci %v", name, got.Measured, got.CI)
		}
	}
}

func TestMeansComeFirstAndResamplesArePaired(t *testing.T) {
	for _, seeds := range []int{3, 12} {
		tab := tabletest.New(seeds)
		tab.Experiment.Claims = make([]experiment.Claim, 2)
		tab.Experiment.Evaluator = ratios{{"double", "a"}, {"one", "a"}}
		add(tab, "", "p", "a", 1, 2, 6)
		add(tab, "", "q", "double", 2, 4, 12)
		add(tab, "", "r", "one", 1)
		got := Judge(tab)
		if *got[0].CI != [2]float64{2, 2} || *got[1].Measured != 0.333333 || got[1].CI[0] >= 0.33 || got[1].CI[1] <= 0.34 {
			t.Errorf("%d seeds: paired ci %v; measured %v in %v", seeds, *got[0].CI, *got[1].Measured, *got[1].CI)
		}
		if !reflect.DeepEqual(got, Judge(tab)) {
			t.Errorf("%d seeds: judging twice differs", seeds)
		}
	}
}

func TestAPartialVariationIsListedOnlyWhereItMatters(t *testing.T) {
	tab := tabletest.New(1)
	tab.Experiment.Claims = []experiment.Claim{{High: new(1.0)}, {}, {Deviates: &experiment.Deviation{Variation: "v"}}}
	tab.Experiment.Evaluator = ratios{{"a", "b"}, {"b"}, {"b"}}
	add(tab, "", "p", "a", 8)
	add(tab, "", "q", "b", 4)
	add(tab, "v", "p", "a", 2)
	for i, want := range [][]scorecard.Varied{{{Name: "v", Measured: 0.5, Inside: true}}, nil, {{Name: "v", Measured: 4, Inside: true}}} {
		if got := Judge(tab)[i].Variations; !reflect.DeepEqual(got, want) {
			t.Errorf("claim %d: %+v, want %+v", i, got, want)
		}
	}
}

func TestSetupIsTheWeakestThatAffectsTheClaim(t *testing.T) {
	tab := oneClaim(1)
	if got := Judge(tab)[0].Setup; got != experiment.Assumed {
		t.Errorf("with no parameters: %s", got)
	}
	for _, step := range []struct {
		given experiment.Parameter
		want  experiment.Setup
	}{
		{experiment.Parameter{Setup: experiment.Calibrated, Affects: []string{"other"}}, experiment.Assumed},
		{experiment.Parameter{Setup: experiment.Stated}, experiment.Stated},
		{experiment.Parameter{Setup: experiment.Assumed}, experiment.Assumed},
		{experiment.Parameter{Setup: experiment.Stated}, experiment.Assumed},
		{experiment.Parameter{Setup: experiment.Calibrated, Affects: []string{"c"}}, experiment.Calibrated},
	} {
		tab.Experiment.Given = append(tab.Experiment.Given, step.given)
		if got := Judge(tab)[0].Setup; got != step.want {
			t.Errorf("after %+v: %s", step.given, got)
		}
	}
}

func TestAControlThatPassesMakesAClaimWeak(t *testing.T) {
	for name, c := range map[string]struct {
		low     float64
		control experiment.Control
		want    string
	}{
		"no gain needed":   {0.98, experiment.Control{Swap: map[string]string{"a": "b"}}, "reproduced (weak) 1"},
		"a gain needed":    {1.1, experiment.Control{Swap: map[string]string{"a": "b"}}, "reproduced 1"},
		"by a run, passes": {1.1, experiment.Control{Variation: "v"}, "reproduced (weak) 1.25"},
		"by a run, fails":  {1.3, experiment.Control{Variation: "v"}, "reproduced 1.25"},
	} {
		tab := tabletest.New(1)
		tab.Experiment.Claims = []experiment.Claim{{Low: &c.low, Control: &c.control}}
		tab.Experiment.Evaluator = ratios{{"a", "b"}}
		add(tab, "", "p", "a", 6)
		add(tab, "", "q", "b", 4)
		add(tab, "v", "p", "a", 5)
		got := Judge(tab)[0]
		if text := fmt.Sprint(got.VerdictText(), " ", got.Control.Measured); text != c.want || (len(got.Variations) == 0) != (c.control.Variation != "") {
			t.Errorf("%s: %s with variations %v, want %s", name, text, got.Variations, c.want)
		}
	}
}

func TestABoundThatAdmitsATieIsWeakOnlyNearTheTie(t *testing.T) {
	for want, gains := range map[string][]float64{
		"reproduced":                  {8, 8.4},
		"reproduced (weak)":           {1.008, 1.008},
		"reproduced (weak, marginal)": {0.9, 2},
	} {
		tab := tabletest.New(2)
		tab.Experiment.Claims = []experiment.Claim{{Low: new(1.0), Control: &experiment.Control{Swap: map[string]string{"a": "b"}}}}
		tab.Experiment.Evaluator = ratios{{"a", "b"}}
		add(tab, "", "p", "a", gains...)
		add(tab, "", "q", "b", 1, 1)
		if got := Judge(tab)[0].VerdictText(); got != want {
			t.Errorf("gains of %v: %s, want %s", gains, got, want)
		}
	}
}

func TestChanceNeedsAFairShareOfSingleRuns(t *testing.T) {
	for inside, want := range map[int]scorecard.Verdict{1: scorecard.Failed, 2: scorecard.Deviates} {
		tab := oneClaim(slices.Concat(slices.Repeat([]float64{1.5}, inside), slices.Repeat([]float64{4}, 20-inside))...)
		tab.Experiment.Claims[0].Deviates = &experiment.Deviation{Pinned: 3.8, Evidence: experiment.ByChance}
		if got := Judge(tab)[0]; got.Verdict != want || *got.SeedsInside != inside || got.Unexplained() {
			t.Errorf("%d of 20 inside: %s, %s", inside, got.VerdictText(), got.Cause)
		}
	}
}
