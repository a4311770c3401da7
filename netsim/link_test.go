package netsim

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

func within(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s: got %.5g, want %.5g ± %g %%", what, got, want, 100*tolerance)
	}
}

// carry runs one source over one link and returns the link's totals.
func carry(t *testing.T, duration units.Seconds, link LinkConfig, traffic Traffic) LinkTotals {
	t.Helper()
	return carryUnder(t.Context(), t, duration, link, traffic)
}

func carryUnder(ctx context.Context, t *testing.T, duration units.Seconds, link LinkConfig, traffic Traffic) LinkTotals {
	t.Helper()
	n := New(duration, 1)
	link.From, link.To = "a", "b"
	forward, _, err := n.AddLink("l", link)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := n.AddUDP("u", "a", "b", traffic, []Interval{{0, Never}}); err != nil {
		t.Fatal(err)
	}
	var totals LinkTotals
	forward.Probe(duration, func(_ units.Seconds, s LinkState) units.Seconds {
		totals = s.LinkTotals
		return Never
	})
	if err := n.Run(ctx); err != nil {
		t.Fatal(err)
	}
	return totals
}

func TestQueueOfTenPassesTenOfABurstOfFifteen(t *testing.T) {
	n := New(10, 1)
	if _, _, err := n.AddLink("l", LinkConfig{From: "a", To: "b", Rate: 1e6, Queue: 10}); err != nil {
		t.Fatal(err)
	}
	replies := 0
	path, _ := n.Connect("a", "b", agentFunc(func(Instant, *Packet) { replies++ }))
	var start Timer
	start.Init(n, func(now Instant) {
		for range 15 {
			p := n.NewPacket()
			p.Size = 1000
			n.Send(now, p, path)
		}
	})
	start.SetAt(n.Scripted(0))
	if err := n.Run(t.Context()); err != nil || replies != 10 {
		t.Errorf("%d delivered, error %v; want 10", replies, err)
	}
}

func TestProgressRisesToTheEnd(t *testing.T) {
	n := New(100, 1)
	mustLink(t, n, LinkConfig{From: "a", To: "b", Rate: 1e7, Queue: 10})
	addStream(t, n, "a", "b", 0.01, Never)
	var times []units.Seconds
	err := n.Run(WithProgress(t.Context(), func(now units.Seconds) { times = append(times, now) }))
	if err != nil || len(times) < 10 || !slices.IsSorted(times) || times[len(times)-1] < 95 {
		t.Errorf("reported %v, error %v", times, err)
	}
}

func TestPoissonTrafficWaitsAsInMD1(t *testing.T) {
	const service = 0.001
	for _, load := range []float64{0.3, 0.8} {
		got := carry(t, 1000, LinkConfig{Rate: 8e6, Queue: 10_000}, Traffic{Pattern: Poisson, Rate: units.BitsPerSecond(load * 8e6), Packet: 1000})
		within(t, "packets", float64(got.Sent), load*1e6, 0.01)
		within(t, "mean wait", float64(got.Waited)/float64(got.Sent), load*service/(2*(1-load)), 0.04)
	}
}

func TestSourcesKeepTheirRates(t *testing.T) {
	link := LinkConfig{Rate: 1e9, Queue: 100}
	stepped := Traffic{Rate: 8e5, Packet: 1000, Steps: []RateStep{{At: 10, Rate: 0}, {At: 20, Rate: 16e5}}}
	within(t, "stepped", float64(carry(t, 30, link, stepped).Sent), 1000+2000, 0.001)
	// A shape of 2.5 has a variance, so the mean settles within a short test.
	bursty := Traffic{Pattern: Pareto, Rate: 8e6, Packet: 1000, On: 0.1, Off: 0.2, Shape: 2.5}
	within(t, "pareto", float64(carry(t, 3000, link, bursty).Sent), 1e6, 0.03)
}

func TestAStepOfASourceActsAtOnce(t *testing.T) {
	link := LinkConfig{Rate: 1e9, Queue: 100}
	for pattern, duty := range map[Pattern]float64{Constant: 1, Poisson: 1, Pareto: 0.5} {
		traffic := Traffic{Pattern: pattern, Packet: 1000, On: 0.02, Off: 0.02, Shape: 2.5}
		traffic.Rate, traffic.Steps = 1e3, []RateStep{{At: 1, Rate: 1e7}}
		within(t, string(pattern)+" up", float64(carry(t, 41, link, traffic).Sent), duty*40*1250, 0.06)

		// Steps that come faster than packets must neither add any nor hold any back.
		traffic.Rate, traffic.Steps, traffic.On, traffic.Off = 8e4, nil, 2, 2
		for i := range 30_000 {
			traffic.Steps = append(traffic.Steps, RateStep{At: units.Seconds(i) / 30, Rate: units.BitsPerSecond(4e4 + i%2*8e4)})
		}
		within(t, string(pattern)+" often", float64(carry(t, 1000, link, traffic).Sent), duty*10_000, 0.1)
	}
}

func TestChannelsLoseWhatTheoryGives(t *testing.T) {
	fading := TwoState{Good: ChannelState{Duration: 0.4, Rate: 0.01}, Bad: ChannelState{Duration: 0.1, Rate: 0.5}}
	handoff := TwoState{Good: ChannelState{Duration: 3.9}, Bad: ChannelState{Duration: 0.1, Rate: 1}, Fixed: true}
	// A state shorter than a packet gap lasts two packets on average, however short it is.
	sticky := TwoState{Good: ChannelState{Duration: 0.1}, Bad: ChannelState{Duration: 1e-5, Rate: 1}, Fixed: true, Stay: 0.5, PacketDriven: true}
	for name, c := range map[string]struct {
		loss Loss
		want float64
	}{
		"bernoulli":     {Loss{Rate: 0.02}, 0.02},
		"certain":       {Loss{Rate: 1}, 1},
		"other way":     {Loss{Rate: 1, Direction: Reverse}, 0},
		"bit errors":    {Loss{BitErrorRate: 1e-5}, 1 - math.Pow(1-1e-5, 8000)},
		"listed":        {Loss{Drop: []int{7, 3, 7}}, 2e-6},
		"fading":        {Loss{TwoState: &fading}, 0.8*0.01 + 0.2*0.5},
		"handoff":       {Loss{TwoState: &handoff}, 0.025},
		"packet-driven": {Loss{TwoState: &sticky}, 2.0 / 103.5},
	} {
		got := carry(t, 1000, LinkConfig{Rate: 1e9, Queue: 10, Loss: &c.loss}, Traffic{Rate: 8e6, Packet: 1000})
		within(t, name, float64(got.Lost)/float64(got.Entered), c.want, 0.05)
	}
}

func TestTwoStateStaysAreExponentialAndSharedByBothDirections(t *testing.T) {
	n := New(1, 1)
	loss := Loss{TwoState: &TwoState{Good: ChannelState{Duration: 0.4}, Bad: ChannelState{Duration: 0.1, Rate: 1}}}
	forward, reverse := n.newChannel(loss, "l", Forward), n.newChannel(loss, "l", Reverse)
	const step = 0.001
	var stays, sum, squares [2]float64
	state, since := 0, 0.0
	for now := 0.0; now < 4000; now += step {
		bad := forward.Loses(units.Seconds(now), 1)
		if bad != reverse.Loses(units.Seconds(now), 1) {
			t.Fatalf("the directions differ at %v", now)
		}
		if bad != (state == 1) {
			stays[state]++
			sum[state] += now - since
			squares[state] += (now - since) * (now - since)
			state, since = 1-state, now
		}
	}
	for state, mean := range []float64{0.4, 0.1} {
		within(t, "mean stay", sum[state]/stays[state], mean, 0.05)
		within(t, "mean squared stay", squares[state]/stays[state], 2*mean*mean, 0.12)
	}
}

func TestRouteTiesGoToTheLowestNumberedPredecessor(t *testing.T) {
	n := New(1, 1)
	for _, ends := range [][2]string{{"src", "a"}, {"low", "z"}, {"a", "high"}, {"high", "z"}, {"a", "low"}, {"x", "y"}} {
		if _, _, err := n.AddLink(ends[0]+ends[1], LinkConfig{From: ends[0], To: ends[1], Rate: 1, Queue: 2}); err != nil {
			t.Fatal(err)
		}
	}
	if route, err := n.Route("src", "z"); err != nil || len(route) != 3 || route[1].To() != "low" {
		t.Errorf("got %d links, error %v; want src, a, low, z", len(route), err)
	}
	for _, ends := range [][2]string{{"src", "x"}, {"x", "z"}, {"a", "a"}, {"a", "nowhere"}} {
		if _, err := n.Route(ends[0], ends[1]); err == nil {
			t.Errorf("found a route for %v", ends)
		}
	}
}
