package netsim

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/units"
)

// under is a link that takes 1 ms for 1000 bytes.
func under(discipline string, limit int) LinkConfig {
	return LinkConfig{Rate: 8e6, Queue: limit, Discipline: &queue.Choice{Name: discipline}}
}

func merged(flows ...[]sent) []sent {
	return slices.SortedStableFunc(slices.Values(slices.Concat(flows...)), func(a, b sent) int { return cmp.Compare(a.at, b.at) })
}

// signals returns when a lone flow's packets were dropped at the head or marked, on the link of under.
func signals(arrived []sent) (at []float64) {
	for i, p := range arrived[1:] {
		if p.seq != arrived[i].seq+1 || p.flags&Marked != 0 {
			at = append(at, float64(p.at)-0.001)
		}
	}
	return at
}

func TestCoDelFollowsTheControlLaw(t *testing.T) {
	for _, discipline := range []string{"codel", "fqCodel"} {
		for _, flags := range []Flags{0, Markable} {
			// Of a burst, packet 5 is the first to wait for the target. The second burst comes soon, and the third late.
			burst := func(at units.Seconds) []sent { return slices.Repeat([]sent{{at: at, size: 1000, flags: flags}}, 1000) }
			arrived := cross(t, 10, under(discipline, 9999), merged(burst(0), burst(1.5), burst(8)))
			got, count := signals(arrived), 0
			if flags == Markable && len(arrived) != 3000 {
				t.Errorf("%s dropped %d markable packets", discipline, 3000-len(arrived))
			}
			for _, start := range []float64{0, 1.5, 8} {
				count--
				if start != 1.5 { // which resumes with the signals that the first needed beyond its first
					count = 1
				}
				due, seen := start+0.105, 0
				for ; len(got) > 0 && got[0] < start+1; got, seen = got[1:], seen+1 {
					if seen > 0 {
						due += 0.1 / math.Sqrt(float64(count))
						count++
					}
					if late := got[0] - due; late < -1e-9 || late > 0.0021 {
						t.Fatalf("%s, flags %d: signal %d of the burst at %g s came at %.4f s, not %.4f s", discipline, flags, seen, start, got[0], due)
					}
					if seen == 0 {
						due = got[0]
					}
				}
				if seen < 20 {
					t.Errorf("%s: only %d signals", discipline, seen)
				}
			}
		}
	}
}

func TestCoDelSparesAQueueOfOnePacketAndKeepsItsLimit(t *testing.T) {
	slow := under("codel", 50)
	slow.Rate = 8e4
	offered := merged([]sent{{size: 1000}}, evenly(0, 0.1, 5, 1000))
	if got := cross(t, 9, slow, offered); len(got) != len(offered) {
		t.Errorf("%d of %d arrived", len(got), len(offered))
	}
	if got := cross(t, 1, under("codel", 10), slices.Repeat([]sent{{size: 1000}}, 15)); len(got) != 10 || got[9].seq != 9 {
		t.Errorf("got %v, want the first ten", got)
	}
}

func TestFQCoDelSharesBytesEvenlyAndServesASparseFlowFirst(t *testing.T) {
	offered := merged(evenly(0, 0.001, 10, 1500), evenly(1, 0.0004, 10, 300), evenly(2, 0.005, 10, 1000), evenly(3, 0.1, 10, 100))
	var bytes [4]float64
	for _, p := range cross(t, 10, under("fqCodel", 1000), offered) {
		bytes[p.flow] += float64(p.size)
		if p.flow == 3 && p.at > 0.1 && p.at-offered[p.seq].at > 0.0026+1e-9 {
			t.Errorf("a sparse packet took %g s, more than one of flow 0, one of flow 2 and itself", p.at-offered[p.seq].at)
		}
	}
	for flow, want := range []float64{3.995e6, 3.995e6, 2e6, 1e4} { // max-min fair
		within(t, "bytes", bytes[flow], want, 0.005)
	}
}

func TestFQCoDelOverflowsFromTheHeadOfTheFattestQueue(t *testing.T) {
	var got []int
	for _, p := range cross(t, 1, under("fqCodel", 10), append(slices.Repeat([]sent{{size: 1000}}, 9), sent{size: 40, flow: 1}, sent{size: 40, flow: 1})) {
		got = append(got, p.seq)
	}
	if want := []int{0, 5, 9, 10, 6, 7, 8}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestREDMarksWhileItsProbabilityIsLow(t *testing.T) {
	for forced, wantDrops := range map[bool]bool{false: true, true: false} {
		c := LinkConfig{Rate: 8e6, Queue: 999, RED: &RED{Min: 10, Max: 110, Weight: 1, MaxProbability: 0.2, MeanPacket: 1000, Forced: forced}}
		offered := slices.Repeat([]sent{{size: 1000, flags: Markable}}, 100)
		arrived := cross(t, 1, c, offered)
		marked := slices.IndexFunc(arrived, func(p sent) bool { return p.flags&Marked != 0 })
		if marked < 10 || marked > 60 || arrived[60].seq != 60 || len(arrived) < len(offered) != wantDrops {
			t.Errorf("forced %v: %d arrived, and the first mark was on %d", forced, len(arrived), marked)
		}
	}
}
