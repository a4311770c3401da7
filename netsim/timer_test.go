package netsim

import (
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

func TestATimerExpiresOnceAtItsLastDeadline(t *testing.T) {
	n := New(10, 1)
	var got []units.Seconds
	note := func(now Instant) { got = append(got, now.At) }
	var driver, earlier, later, stopped, renewed, late Timer
	for _, timer := range []*Timer{&earlier, &earlier, &later, &stopped, &renewed} {
		timer.Init(n, note)
		timer.Set(0, 5)
	}
	driver.Init(n, func(now Instant) {
		earlier.Set(now.At, 1)
		later.Set(now.At, 7)
		stopped.Stop()
		renewed.Init(n, note)
		renewed.Set(now.At, 5)
		late.Init(n, note)
		late.Set(now.At, 2)
	})
	driver.Set(0, 1)
	mustRun(t, n)
	if want := []units.Seconds{2, 3, 6, 8}; !slices.Equal(got, want) {
		t.Errorf("they expired at %v, want %v", got, want)
	}
}
