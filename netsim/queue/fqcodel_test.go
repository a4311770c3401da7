package queue

import (
	"math/rand/v2"
	"testing"

	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

func newFlowQueues(t *testing.T, params string, limit int, drop func(Packet)) *flowQueues {
	t.Helper()
	l := Link{Limit: limit, Random: rand.New(rand.NewPCG(1, 2)), Drop: drop, Mark: func(Packet) bool { return false }}
	d, err := Choice{Name: fqCoDelName, Params: []byte(params)}.New(l)
	if err != nil {
		t.Fatal(err)
	}
	return d.(*flowQueues)
}

func scanForFattest(f *flowQueues) (fattest *flowQueue) {
	for _, list := range []*ring.Ring[*flowQueue]{&f.oldQueues, &f.newQueues} {
		for i := range list.Len() {
			if q := list.At(i); fattest == nil || q.waiting.Bytes() > fattest.waiting.Bytes() {
				fattest = q
			}
		}
	}
	return fattest
}

func TestTheRankingFindsTheQueueThatAScanFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		flows, limit, askEvery := 1+random.IntN(200), 5+random.IntN(300), 1+random.IntN(3)*random.IntN(200)
		f := newFlowQueues(t, "", limit, func(Packet) {})
		for step := range 3000 {
			now := units.Seconds(step) / 1000
			if random.IntN(9) < 4 {
				f.Dequeue(now)
				continue
			}
			f.Enqueue(now, Packet{Size: []units.Bytes{40, 1000, 1000, 1000}[random.IntN(4)], Flow: random.IntN(1 + random.IntN(flows)), Arrived: now})
			if step%askEvery == 0 && f.ranking.fattest(&f.oldQueues, &f.newQueues) != scanForFattest(f) {
				t.Fatalf("%d flows, limit %d: another queue at step %d", flows, limit, step)
			}
		}
	}
}

// Flows come in bursts that make CoDel drop, and return after pauses, between many flows of one packet.
func TestForgettingIdleQueuesBoundsTheMemoryAndChangesNoDrop(t *testing.T) {
	run := func(forgets bool) (fates []Packet, mostQueues int) {
		random := rand.New(rand.NewPCG(5, 6))
		f := newFlowQueues(t, "", 10_000, func(p Packet) { fates = append(fates, p) })
		if !forgets {
			f.sweepAt = 1 << 30
		}
		for step := range 60_000 {
			now := units.Seconds(step) / 1000
			if random.IntN(3) == 0 {
				f.Enqueue(now, Packet{Size: 1000, Flow: 10 + step, Arrived: now})
			}
			if random.IntN(800) == 0 {
				flow := random.IntN(2)
				for range 300 {
					f.Enqueue(now, Packet{Size: 1000, Flow: flow, Arrived: now})
				}
			}
			f.Dequeue(now)
			fates = append(fates, Packet{Arrived: now})
			mostQueues = max(mostQueues, len(f.queues))
		}
		return fates, mostQueues
	}
	got, mostQueues := run(true)
	want, allQueues := run(false)
	if len(got) != len(want) || len(want) < 60_100 || mostQueues > 500 || allQueues < 10_000 {
		t.Fatalf("%d drops with at most %d queues, against %d with %d", len(got)-60_000, mostQueues, len(want)-60_000, allQueues)
	}
	for i := range got {
		if got[i] != want[i] {
			t.Fatalf("entry %d is %v, want %v", i, got[i], want[i])
		}
	}
}

// RFC 8290, section 5.3: with 1024 buckets and 100 flows, a flow has a queue to itself with a probability of 90.78 %.
func TestFlowsCollideAsTheRFCExpects(t *testing.T) {
	const groups, flows = 200, 100
	f := newFlowQueues(t, `{"buckets": 1024}`, 1, nil)
	f.sweepAt = 1 << 30
	alone := 0
	for group := range groups {
		sharers := map[*flowQueue]int{}
		for flow := range flows {
			sharers[f.classify(0, 2*(group*flows+flow))]++
		}
		for _, count := range sharers {
			if count == 1 {
				alone++
			}
		}
	}
	if share := 100 * float64(alone) / (groups * flows); share < 89.8 || share > 91.8 {
		t.Errorf("%.2f %% of the flows are alone", share)
	}
}
