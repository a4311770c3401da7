package judge

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/westbench/westbench/internal/model/experiment"
)

// mostGroups bounds the evaluations of a claim: beyond it, seeds are left out in groups.
const mostGroups = 100

// margins returns half the width of each claim's 95 % interval, by the jackknife with Student's t.
// For a mean that is the t interval itself. All points leave out the same seed, so comparisons stay paired.
// The margin is 0 where there is no interval: the seeds agree, or the claim has no value without one of them.
func (r reading) margins(seeds int, whole []experiment.Outcome) []float64 {
	margins := make([]float64, len(whole))
	if !slices.ContainsFunc(r.samples, sample.varies) {
		return margins
	}
	groups := min(seeds, mostGroups)
	shifts := make([][]float64, len(whole))
	counts := make([]int, seeds)
	for group := range groups {
		for seed := range counts {
			counts[seed] = 1
			if seed%groups == group {
				counts[seed] = 0
			}
		}
		for i, o := range r.evaluate(counts) {
			if o.Err == nil {
				shifts[i] = append(shifts[i], o.Value-whole[i].Value)
			}
		}
	}
	n := float64(groups)
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975)
	for i := range margins {
		if len(shifts[i]) == groups {
			// The mean shift counts too: it is all that shows where a claim folds at its value, as a gap of 0 does.
			margins[i] = t * math.Sqrt((n-1)*stat.MomentAbout(2, shifts[i], 0, nil))
		}
	}
	return margins
}
