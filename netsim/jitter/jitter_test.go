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
			release := h.Release(now, false, 0)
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

func TestAHoldThatKnowsThePathNeedsALossAndAQueue(t *testing.T) {
	h := Hold{Longest: 0.004, EmptyRTT: 0.05, Random: rand.New(rand.NewPCG(1, 2))}
	for i, c := range []struct {
		retransmission bool
		rtt, longest   units.Seconds
	}{
		{false, 0.1, 0}, {true, 0.1, 0.004}, {false, 0.1, 0.004}, {false, 0.0501, 0.0001}, {false, 0.04, 0},
	} {
		now := units.Seconds(i)
		if held := h.Release(now, c.retransmission, c.rtt) - now; held > c.longest || (held == 0) != (c.longest == 0) {
			t.Errorf("%+v: the packet is held for %v", c, held)
		}
	}
}
