package scheduler

import (
	"testing"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// The wake of a merge does this while an agent waits for a late start and a packet comes now and then.
func TestATimerThatKeepsReturningToAFarDeadlineLeavesFewEvents(t *testing.T) {
	const rounds, far = 200_000, units.Seconds(1e6)
	s := New(2 * far)
	var (
		timer  Timer
		expiry []units.Seconds
		near   int
	)
	s.InitTimer(&timer, func(now events.Instant) {
		if near == rounds {
			expiry = append(expiry, now.At)
			return
		}
		near++
		timer.SetAt(events.StartOf(far))
		if near < rounds {
			timer.Set(now.At, 0.01)
		}
	})
	timer.Set(0, 0.01)
	for s.Run(events.Never) {
		continue
	}

	made := 0
	for e := s.spare; e != nil; e = e.Next {
		made++
	}
	if len(expiry) != 1 || expiry[0] != far || made > rounds/20 {
		t.Errorf("the far deadline expired at %v, and %d events were needed for %d rounds", expiry, made, rounds)
	}
}
