package netsim

import (
	"math"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

func delayStep(at, delay units.Seconds) LinkStep { return LinkStep{At: at, Delay: &delay} }

func TestAPacketGetsTheDelayInForceWhenItBeginsAndOvertakesNone(t *testing.T) {
	// The packets begin at 0, 1, 2, 3, 4, 5 and 5.5 s.
	steps := []LinkStep{delayStep(1, 3.5), delayStep(1.5, 0.25), rateStep(4.5, 16_000)}
	for _, d := range withAndWithoutEvents {
		var got []units.Seconds
		c := LinkConfig{Rate: 8000, Delay: 0.5, Queue: 9, Varying: Varying{Steps: &steps}, Discipline: d}
		for i, p := range cross(t, 100, c, slices.Repeat([]sent{{size: 1000}}, 7)) {
			if p.seq != i {
				t.Errorf("discipline %v: packet %d came in place %d", d, p.seq, i)
			}
			got = append(got, p.at)
		}
		if want := []units.Seconds{1.5, 5.5, 5.5, 5.5, 5.5, 5.75, 6.25}; !slices.Equal(got, want) {
			t.Errorf("discipline %v: got %v, want %v", d, got, want)
		}
	}
}

// extraDelays offers evenly spaced packets to a link that varies, and returns by how much each took longer than on a plain one.
func extraDelays(t *testing.T, v Varying, gap units.Seconds) (extra []float64, overtaken int) {
	const plain = 0.02 + 1e-6
	offered := evenly(0, gap, 20_000*gap, 125)
	furthest := -1
	for _, p := range cross(t, 20_001*gap+1, LinkConfig{Rate: 1e9, Delay: 0.02, Queue: 9, Varying: v}, offered) {
		extra = append(extra, float64(p.at-offered[p.seq].at-plain))
		if p.seq < furthest {
			overtaken++
		}
		furthest = max(furthest, p.seq)
	}
	if len(extra) != len(offered) {
		t.Fatalf("%d of %d packets arrived", len(extra), len(offered))
	}
	return extra, overtaken
}

func TestJitterIsUniformAndKeepsTheOrder(t *testing.T) {
	const jitter = 0.004
	sparse, _ := extraDelays(t, Varying{Jitter: jitter}, 2*jitter)
	slices.Sort(sparse)
	for i, extra := range sparse {
		// Kolmogorov and Smirnov's bound for this many draws, at 1 %.
		if want := float64(i) / float64(len(sparse)); math.Abs(extra/jitter-want) > 1.63/math.Sqrt(float64(len(sparse))) {
			t.Fatalf("the quantile %.3f of the extra delay is %g s", want, extra)
		}
	}
	dense, overtaken := extraDelays(t, Varying{Jitter: jitter}, jitter/20)
	if overtaken > 0 || slices.Min(dense) < 0 || slices.Max(dense) > jitter {
		t.Errorf("%d packets were overtaken, and the extra delays reach from %g to %g s", overtaken, slices.Min(dense), slices.Max(dense))
	}
}

func TestReorderingHoldsItsShareBack(t *testing.T) {
	extra, overtaken := extraDelays(t, Varying{Reorder: &Reordering{Rate: 0.05, Delay: 0.008}}, 0.001)
	held := 0
	for _, e := range extra {
		if math.Abs(e-0.008) < 1e-9 {
			held++
		} else if math.Abs(e) > 1e-9 {
			t.Fatalf("a packet took %g s longer", e)
		}
	}
	within(t, "held back", float64(held), 1000, 0.1) // three standard deviations
	within(t, "overtaken", float64(overtaken), float64(held), 0.002)
}

// A UDP sink and the link after a lone source usually get their packets without events. After a link that reorders they must not.
func TestWhatFollowsALinkThatReordersSeesTimeRise(t *testing.T) {
	for _, to := range []string{"b", "c"} {
		n := New(2, 1)
		varying := Varying{Jitter: 0.002, Reorder: &Reordering{Rate: 0.2, Delay: 0.01}}
		first := mustLink(t, n, LinkConfig{From: "a", To: "b", Rate: 1e7, Delay: 0.01, Queue: 9, Varying: varying})[0]
		mustLink(t, n, LinkConfig{From: "b", To: "c", Rate: 1e7, Delay: 0.01, Queue: 99})
		path, err := n.AddUDP("u", "a", to, Traffic{Rate: 8e6, Packet: 1000}, []Interval{{To: 1}})
		if err != nil {
			t.Fatal(err)
		}
		var times []units.Seconds
		var numbers []int
		path.Watch(Watcher{Arrived: func(at units.Seconds, h *Header) { times, numbers = append(times, at), append(numbers, h.Seq) }})
		carried := map[units.Seconds]float64{}
		first.Probe(0.1, func(at units.Seconds, s LinkState) units.Seconds {
			carried[at] = s.Carried
			return at + 0.0137
		})
		mustRun(t, n)
		if len(times) != 1000 || !slices.IsSorted(times) || slices.IsSorted(numbers) {
			t.Errorf("to %s: %d arrivals; times in order %v, numbers %v", to, len(times), slices.IsSorted(times), slices.IsSorted(numbers))
		}
		for at, bytes := range carried {
			// One packet in order and one that was held back may be arriving.
			if arrived, _ := slices.BinarySearch(times, at); to == "b" && !(float64(arrived) <= bytes/1000 && bytes/1000 <= float64(arrived+2)) {
				t.Errorf("by %g s the link has carried %g bytes, but %d packets have arrived", at, bytes, arrived)
			}
		}
	}
}

func TestALinkCountsTheMarksThatItSets(t *testing.T) {
	red := &RED{Min: 2, Max: 9, Weight: 1, MaxProbability: 0.09, MeanPacket: 1000, Forced: true, Gentle: true}
	for name, c := range map[string]LinkConfig{"red": {Rate: 8e6, Queue: 30, RED: red}, "codel": under("codel", 999)} {
		n := New(10, 1)
		c.From, c.To = "a", "b"
		links := [2]*Link{mustLink(t, n, c)[0], mustLink(t, n, LinkConfig{From: "b", To: "c", Rate: 1e8, Queue: 9})[0]}
		seen := 0
		path, _ := n.Connect("a", "c", agentFunc(func(_ Instant, p *Packet) {
			if p.Flags&Marked != 0 {
				seen++
			}
			n.Free(p)
		}))
		var source Timer
		source.Init(n, func(now Instant) {
			p := n.NewPacket()
			p.Size, p.Flags = 1000, Markable
			n.Send(now, p, path)
			if now.At < 3 {
				source.Set(now.At, 0.0009)
			}
		})
		source.Set(0, 0)
		var counted [2]int
		for i, l := range links {
			l.Probe(10, func(_ units.Seconds, s LinkState) units.Seconds {
				counted[i] = s.Marked
				return Never
			})
		}
		mustRun(t, n)
		if seen < 10 || counted != [2]int{seen, 0} {
			t.Errorf("%s: the links count %v marks, and %d packets arrived with one", name, counted, seen)
		}
	}
}
