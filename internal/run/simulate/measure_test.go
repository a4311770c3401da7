package simulate_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/model/scenario"
)

func TestMeasuresGiveKnownValues(t *testing.T) {
	const (
		steady    = `from: "10s"`
		twoFlows  = `flows.g={from: "a", to: "b", variant: "reno", tcp: window: 30}`
		oneLoss   = `links.path.loss={drop: [500]}`
		overload  = `udp.u={from: "b", to: "a", rate: "2Mbps"} & links.path.rate=1Mbps & flows.f.start=30s`
		sized     = `flows.f.size=6000 & flows.g={from: "a", to: "b", variant: "reno", size: "60MB", start: "1s"}`
		threshold = `{min: 4.5, max: 4.500001, weight: 1, maxProbability: 1, bytes: false, gentle: true, forced: true}`
		backward  = `link: "path", reverse: true, from: "10s"`
	)
	measured := map[string]bool{}
	for _, c := range []struct {
		of, fields, set string
		want            float64
	}{
		{"goodput", steady, "", 0.8},
		{"goodput", `during: [{from: "5s", to: "7s"}, {from: "15s", to: "16s"}]`, "", 0.8},
		{"goodput", steady, "flows.f.stop=15s", 0.8},
		{"goodput", steady + `, every: "1s", stat: "min"`, "", 0.8},
		{"goodput", steady + `, across: "sum"`, twoFlows, 3.2},
		{"goodput", steady + `, across: "max"`, twoFlows, 2.4},
		{"goodput", steady + `, across: "jain"`, twoFlows, 0.8},
		{"packetGoodput", steady, "", 0.84},
		{"sent", steady, "", 1000},
		{"retransmitted", "", oneLoss, 1},
		{"retransmitRatio", `from: "5s", to: "15s"`, oneLoss, 0.103},
		{"timeouts", "", `links.path.loss={drop: [0]}`, 1},
		{"cwnd", `stat: "first"`, "flows.f.start=1s", 1},
		{"cwnd", `when: "loss"`, oneLoss, math.Sqrt(100 + 2*490)},
		{"ssthresh", `when: "loss", stat: "median"`, oneLoss, 5},
		{"ssthresh", "", "tcp.window=0 & duration=0.5s", math.NaN()},
		{"sequence", `stat: "last"`, "", 1974},
		{"sequence", `stat: "stddev", ` + steady, "", 1000 / math.Sqrt(12)},
		{"sequence", `stat: "settling", target: 1000, within: 0.01`, "", 10.2},
		{"estimate", steady + `, estimator: "westwood+"`, "", 0.8},
		{"pole", steady + `, estimator: "time-varying", when: "ack", stat: "min"`, "", (1 - 0.1) / (1 + 0.1)},
		{"windowRate", `to: "0.15s", stat: "last"`, "", 0.16},
		{"rtt", "", "", 100},
		{"minRtt", "", "", 100},
		{"completion", "", "flows.f.size=6000", 0.3},
		{"completion", "", "flows.f.size=60000000", math.NaN()},
		{"transferRate", "", "flows.f.size=6000", 0.16},
		{"queue", backward + `, stat: "max"`, overload, 49},
		{"queueDelay", backward, overload, 49 * 8},
		{"drops", backward, overload, 1250},
		// A burst of ten. RED sees the seventh find five waiting, and marks every packet after that one.
		{"marks", `link: "path"`, `tcp.ecn=true & tcp.initialWindow=10 & flows.f.size=10000 & links.path.red=` + threshold, 3},
		{"dropRate", backward, overload, 50},
		{"throughput", backward, overload, 1},
		{"utilisation", backward, overload, 100},
		{"loss", `flows: "u", from: "10s"`, overload, 50},
		{"loss", `from: "5s", to: "15s"`, oneLoss, 0.103},
		{"goodput", `flows: "u", from: "10s"`, overload, 1},
		{"sent", `flows: "u", every: "2s", stat: "p50"`, overload, 500},
		{"delay", `flows: "u", stat: "p90"`, overload, 50 + 50*8},
		{"delay", "", "", 50},
		{"jitter", `flows: "u", to: "0.5s"`, overload, 4},
		{"exactRtt", "", "links.path.delay=51.7ms & tcp.tick=0.5s", 103.4},
		{"sentSequence", `stat: "max"`, "", 1984},
		{"resentSequence", "", oneLoss, 500},
		{"dropSequence", "", oneLoss, 500},
		{"ackSequence", `stat: "p25"`, "", 1974 / 4},
		{"goodput", steady + `, across: "p75"`, twoFlows, 2},
		{"transfers", `minSize: 6001`, sized, 1},
		{"transfers", `to: "1s"`, sized, 1},
		{"unfinished", "", sized, 1},
		{"completion", `across: "median"`, sized, math.NaN()},
		{"completion", `finishedOnly: true`, sized, 0.3},
		{"completion", `maxSize: 6000`, sized, 0.3},
		{"transferRate", `across: "sum", finishedOnly: true`, sized, 0.16},
		{"lossRate", `link: "path"`, `links.path.loss={rate: 1}`, 100},
	} {
		set := []string{fmt.Sprintf("measure.m={of: %q, %s}", c.of, c.fields)}
		if c.set != "" {
			set = append(set, strings.Split(c.set, " & ")...)
		}
		got := runWith(t, "testdata/steady.cue", set...).Readings[0].Value
		if math.IsNaN(got) != math.IsNaN(c.want) || math.Abs(got-c.want) > 0.025*c.want {
			t.Errorf("%v: got %v, want %v", set, got, c.want)
		}
		measured[c.of] = true
	}
	for _, q := range scenario.Quantities() {
		if !measured[q.Name] {
			t.Errorf("%s has no case", q.Name)
		}
	}
}

func TestASeriesIsThinnedAndKeepsItsPeaks(t *testing.T) {
	result := runWith(t, "testdata/fields.cue", "duration=600s", `measure={
		series: {of: "cwnd", flows: "d", stat: "series"}
		peak: {of: "cwnd", flows: "d", stat: "max", when: "ack"}
		each: {of: "sequence", flows: "a", stat: "series", across: "each"}
		summed: {of: "goodput", flows: "a", stat: "series", across: "sum"}
		total: {of: "goodput", flows: "a", across: "sum"}
	}`)
	points, peak := result.Readings[0].Series[0].Points, 0.0
	for i, p := range points {
		peak = max(peak, p.Value)
		if i > 0 && p.At < points[i-1].At {
			t.Fatalf("point %d goes back in time", i)
		}
	}
	if len(points) > 602 || peak != result.Readings[1].Value {
		t.Errorf("%d points with a peak of %v; want at most 602 and %v", len(points), peak, result.Readings[1].Value)
	}
	if each := result.Readings[2].Series; len(each) != 2 || each[1].Flow != "a.1" {
		t.Errorf("got %d series, want those of a.0 and a.1", len(each))
	}
	summed, mean := result.Readings[3].Series[0].Points, 0.0
	for _, p := range summed {
		mean += p.Value / float64(len(summed))
	}
	if total := result.Readings[4].Value; math.Abs(mean-total) > 1e-9 {
		t.Errorf("the summed series averages %v, but the total is %v", mean, total)
	}
}

func TestMeasuringChangesNeitherTheRunNorAnotherMeasure(t *testing.T) {
	const file = "testdata/fields.cue"
	var all []string
	for _, q := range scenario.Quantities() {
		switch q.Kind {
		case scenario.LinkSignal, scenario.LinkTotal:
			all = append(all, fmt.Sprintf(`%s: {of: %[1]q, link: "wired", every: "7ms"}`, q.Name))
		case scenario.PerPacket:
			all = append(all, fmt.Sprintf(`%s: {of: %[1]q}`, q.Name))
		case scenario.FlowSignal, scenario.FlowTotal:
			rider := map[string]string{"pole": `estimator: "time-varying"`}[q.Name]
			all = append(all, fmt.Sprintf(`%s: {of: %[1]q, flows: "d", every: "3ms", %s}`, q.Name, rider))
		}
	}
	all = append(all, `rider: {of: "estimate", estimator: "tibet", when: "ack"}`)
	together := runWith(t, file, "measure={"+strings.Join(all, ", ")+"}")
	if bare := runWith(t, file, "measure={}"); !slices.Equal(bare.Flows, together.Flows) {
		t.Errorf("measured: %v\nunmeasured: %v", together.Flows, bare.Flows)
	}
	for i, m := range all {
		if alone := runWith(t, file, "measure={"+m+"}").Readings[0].Value; alone != together.Readings[i].Value {
			t.Errorf("%s: %v alone, %v beside the others", m, alone, together.Readings[i].Value)
		}
	}
}

// Without jitter, 6.5 ms on one access link moves the first flow's share from most of the link to little.
// With it, the seeds of either network spread widely, so no single phase passes for a finding.
func TestJitterExposesPhaseEffects(t *testing.T) {
	share := func(set ...string) float64 {
		flows := runWith(t, "testdata/phase.cue", set...).Flows
		return float64(flows[0].Goodput*195) / float64(flows[0].Goodput*195+flows[1].Goodput*199)
	}
	if near, far := share(), share("links.second.delay=9.5ms"); math.Abs(near-0.88) > 0.02 || math.Abs(far-0.10) > 0.02 {
		t.Errorf("shares of %.2f and %.2f; ns-2 gives 0.88 and 0.10", near, far)
	}
	for _, delay := range []string{"3ms", "9.5ms"} {
		var shares []float64
		for seed := range 30 {
			shares = append(shares, share("links.second.delay="+delay, "flows.*.access={}", `jitter={start: "1s", rtt: "10.4ms"}`, fmt.Sprint("seed=", seed)))
		}
		if slices.Max(shares)-slices.Min(shares) < 0.3 {
			t.Errorf("delay %s: shares of only %.2f to %.2f with jitter", delay, slices.Min(shares), slices.Max(shares))
		}
	}
}
