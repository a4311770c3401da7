package pipeline

import (
	"context"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/assess/judge"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/run/runner"
)

// mostProbed bounds the means of an experiment whose points are probed, since the work grows with their square.
const mostProbed = 1000

// pointSet marks points by part and by their place in it. The nil set has all points.
type pointSet [][]bool

// pointsRead finds the points that some arithmetic reads: those without whose made-up means it gives other values.
// If the arithmetic has no value even with all means, as when a search finds nothing, all points count as read.
func pointsRead(parts []experiment.Part, compute func([]experiment.Mean) []float64) pointSet {
	means := experiment.MadeUpMeans(parts)
	whole := compute(means)
	if len(means) > mostProbed || slices.ContainsFunc(whole, math.IsNaN) {
		return nil
	}
	read, first := make(pointSet, len(parts)), 0
	for i, part := range parts {
		for k := range part.Points {
			n := len(experiment.MadeUpMeans([]experiment.Part{{Axes: part.Axes, Points: part.Points[k : k+1]}}))
			without := slices.Clone(means)
			for j := range n {
				without[first+j].Value = math.NaN()
			}
			first += n
			read[i] = append(read[i], n > 0 && len(whole) > 0 && !slices.Equal(whole, compute(without)))
		}
	}
	return read
}

// only returns a copy of the parts in which all points outside the set are skipped.
func (set pointSet) only(parts []experiment.Part) []experiment.Part {
	parts = slices.Clone(parts)
	for i := range set {
		parts[i].Points = slices.Clone(parts[i].Points)
		for k, read := range set[i] {
			parts[i].Points[k].Skipped = !read
		}
	}
	return parts
}

// skipsAny reports whether some point is outside the set.
func (set pointSet) skipsAny() bool {
	return slices.ContainsFunc(set, func(part []bool) bool { return slices.Contains(part, false) })
}

// valuesOf keeps the values of the claims that are wanted.
func valuesOf(claims []experiment.Claim, values []float64, wanted func(int, experiment.Claim) bool) (kept []float64) {
	for i, c := range claims {
		if wanted(i, c) {
			kept = append(kept, values[i])
		}
	}
	return kept
}

// withBorrowed adds to a variation's means those of the experiment's own parts that it does not run.
// Measures' names are unique across parts, so they tell which those are.
func withBorrowed(varied, own []experiment.Mean) []experiment.Mean {
	has := map[string]bool{}
	for _, m := range varied {
		has[m.Measure] = true
	}
	return slices.Concat(varied, slices.DeleteFunc(slices.Clone(own), func(m experiment.Mean) bool { return has[m.Measure] }))
}

// skipUnreadVariations spares the built-in papers the runs of variations that no claim reads and no panel draws.
// A user's variations run whole, since their rows in the CSV may be all that the user wants of them.
func skipUnreadVariations(ctx context.Context, jobs int, experiments []*experiment.Experiment) error {
	return runner.Each(ctx, jobs, len(experiments), func(_ context.Context, i int) error {
		e := experiments[i]
		for k, v := range e.Variations {
			if e.Standing == experiment.Published && v.Name != experiment.FitName { // a figure may draw any part of the fit
				e.Variations[k].Parts = pointsUsed(e, v).only(v.Parts)
			}
		}
		return nil
	})
}

// pointsUsed finds the points of a variation that a claim reads, and adds those of the parts that a panel draws.
func pointsUsed(e *experiment.Experiment, v experiment.Variation) pointSet {
	own := experiment.MadeUpMeans(e.Parts)
	values := func(means []experiment.Mean) []float64 { return judge.Values(v.Evaluator, withBorrowed(means, own)) }
	whole := values(experiment.MadeUpMeans(v.Parts))
	// A control is read only by the claims that name it. Any other variation is listed under each claim that it gives a value.
	reads := func(i int, c experiment.Claim) bool {
		named := c.Control.Runs(v.Name) || c.Deviates != nil && c.Deviates.Variation == v.Name
		return named || !e.IsControl(v.Name) && !math.IsNaN(whole[i])
	}
	used := pointsRead(v.Parts, func(means []experiment.Mean) []float64 { return valuesOf(e.Claims, values(means), reads) })
	for i := range used {
		for _, m := range v.Parts[i].Measures() {
			if slices.ContainsFunc(e.Plots, func(p experiment.Plot) bool { return p.Draws(v.Name, m.Name) }) {
				used[i] = slices.Repeat([]bool{true}, len(used[i]))
			}
		}
	}
	return used
}
