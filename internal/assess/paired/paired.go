// Package paired says whether two sets of runs differ beyond chance, where each run of one has a partner
// in the other that met the same path and the same seed.
package paired

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// FalseAlarms is the chance, by Student's t, of finding any difference among all the tests when there is none.
// It is a fifth of the usual 5 %, because the runs of a simulation are often far from normally distributed.
const FalseAlarms = 0.01

// storedPrecision is the share of a value by which the six digits of a result's CSV can be off.
const storedPrecision = 1e-5

// Difference is how a measure differs between two sets of runs.
type Difference struct {
	Old, New float64 // the means over the pairs; NaN if there is none
	Pairs    int     // in which both runs have a value
	Moved    bool    // in some pair the two values differ

	stdErr float64 // of the mean difference
}

// Of compares the values pair by pair. It leaves out a pair in which either is NaN.
func Of(before, after []float64) Difference {
	var d Difference
	var differences []float64
	whole, largest := true, 0.0
	for i, a := range before {
		b := after[i]
		if math.IsNaN(a) || math.IsNaN(b) {
			continue
		}
		differences = append(differences, b-a)
		d.Old += a
		d.New += b
		d.Moved = d.Moved || a != b
		whole = whole && a == math.Trunc(a) && b == math.Trunc(b)
		largest = max(largest, math.Abs(a), math.Abs(b))
	}
	d.Pairs = len(differences)
	n := float64(d.Pairs)
	d.Old, d.New = d.Old/n, d.New/n
	if d.Pairs < 2 {
		return d
	}
	// A few differences of counts are often equal by chance, and would then seem to have no spread at all.
	// So add the variance that rounding both values to their step would give.
	step := storedPrecision * largest
	if whole {
		step = 1
	}
	d.stdErr = math.Sqrt((stat.Variance(differences, nil) + step*step/6) / n)
	return d
}

// Over returns the difference of the same values, each divided by a positive number.
func (d Difference) Over(divisor float64) Difference {
	d.Old, d.New, d.stdErr = d.Old/divisor, d.New/divisor, d.stdErr/divisor
	return d
}

// Interval bounds New − Old. It is widened, by Bonferroni's rule, so that the intervals of that many tests
// all hold together but for the chance FalseAlarms. Fewer than two pairs bound nothing.
func (d Difference) Interval(tests int) (low, high float64) {
	if d.Pairs < 2 {
		return math.Inf(-1), math.Inf(1)
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(d.Pairs - 1)}
	margin := -t.Quantile(FalseAlarms/2/float64(max(1, tests))) * d.stdErr
	return d.New - d.Old - margin, d.New - d.Old + margin
}

// BeyondChance reports whether the Interval excludes 0.
func (d Difference) BeyondChance(tests int) bool {
	low, high := d.Interval(tests)
	return low > 0 || high < 0
}
