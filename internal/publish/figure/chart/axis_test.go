package chart

import (
	"slices"
	"testing"
)

func TestZeroOnALogAxisHasItsOwnTick(t *testing.T) {
	a := Axis{Log: true}
	a.ScaleHorizontal([]float64{0, 0.01, 10}, false)
	var got []string
	for _, tick := range a.Ticks(6) {
		if !tick.IsMinor() {
			got = append(got, tick.Label)
		}
	}
	if want := []string{"0.01", "0.1", "1", "10", "0"}; !slices.Equal(got, want) {
		t.Errorf("ticks %q, want %q", got, want)
	}
	if zero, least := a.Position(0), a.Position(0.01); zero <= 0 || least-zero < 0.1 {
		t.Errorf("0 lies at %g and 0.01 at %g", zero, least)
	}
}

func TestWholeLevelsGetWholeTicks(t *testing.T) {
	for _, c := range []struct {
		values []float64
		want   []string
	}{{[]float64{1, 2, 3}, []string{"1", "2", "3"}}, {[]float64{1, 1.5, 3}, []string{"1", "1.5", "2", "2.5", "3"}}} {
		var a Axis
		a.ScaleHorizontal(c.values, false)
		var got []string
		for _, tick := range a.Ticks(8) {
			got = append(got, tick.Label)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%v has ticks %q, want %q", c.values, got, c.want)
		}
	}
}
