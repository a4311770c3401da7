package sensitivity

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/westbench/westbench/internal/model/experiment"
)

// unanimous reports whether each claim has the same verdict in all draws.
func (d *Draws) unanimous() bool {
	for claim := range d.Experiment.Claims {
		if inside := d.inside(claim); slices.Min(inside) < slices.Max(inside) {
			return false
		}
	}
	return true
}

// promising returns the changes under which the draws had most claims inside, at most width of them.
func promising(results []*Draws, changes []experiment.Change, width int) []experiment.Change {
	gains := map[experiment.Change]float64{}
	var moving []experiment.Change
	for _, c := range changes {
		moves := false
		for _, d := range results {
			for key, v := range experiment.Changed(d.Experiment.Ranges, []experiment.Change{c}) {
				i := slices.IndexFunc(d.Experiment.Ranges, func(r experiment.Range) bool { return r.Key == key })
				gains[c] += d.insideNear(i, v) - d.insideNear(i, d.Experiment.Ranges[i].Declared)
				moves = true
			}
		}
		if moves {
			moving = append(moving, c)
		}
	}
	slices.SortStableFunc(moving, func(a, b experiment.Change) int {
		return cmp.Compare(math.Round(1e6*gains[b]), math.Round(1e6*gains[a]))
	})
	return moving[:min(width, len(moving))]
}

// insideNear is the mean number of claims inside, over the draws that had a choice, or came nearest to a number.
func (d *Draws) insideNear(parameter int, v experiment.Value) float64 {
	settings := d.Settings[parameter]
	distances := make([]float64, len(settings))
	for draw, had := range settings {
		distances[draw] = math.Abs(had.Number - v.Number)
		if had.Choice != v.Choice {
			distances[draw] = 1
		}
	}
	sorted := slices.Sorted(slices.Values(distances))
	reach := sorted[0]
	if len(d.Experiment.Ranges[parameter].Choices) == 0 {
		reach = sorted[len(sorted)/stretches]
	}
	var counts []float64
	for draw, distance := range distances {
		if distance <= reach {
			counts = append(counts, float64(countInside(d.Experiment.Claims, d.Outcomes[draw].Claims)))
		}
	}
	return stat.Mean(counts, nil)
}
