package pipeline

import (
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/westbench/westbench/internal/assess/judge"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/run/plan"
)

// fingerprint changes with all that a study of the experiment rests on: its ranges, its seeds, and its scenarios
// and claims as declared and at the extremes of the ranges. Plots, variations, pins, words and order do not count.
func fingerprint(e *experiment.Experiment) string {
	facts := []string{fmt.Sprint("seeds ", e.Seeds, e.Averaged)}
	for _, r := range e.Ranges {
		facts = append(facts, r.Key+" from "+r.Declared.Text)
	}
	for i, values := range append(experiment.Extremes(e.Ranges), nil) {
		drawn, err := e.Redrawer.Draw(values)
		if err != nil {
			continue // a study reports it
		}
		for _, part := range drawn.Parts {
			facts = append(facts, fmt.Sprintf("%d %x", i, plan.HashOf(part.Points)))
		}
		for k, o := range drawn.Evaluator.Evaluate(experiment.MadeUpMeans(drawn.Parts)) {
			c := e.Claims[k]
			facts = append(facts, fmt.Sprintf("%d %s %g %x", i, c.Name, judge.Round(o.Value), plan.HashOf([]*float64{c.Low, c.High})))
		}
	}
	slices.Sort(facts)
	sum := plan.HashOf(facts)
	return hex.EncodeToString(sum[:8])
}
