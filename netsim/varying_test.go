package netsim

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/units"
)

// sent is a packet at the time when it is offered, or when it arrives.
type sent struct {
	at    units.Seconds
	size  units.Bytes
	flow  int
	flags Flags
	seq   int
}

// cross offers packets, in order of time, to one link and returns those that arrive.
func cross(t *testing.T, duration units.Seconds, c LinkConfig, offered []sent) (arrived []sent) {
	t.Helper()
	n := New(duration, 1)
	c.From, c.To = "a", "b"
	mustLink(t, n, c)
	var paths [4]*Path
	for flow := range paths {
		paths[flow], _ = n.Connect("a", "b", agentFunc(func(now Instant, p *Packet) {
			arrived = append(arrived, sent{now.At, p.Size, flow, p.Flags, p.Seq})
		}))
	}
	var timer Timer
	next := 0
	timer.Init(n, func(now Instant) {
		p, s := n.NewPacket(), offered[next]
		p.Size, p.Seq, p.Flags = s.size, next, s.flags
		n.Send(now, p, paths[s.flow])
		next++
		if next < len(offered) {
			timer.SetAt(n.Scripted(offered[next].at))
		}
	})
	timer.SetAt(n.Scripted(offered[0].at))
	if err := n.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return arrived
}

func rateStep(at units.Seconds, rate units.BitsPerSecond) LinkStep {
	return LinkStep{At: at, Rate: &rate}
}

// withAndWithoutEvents are the two ways in which a link serves a drop-tail queue.
var withAndWithoutEvents = []*queue.Choice{nil, {Name: "tail"}}

func TestAPacketIsSentAtTheRateInForceWhenItBegins(t *testing.T) {
	steps := []LinkStep{rateStep(1.5, 16_000), rateStep(2.5, 0), rateStep(3, 0), rateStep(5, 4000), rateStep(8, 0)}
	for _, d := range withAndWithoutEvents {
		var got []units.Seconds
		c := LinkConfig{Rate: 8000, Delay: 0.25, Queue: 9, Varying: Varying{Steps: &steps}, Discipline: d}
		for _, p := range cross(t, 100, c, slices.Repeat([]sent{{size: 1000}}, 7)) {
			got = append(got, p.at)
		}
		if want := []units.Seconds{1.25, 2.25, 2.75, 7.25, 9.25}; !slices.Equal(got, want) {
			t.Errorf("discipline %v: got %v, want %v", d, got, want)
		}
	}
}

// replay goes through a trace chance by chance, and returns when each packet leaves.
func replay(times []int, offered []sent) (left []units.Seconds) {
	var done units.Bytes // of the packet at the head
	for base := 0; len(left) < len(offered); base += times[len(times)-1] {
		for _, ms := range times {
			now := units.Seconds(base+ms) / 1000
			for room := units.Bytes(1504); room > 0 && len(left) < len(offered) && offered[len(left)].at <= now; {
				counted := map[units.Bytes]units.Bytes{40: 44, 500: 504, 1040: 1044, 1500: 1504, 4000: 4012}[offered[len(left)].size]
				part := min(room, counted-done)
				room, done = room-part, done+part
				if done == counted {
					left, done = append(left, now), 0
				}
			}
		}
	}
	return left
}

func TestATraceLetsThroughWhatItsChancesDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		times := []int{1 + random.IntN(40)}
		for range random.IntN(12) {
			times = append(times, random.IntN(40))
		}
		slices.Sort(times)
		var offered []sent
		for ms := 0; len(offered) < 200; ms += random.IntN(2) * random.IntN(40) {
			offered = append(offered, sent{at: units.Seconds(ms) / 2000, size: []units.Bytes{40, 40, 500, 1040, 1500, 4000}[random.IntN(6)]})
		}
		delay, want := units.Seconds(random.IntN(2))/64, replay(times, offered)
		for _, d := range withAndWithoutEvents {
			got := cross(t, 1000, LinkConfig{Rate: 1, Delay: delay, Queue: 999, Varying: Varying{Trace: &RateTrace{times}}, Discipline: d}, offered)
			if !slices.EqualFunc(got, want, func(p sent, left units.Seconds) bool { return p.at == left+delay && want[p.seq] == left }) ||
				!slices.IsSortedFunc(got, func(a, b sent) int { return a.seq - b.seq }) {
				t.Fatalf("trace %v, discipline %v:\ngot  %v\nwant %v", times, d, got, want)
			}
		}
	}
}

func TestAChanceCarries1504BytesWithFourForEachPacket(t *testing.T) {
	everyMillisecond := LinkConfig{Rate: 12e6, Queue: 999, Varying: Varying{Trace: &RateTrace{[]int{1}}}}
	for size, perChance := range map[units.Bytes]float64{52: 1504.0 / 56, 748: 2, 1500: 1, 3000: 0.5} {
		got := carry(t, 2.0005, everyMillisecond, Traffic{Rate: 2e7, Packet: size})
		within(t, "packets", float64(got.Sent), 2000*perChance, 0.0011)
	}
}

func TestAWalkFillsItsRangeEvenlyInTheLogarithm(t *testing.T) {
	walk := Varying{Walk: &RateWalk{Min: 1e6, Max: 16e6, Every: 0.1, Change: 0.2}}
	build := func(seed uint64, duration units.Seconds) (forward, reverse *Link) {
		forward, reverse, err := New(duration, seed).AddLink("l", LinkConfig{From: "a", To: "b", Rate: 4e6, Queue: 2, Varying: walk, Reverse: &ReverseLink{Varying: walk}})
		if err != nil {
			t.Fatal(err)
		}
		return forward, reverse
	}
	long, _ := build(1, 20_000)
	steps, squares := long.Steps(), 0.0
	for i, s := range steps[1:] {
		if s.Rate < 1e6 || s.Rate > 16e6 {
			t.Fatalf("%v is out of range", s)
		}
		squares += math.Pow(math.Log(float64(s.Rate/steps[i].Rate)), 2)
	}
	within(t, "mean rate", float64(long.Rate()), 15e6/math.Log(16), 0.05)
	within(t, "change", math.Sqrt(squares/float64(len(steps))), 0.2, 0.05)
	short, back := build(1, 1)
	other, _ := build(2, 1)
	if got := short.Steps(); !slices.Equal(got, steps[:9]) || slices.Equal(got, back.Steps()) || slices.Equal(got, other.Steps()) {
		t.Errorf("%v must depend on the seed and the direction, and not on the duration", got)
	}
}

func TestAFullLinkCarriesItsMeanRate(t *testing.T) {
	for name, v := range map[string]Varying{
		"steps": {Steps: &[]LinkStep{rateStep(2, 0), rateStep(3, 5e6)}}, "trace": {Trace: &RateTrace{[]int{0, 3, 3, 3, 40}}}, "walk": {Walk: &RateWalk{1e6, 4e6, 0.5, 0.3}},
	} {
		for _, c := range []LinkConfig{{}, {RED: &RED{Min: 50, Max: 500, MaxProbability: 1, MeanPacket: 500}}, {Discipline: &queue.Choice{Name: "fqCodel"}}} {
			c.From, c.To, c.Rate, c.Queue, c.Varying = "a", "b", 2e6, 999, v
			l, back, _ := New(10, 1).AddLink("ab", c)
			got := cross(t, 10, c, evenly(0, 0.0005, 10, 500))
			within(t, name, float64(len(got))*500*8/10, float64(l.Rate()), 0.01)
			within(t, name+" back", float64(back.MeanRate(0, 10)), 2e6, 0)
		}
	}
}

func evenly(flow int, gap, to units.Seconds, size units.Bytes) (all []sent) {
	for at := units.Seconds(0); at < to; at = units.Seconds(len(all)) * gap {
		all = append(all, sent{at: at, size: size, flow: flow})
	}
	return all
}
