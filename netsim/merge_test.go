package netsim

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

func hasMerge(n *Network) bool {
	for _, path := range n.paths {
		for h := &path.first; h.link != nil; h = h.next {
			if h.lane != nil && h.lane.merge != nil && h.lane.merge.size > 1 {
				return true
			}
		}
	}
	return false
}

func endsInMerge(path *Path) bool { return !path.last.direct() && path.last.lane.merge != nil }

// A path that makes no promise keeps all events in the calendar. This one is apart from the others, and silent.
func forbidMerges(t *testing.T, n *Network) {
	if _, _, err := n.AddLink("apart", LinkConfig{From: "x", To: "y", Rate: 1e6, Queue: 2}); err != nil {
		t.Fatal(err)
	}
	if _, err := n.Connect("x", "y", nil); err != nil {
		t.Fatal(err)
	}
}

// With round numbers many packets are simultaneous, and merges and small networks must keep the calendar's order even among those.
func TestMergesChangeNoPacket(t *testing.T) {
	const trees = 400
	merged, raced := 0, 0
	for seed := range uint64(trees) {
		build := func() (*Network, []pinger) {
			return randomTree(rand.New(rand.NewPCG(seed, 7)), seed%4 > 0, func(c *LinkConfig) {
				if c.Delay *= 4; seed%3 == 0 && c.Queue%2 == 0 {
					c.Steps = &[]RateStep{{At: 0.3, Rate: 0}, {At: 0.55, Rate: 4e6}}
				}
			})
		}
		n, pingers := build()
		got := runFast(t, n, pingers)
		if hasMerge(n) {
			merged++
		}
		if n.small && n.race.size > 1 {
			raced++
		}
		n, pingers = build()
		forbidMerges(t, n)
		if want := runFast(t, n, pingers); hasMerge(n) || n.small || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("tree %d has other replies with merges than in the calendar alone", seed)
		}
	}
	if merged < trees/3 || raced < trees/20 {
		t.Errorf("of %d trees only %d had a merge, and %d a race in place of the calendar", trees, merged, raced)
	}
}

func hopsIntoMerges(n *Network) (count int) {
	for _, path := range n.paths {
		for h := &path.first; h.link != nil; h = h.next {
			if !h.direct() && h.lane.merge != nil {
				count++
			}
		}
	}
	return count
}

func TestAMergeThatDissolvesChangesNoPacket(t *testing.T) {
	const trees = 60
	dissolved := 0
	for seed := range uint64(trees) {
		run := func(duration units.Seconds, merges bool) (*Network, [][]units.Seconds) {
			n, pingers := randomTree(rand.New(rand.NewPCG(seed, 8)), seed%2 > 0, func(c *LinkConfig) { c.Delay *= 4 })
			for i := range pingers {
				pingers[i].burst = 1 // so that an event finds few packets
			}
			if n.end = duration; !merges {
				forbidMerges(t, n)
			}
			return n, runFast(t, n, pingers)
		}
		young, _ := run(1, true)
		old, got := run(1000, true)
		if hopsIntoMerges(old) < hopsIntoMerges(young) {
			dissolved++
		}
		if _, want := run(1000, false); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("tree %d has other replies than in the calendar alone", seed)
		}
	}
	if dissolved < trees/6 {
		t.Errorf("a merge dissolved in only %d of %d trees", dissolved, trees)
	}
}

func TestLinksThatAreAlikeKeepTheCalendar(t *testing.T) {
	for delay, want := range map[units.Seconds]bool{0.02: false, 0.03: true} {
		n := New(1, 1)
		var pingers []pinger
		for i, d := range []units.Seconds{0.02, delay, 0.05} {
			if _, _, err := n.AddLink(fmt.Sprint(i), LinkConfig{From: fmt.Sprint(i), To: "hub", Rate: 1e7, Delay: d, Queue: 50}); err != nil {
				t.Fatal(err)
			}
			for to := range 3 {
				if to != i {
					pingers = append(pingers, pinger{from: fmt.Sprint(i), to: fmt.Sprint(to), size: 500, burst: 2, bursts: []units.Seconds{0.1, 0.2}})
				}
			}
		}
		if runFast(t, n, pingers); hasMerge(n) != want {
			t.Errorf("with delays of 0.02 s and %g s, merges: %v", delay, !want)
		}
	}
}

func TestSourceThatWaitsForNothingKeepsFewPackets(t *testing.T) {
	n := New(100, 1)
	for _, ends := range [][2]string{{"a", "hub"}, {"b", "hub"}, {"hub", "c"}} {
		if _, _, err := n.AddLink(ends[0], LinkConfig{From: ends[0], To: ends[1], Rate: 1e7, Delay: 0.01 * units.Seconds(len(ends[0])+int(ends[0][0]%2)), Queue: 50}); err != nil {
			t.Fatal(err)
		}
	}
	for _, from := range []string{"a", "b"} {
		if _, err := n.AddUDP(from, from, "c", Traffic{Rate: 1e6, Packet: 100}, []Interval{{To: Never}}); err != nil {
			t.Fatal(err)
		}
	}
	if err := n.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	made := 0
	for e := n.spare; e != nil; e = e.Next {
		made++
	}
	if !hasMerge(n) || made > 1000 {
		t.Errorf("merges: %v; %d packets were needed for 250,000", hasMerge(n), made)
	}
}
