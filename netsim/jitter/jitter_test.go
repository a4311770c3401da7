package jitter

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

func TestPacketsLeaveInOrderAndWithinTheLongestHold(t *testing.T) {
	const longest, packets = 0.004, 10_000
	for _, gap := range []units.Seconds{0, 0.001, 1} {
		h := Hold{Longest: longest, Random: rand.New(rand.NewPCG(1, 2))}
		var previous, total units.Seconds
		for i := range packets {
			now := units.Seconds(i) * gap
			release := h.Release(now, false)
			if release < max(now, previous) || release > now+longest {
				t.Fatalf("gap %v: packet %d comes at %v and leaves at %v, the one before at %v", gap, i, now, release, previous)
			}
			previous, total = release, total+release-now
		}
		if mean := float64(total) / packets; gap > longest && math.Abs(mean/(longest/2)-1) > 0.02 {
			t.Errorf("packets that never meet are held for %v on average, want half of %v", mean, longest)
		}
	}
}

func TestAHoldThatAwaitsALossBeginsWithTheFirstRetransmission(t *testing.T) {
	h := Hold{Longest: 0.004, AwaitsLoss: true, Random: rand.New(rand.NewPCG(1, 2))}
	before, resent, after := h.Release(1, false), h.Release(2, true), h.Release(3, false)
	if before != 1 || resent == 2 || after == 3 {
		t.Errorf("packets handed over at 1, 2 and 3 leave at %v, %v and %v", before, resent, after)
	}
}
