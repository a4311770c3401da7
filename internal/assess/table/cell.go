package table

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
)

// Cell holds the runs of one point, one for each seed.
type Cell struct {
	Part  *experiment.Part
	Point *experiment.Point
	Rows  []Row
}

// Cells groups the rows of a variation by point. The empty name gives the experiment's own runs.
func (t *Table) Cells(variation string) []Cell {
	var cells []Cell
	for start, end := 0, 0; start < len(t.Rows); start = end {
		first := t.Rows[start]
		for end < len(t.Rows) && t.Rows[end].Point == first.Point && t.Rows[end].Variation == first.Variation {
			end++
		}
		if first.Variation == variation {
			cells = append(cells, Cell{first.Part, first.Point, t.Rows[start:end]})
		}
	}
	return cells
}

// Keys returns the point's key on each axis.
func (c Cell) Keys() []string {
	keys := make([]string, len(c.Part.Axes))
	for i := range keys {
		keys[i] = c.Level(i).Key
	}
	return keys
}

// Level returns the point's level on an axis.
func (c Cell) Level(axis int) experiment.Level {
	return c.Part.Axes[axis].Levels[c.Point.Levels[axis]]
}

// Measures returns what was measured at the point.
func (c Cell) Measures() []scenario.Measure { return c.Point.Scenario.Measures }

// Find returns the index of a measure, or false if the point does not have it.
func (c Cell) Find(name string) (int, bool) {
	i := slices.IndexFunc(c.Measures(), func(m scenario.Measure) bool { return m.Name == name })
	return i, i >= 0
}

// Sample returns the value of a measure under each seed.
func (c Cell) Sample(measure int) Sample {
	s := make(Sample, len(c.Rows))
	for i, row := range c.Rows {
		s[i] = row.Readings[measure].Value
	}
	return s
}

// Within reports whether the point has one of the given keys on each of the named axes.
func (c Cell) Within(where map[string][]string) bool {
	for i, a := range c.Part.Axes {
		if keys, named := where[a.Name]; named && !slices.Contains(keys, c.Level(i).Key) {
			return false
		}
	}
	return true
}

// Typical returns the index of the row with the median value of a measure, or 0 if no row has a value of it.
// Of two middle values it takes the lower, and of equal ones the first.
func (c Cell) Typical(name string) int {
	measure, ok := c.Find(name)
	if !ok {
		return 0
	}
	sample := c.Sample(measure)
	known := sample.Sorted()
	if len(known) == 0 {
		return 0
	}
	return slices.Index(sample, known[(len(known)-1)/2])
}

// Baseline returns what a measure at this point is compared with: another measure of the point, or the same measure
// at another level of one axis, found among all the cells. It returns nil if there is none.
func (c Cell) Baseline(all []Cell, measure, name string) Sample {
	if m, ok := c.Find(name); ok {
		return c.Sample(m)
	}
	levels := slices.Clone(c.Point.Levels)
	for axis, a := range c.Part.Axes {
		levels[axis] = slices.IndexFunc(a.Levels, func(l experiment.Level) bool { return l.Key == name })
		if levels[axis] >= 0 {
			i := slices.IndexFunc(all, func(o Cell) bool { return o.Part == c.Part && slices.Equal(o.Point.Levels, levels) })
			if m, ok := all[i].Find(measure); ok {
				return all[i].Sample(m)
			}
			break
		}
		levels[axis] = c.Point.Levels[axis]
	}
	return nil
}

// Sample is one value for each seed.
type Sample []float64

// Sorted returns the values from the least, without the seeds that have none.
func (s Sample) Sorted() []float64 {
	return slices.DeleteFunc(slices.Sorted(slices.Values(s)), math.IsNaN)
}

// Over returns values whose mean is the ratio of two means, and whose margin is that ratio's by the delta method.
// The samples are paired by seed.
func (s Sample) Over(base Sample) Sample {
	mean := base.Mean()
	ratio := s.Mean() / mean
	over := slices.Repeat(Sample{ratio}, len(s))
	for i := range base {
		over[i] += (s[i] - float64(ratio*base[i])) / mean
	}
	return over
}

// Mean is NaN if any seed has no value, since leaving that seed out would bias the result.
func (s Sample) Mean() float64 { return s.Resampled(nil) }

// Resampled is the mean when seed i counts counts[i] times. With no counts, each seed counts once.
func (s Sample) Resampled(counts []int) float64 {
	if len(s) == 0 {
		return math.NaN()
	}
	// Summing differences keeps the mean of equal values exact.
	var sum, n float64
	for i, v := range s {
		weight := 1.0
		if i < len(counts) {
			weight = float64(counts[i])
		}
		sum += float64(weight * (v - s[0]))
		n += weight
	}
	return s[0] + sum/n
}

// Margin is half the width of the mean's 95 % Student t interval, and 0 for one seed.
func (s Sample) Margin() float64 {
	if len(s) < 2 {
		return 0
	}
	n := float64(len(s))
	return distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * stat.StdErr(stat.StdDev(s, nil), n)
}
