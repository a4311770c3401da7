package table

import (
	"cmp"
	"slices"

	"github.com/westbench/westbench/internal/model/result"
)

// Distribution returns the distributions of a measure with the seeds pooled, each seed weighing the same.
// As with a mean, a distribution that some seed lacks is left out.
func (c Cell) Distribution(measure int) []result.Series {
	var pooled []result.Series
	for _, first := range c.Rows[0].Readings[measure].Series {
		var rises []result.Point
		seeds := 0
		for _, row := range c.Rows {
			all := row.Readings[measure].Series
			if i := slices.IndexFunc(all, func(s result.Series) bool { return s.Flow == first.Flow }); i >= 0 {
				seeds++
				var before float64
				for _, p := range all[i].Points {
					rises = append(rises, result.Point{At: p.At, Value: p.Value - before})
					before = p.Value
				}
			}
		}
		if seeds == len(c.Rows) {
			pooled = append(pooled, result.Series{Flow: first.Flow, Points: accumulate(rises, seeds)})
		}
	}
	return pooled
}

// accumulate turns the rises of all seeds' distributions into one distribution.
func accumulate(rises []result.Point, seeds int) []result.Point {
	slices.SortStableFunc(rises, func(a, b result.Point) int { return cmp.Compare(a.At, b.At) })
	var points []result.Point
	var total float64
	for i, rise := range rises {
		total += rise.Value
		if i+1 == len(rises) {
			points = append(points, result.Point{At: rise.At, Value: 1})
		} else if rises[i+1].At != rise.At {
			points = append(points, result.Point{At: rise.At, Value: total / float64(seeds)})
		}
	}
	return points
}
