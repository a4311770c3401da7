package netsim

import (
	"fmt"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

// dumbbell has access links that differ a little, and packets that differ much, so that they overtake each other.
func dumbbell(t *testing.T, seed uint64, access units.BitsPerSecond) (*Network, []pinger) {
	n, random := New(2, 1), Stream(seed, "dumbbell")
	addLink := func(from, to string, rate units.BitsPerSecond, delay float64) {
		if _, _, err := n.AddLink(from+to, LinkConfig{From: from, To: to, Rate: rate, Delay: units.Seconds(delay), Queue: 200}); err != nil {
			t.Fatal(err)
		}
	}
	addLink("left", "right", 1e7, 0.02)
	pingers := make([]pinger, 2+random.IntN(30))
	for i := range pingers {
		from, to := fmt.Sprint("from", i), fmt.Sprint("to", i)
		addLink(from, "left", access, 0.001+0.0015*random.Float64())
		addLink("right", to, access, 0.001+0.0015*random.Float64())
		bursts := []units.Seconds{units.Seconds(0.1 * random.Float64()), units.Seconds(0.5 + random.Float64())}
		pingers[i] = pinger{from: from, to: to, size: units.Bytes(40 + random.IntN(1000)), burst: 1 + random.IntN(6), bursts: bursts}
	}
	return n, pingers
}

func bundleOf(path *Path) *merge {
	for h := &path.first; h.link != nil; h = h.next {
		if h.lane != nil && h.lane.merge != nil && h.lane.merge.bundled {
			return h.lane.merge
		}
	}
	return nil
}

func TestBundlesEqualPlainEngine(t *testing.T) {
	const dumbbells = 40
	straggled := 0
	for seed := range uint64(dumbbells) {
		n, pingers := dumbbell(t, seed, 1e8)
		if got := runFast(t, n, pingers); len(got[0]) == 0 || !slices.EqualFunc(got, runPlain(n, pingers), slices.Equal) {
			t.Errorf("dumbbell %d has no replies, or others than in the plain engine", seed)
		}
		m := bundleOf(n.paths[0])
		if m == nil || bundleOf(n.paths[1]) == nil {
			t.Fatalf("dumbbell %d lacks a bundle on one side", seed)
		}
		if m.shared && m.lanes[sharedLanes-1].last != nil {
			straggled++
		}
	}
	if straggled < dumbbells/4 {
		t.Errorf("only %d of %d dumbbells had stragglers", straggled, dumbbells)
	}
}

func TestLinksSlowerThanTheirSourceShareNoLane(t *testing.T) {
	for seed := range uint64(10) {
		n, pingers := dumbbell(t, seed, 2e6)
		if runFast(t, n, pingers); len(pingers) > mostLanes && bundleOf(n.paths[0]) != nil {
			t.Errorf("dumbbell %d has a bundle", seed)
		}
	}
}
