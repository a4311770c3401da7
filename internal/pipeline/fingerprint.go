package pipeline

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/judge"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/run/plan"
	"github.com/westbench/westbench/internal/run/runner"
	"github.com/westbench/westbench/netsim"
)

// fingerprint changes with all that a study of the experiment rests on: its ranges and seeds, and its scenarios, claims and
// advice, both as declared and at the extremes of the ranges. It is made from the declared data, so no name in Go moves it.
// Plots, time series, pins, words, order and the variations that no study runs do not count.
//
// A user's experiment may also rest on their own Go code, which no declaration shows. So its fingerprint takes in
// the numbers of its runs under seed 1, from declared. For a published experiment, declared may be nil.
func fingerprint(e *experiment.Experiment, declared *table.Table) string {
	facts := []string{fmt.Sprint("seeds ", e.Seeds, e.Averaged)}
	if e.Standing != experiment.Published {
		facts = append(facts, runFacts(declared)...)
	}
	for _, r := range e.Ranges {
		facts = append(facts, r.Key+" from "+r.Declared.Text)
	}
	for _, c := range e.Claims {
		facts = append(facts, fmt.Sprint(c.Name, " from ", boundText(c.Low), " to ", boundText(c.High)))
		if c.Identical != nil {
			facts = append(facts, fmt.Sprint(c.Name, " beside ", c.Identical.Swap, c.Identical.Variation))
		}
	}
	// A set-up that cannot be declared adds nothing here, and a study reports it.
	for _, name := range identicalVariations(e) {
		if varied, err := e.Redrawer.DrawVariation(name, nil); err == nil {
			facts = append(facts, scenarioFacts(name, varied.Parts)...)
		}
	}
	for i, values := range append(experiment.Extremes(e.Ranges), nil) {
		if drawn, err := e.Redrawer.Draw(values); err == nil {
			setUp := fmt.Sprint("set-up ", i)
			facts = slices.Concat(facts, scenarioFacts(setUp, drawn.Parts), arithmeticFacts(setUp, drawn))
		}
	}
	slices.Sort(facts)
	sum := sha256.Sum256([]byte(strings.Join(facts, "\n")))
	return hex.EncodeToString(sum[:8])
}

// fingerprints returns the fingerprint of each studied experiment, and first runs what they take in.
func fingerprints(ctx context.Context, x *Executor, draws []*sensitivity.Draws) ([]string, error) {
	firstSeed := make([]*experiment.Experiment, len(draws))
	for i, d := range draws {
		e := *d.Experiment
		e.Seeds, e.Variations = 1, nil
		if e.Standing == experiment.Published {
			e.Parts = nil
		}
		firstSeed[i] = &e
	}
	runs, err := x.here().Run(ctx, plan.New(firstSeed))
	if err != nil {
		return nil, err
	}
	if failures := runs.Failures(); len(failures) > 0 {
		return nil, UnfinishedError{failures}
	}
	all := make([]string, len(draws))
	return all, runner.Each(ctx, x.Jobs, len(draws), func(_ context.Context, i int) error {
		declared, _ := runs.Table(runs.Plan, firstSeed[i])
		all[i] = fingerprint(draws[i].Experiment, declared)
		return nil
	})
}

// runFacts stands for the code behind an experiment by the single numbers that each point gives under seed 1.
func runFacts(t *table.Table) (facts []string) {
	for _, cell := range t.Cells("") {
		for i, m := range cell.Measures() {
			if !m.IsSeries() {
				facts = append(facts, fmt.Sprintf("%q %s gives %v", cell.Keys(), m.Name, judge.Round(cell.Rows[0].Readings[i].Value)))
			}
		}
	}
	return facts
}

func boundText(bound *float64) string {
	if bound == nil {
		return "any"
	}
	return fmt.Sprint(*bound)
}

// scenarioFacts identifies each point's scenario, with the traces that it reads and the measures that it derives.
func scenarioFacts(setUp string, parts []experiment.Part) (facts []string) {
	for _, part := range parts {
		for _, point := range part.Points {
			fact := fmt.Sprintf("%s %q %x", setUp, part.KeysOf(point), point.Declared)
			for _, link := range point.Scenario.Links {
				fact += traceFact(link.Trace)
				if link.Reverse != nil {
					fact += traceFact(link.Reverse.Trace)
				}
			}
			if part.Deriver != nil {
				fact += derivedFact(part, point)
			}
			facts = append(facts, fact)
		}
	}
	return facts
}

func traceFact(trace *netsim.RateTrace) string {
	if trace == nil {
		return ""
	}
	return fmt.Sprintf(" %x", plan.HashOf(trace.Milliseconds))
}

// derivedFact stands for the arithmetic of a point's derived measures by what it makes of made-up readings.
func derivedFact(part experiment.Part, point experiment.Point) (fact string) {
	readings := make([]result.Reading, len(point.Scenario.Measures))
	for i := range readings {
		readings[i].Value = 1.5 + float64(i)
	}
	part.Deriver.Derive(&point, [][]result.Reading{readings})
	for _, r := range readings {
		fact += fmt.Sprint(" ", judge.Round(r.Value))
	}
	return fact
}

// arithmeticFacts stands for the arithmetic of the claims and the advice by what it makes of made-up means.
func arithmeticFacts(setUp string, drawn *experiment.Experiment) (facts []string) {
	means := experiment.MadeUpMeans(drawn.Parts)
	for i, value := range judge.Values(drawn.Evaluator, means) {
		facts = append(facts, fmt.Sprint(setUp, " ", drawn.Claims[i].Name, " ", judge.Round(value)))
	}
	if drawn.Adviser == nil {
		return facts
	}
	advice, _ := judge.AdviseOn(drawn.Adviser, means) // arithmetic may fail on made-up means
	for _, column := range advice {
		for _, row := range slices.Sorted(maps.Keys(column.Values)) {
			facts = append(facts, fmt.Sprint(setUp, " ", column.Name, " ", row, " ", column.Values[row]))
		}
	}
	return facts
}
