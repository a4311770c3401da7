package netsim

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

// hasMerge reports whether packets wait in lanes for a link that several others feed.
func hasMerge(n *Network) bool {
	feeders := map[*Link]*Link{}
	for _, path := range n.paths {
		for h := range path.linkHops {
			if h.lane == nil {
				continue
			}
			next := h.next.link
			if next == nil {
				next = path.reply.first.link
			}
			if other := feeders[next]; other != nil && other != h.link {
				return true
			}
			feeders[next] = h.link
		}
	}
	return false
}

// A path that makes no promise keeps all events in the calendar. This one is apart from the others, and silent.
func forbidMerges(t *testing.T, n *Network) {
	if _, _, err := n.AddLink("apart", LinkConfig{From: "x", To: "y", Rate: 1e6, Queue: 2}); err != nil {
		t.Fatal(err)
	}
	if _, err := n.Connect("x", "y", nil); err != nil {
		t.Fatal(err)
	}
}

// With round numbers many packets are simultaneous, and merges must keep the calendar's order even among those.
func TestMergesChangeNoPacket(t *testing.T) {
	const trees = 400
	merged := 0
	for seed := range uint64(trees) {
		build := func() (*Network, []pinger) {
			return randomTree(rand.New(rand.NewPCG(seed, 7)), seed%4 > 0, func(c *LinkConfig) {
				c.Delay *= 4
				if seed%3 == 0 && c.Queue%2 == 0 {
					c.Steps = &[]LinkStep{rateStep(0.3, 0), rateStep(0.55, 4e6)}
				}
			})
		}
		n, pingers := build()
		got := runFast(t, n, pingers)
		if hasMerge(n) {
			merged++
		}
		n, pingers = build()
		forbidMerges(t, n)
		if want := runFast(t, n, pingers); hasMerge(n) || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("tree %d has other replies with merges than in the calendar alone", seed)
		}
	}
	if merged < trees/3 {
		t.Errorf("of %d trees only %d had a merge", trees, merged)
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
		runFast(t, n, pingers)
		if hasMerge(n) != want {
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
