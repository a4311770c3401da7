package paired

import (
	"math"
	"testing"
)

// The hours of extra sleep of ten patients under two drugs, from Student's paper of 1908.
// Their mean difference is 1.58 with a standard error of 0.38896, and the tables give t = 3.2498 for 99 % at 9 degrees of freedom.
func TestTheIntervalOfStudentsOwnData(t *testing.T) {
	d := Of(
		[]float64{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0, math.NaN()},
		[]float64{1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4, 100})
	low, high := d.Interval(1)
	if margin := 3.2498 * 0.38896; d.Pairs != 10 || math.Abs(low-(1.58-margin)) > 1e-3 || math.Abs(high-(1.58+margin)) > 1e-3 {
		t.Errorf("%d pairs give %v to %v", d.Pairs, low, high)
	}
	if !d.BeyondChance(1) || d.BeyondChance(10) { // p is 0.0028
		t.Error("the difference should be beyond chance in one test, and not among ten")
	}
}

func TestEqualDifferencesOfAFewCountsAreNoProof(t *testing.T) {
	if Of([]float64{0, 1, 0}, []float64{1, 2, 1}).BeyondChance(1) {
		t.Error("one more in each of three seeds counts as a change")
	}
	if !Of([]float64{1.5, 1.5, 1.5}, []float64{1.53, 1.53, 1.53}).BeyondChance(1000) {
		t.Error("2 % more in runs without chance does not count as a change")
	}
}
