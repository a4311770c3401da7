package simulate_test

import (
	"math"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/variants"
)

func traceWith(t *testing.T, hear func(simulate.Event), file string, set ...string) result.Result {
	t.Helper()
	sc, err := load.New(variants.Builtin(), load.Options{Set: set}).Scenario(file)
	if err != nil {
		t.Fatal(err)
	}
	ran, err := simulate.Trace(t.Context(), sc, variants.Builtin(), func(e simulate.Event) error { hear(e); return nil })
	if err != nil {
		t.Fatal(err)
	}
	return ran
}

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestPacketsAreMeasuredAsTheTraceHasThem(t *testing.T) {
	const file = "testdata/fields.cue"
	set := []string{"duration=20s", "udp.u.stop=18s", "links.wired.queue=4", `measure={
		sent: {of: "sentSequence", flows: "d", stat: "series"}
		acks: {of: "ackSequence", flows: "d", stat: "series"}
		drops: {of: "dropSequence", flows: "d", stat: "series"}
		delays: {of: "delay", flows: "u", stat: "series", thin: false}
		loss: {of: "loss", flows: "u"}
		goodput: {of: "goodput", flows: "u"}
		jitter: {of: "jitter", flows: "u"}
	}`}
	var want [4][]result.Point
	var udp result.Source
	sentAt := map[int]float64{}
	traceWith(t, func(e simulate.Event) {
		point, ofD := result.Point{At: e.At, Value: float64(e.Seq)}, e.Flow != nil && e.Flow.Name == "d"
		sent, arrived, dropped := e.Kind == netsim.Enqueued && e.First, e.Kind == netsim.Received && e.Last, e.Kind == netsim.Dropped
		switch {
		case ofD && !e.Acks && sent:
			want[0] = append(want[0], point)
		case ofD && e.Acks && arrived:
			want[1] = append(want[1], point)
		case ofD && !e.Acks && dropped:
			want[2] = append(want[2], point)
		case e.Flow == nil && sent:
			udp.Sent, sentAt[e.Packet] = udp.Sent+1, float64(e.At)
		case e.Flow == nil && dropped:
			udp.Lost++
		case e.Flow == nil && arrived:
			want[3] = append(want[3], result.Point{At: e.At, Value: 1000 * (float64(e.At) - sentAt[e.Packet])})
		}
	}, file, set...)
	ran := runWith(t, file, set...)
	for i, points := range want {
		if got := ran.Readings[i].Series[0].Points; !slices.Equal(got, points) {
			t.Errorf("series %d has %d points that differ from the trace's %d", i, len(got), len(points))
		}
	}
	var delays, jitters float64
	for i, p := range want[3] {
		delays, jitters = delays+p.Value, jitters+math.Abs(p.Value-want[3][max(0, i-1)].Value)
	}
	row, received := ran.Sources[0], float64(len(want[3]))
	if row.Sent != udp.Sent || row.Lost != udp.Lost || row.Received != len(want[3]) || udp.Lost == 0 {
		t.Errorf("the source's row is %+v, but the trace has %d sent and %d lost", row, udp.Sent, udp.Lost)
	}
	wantNear(t, "loss", ran.Readings[4].Value, 100*float64(udp.Lost)/float64(udp.Sent), 1e-12)
	wantNear(t, "goodput", ran.Readings[5].Value, received*8e-3/18, 0.005)
	wantNear(t, "the row's goodput", row.Goodput.Mbps(), ran.Readings[5].Value, 1e-12)
	wantNear(t, "jitter", ran.Readings[6].Value, jitters/(received-1), 1e-9)
	wantNear(t, "the row's jitter", 1000*float64(row.Jitter), jitters/(received-1), 1e-9)
	wantNear(t, "the row's delay", 1000*float64(row.Delay), delays/received, 1e-9)
}

// Poisson packets of one size at one link are an M/D/1 queue.
func TestDelaysAreThoseOfMD1(t *testing.T) {
	const rho, service, propagation = 0.7, 1.0, 50.0 // ms
	ran := runWith(t, steadyFile, "duration=600s", "flows={}", "links.path.rate=8Mbps", "links.path.queue=1000",
		`udp.u={from: "a", to: "b", rate: "5.6Mbps", pattern: "poisson"}`, `measure={
		mean: {of: "delay", flows: "u"}
		p90: {of: "delay", flows: "u", stat: "p90"}
		p99: {of: "delay", flows: "u", stat: "p99"}
		cdf: {of: "delay", flows: "u", stat: "cdf"}
		busy: {of: "utilisation", link: "path"}
	}`)
	waitsAtMost := func(delay float64) (share float64) { // Erlang's formula
		wait := (delay - propagation - service) / service
		for k := 0.0; k <= wait; k++ {
			share += (1 - rho) * math.Pow(rho*(k-wait), k) / math.Gamma(k+1) * math.Exp(-rho*(k-wait))
		}
		return share
	}
	wantNear(t, "the mean wait", ran.Readings[0].Value-propagation-service, rho*service/(2*(1-rho)), 0.03)
	wantNear(t, "the share above p90", 1-waitsAtMost(ran.Readings[1].Value), 0.1, 0.06)
	wantNear(t, "the share above p99", 1-waitsAtMost(ran.Readings[2].Value), 0.01, 0.2)
	wantNear(t, "utilisation", ran.Readings[4].Value, 100*rho, 0.005)
	points := ran.Readings[3].Series[0].Points
	for _, p := range points {
		if delay := float64(p.At); delay > 51.01 && delay < 65 {
			wantNear(t, "a share", p.Value, waitsAtMost(delay), 0.015)
		}
	}
	if len(points) < 500 || len(points) > 1300 || points[len(points)-1].Value != 1 {
		t.Errorf("the distribution has %d points, and ends at %v", len(points), points[len(points)-1])
	}
}

func TestPercentilesAndRowsAgreeWithAllTheSamples(t *testing.T) {
	ran := runWith(t, "testdata/fields.cue", `measure={
		all: {of: "cwnd", flows: "d", stat: "series", every: "0.5ms", thin: false}
		binned: {of: "cwnd", flows: "d", stat: "p97.5", every: "0.5ms"}
		p50: {of: "exactRtt", flows: "d", stat: "p50"}
		median: {of: "exactRtt", flows: "d", stat: "median"}
		rows: {of: "goodput", across: "each"}
		middle: {of: "goodput", across: "p50"}
		cdf: {of: "goodput", across: "cdf"}
	}`)
	var samples, goodputs []float64
	for _, p := range ran.Readings[0].Series[0].Points {
		samples = append(samples, p.Value)
	}
	slices.Sort(samples)
	if len(samples) != 120_000 { // none before the first segment
		t.Fatalf("%d samples in 120,000 steps", len(samples))
	}
	wantNear(t, "p97.5", ran.Readings[1].Value, samples[117_000], 1e-4)
	wantNear(t, "p50", ran.Readings[2].Value, ran.Readings[3].Value, 1e-12)
	for i, f := range ran.Flows {
		if row := ran.Readings[4].Series[i]; row.Flow != f.Name || row.Points[0].Value != f.Goodput.Mbps() {
			t.Errorf("the row of %v is %v", f, row)
		}
		goodputs = append(goodputs, f.Goodput.Mbps())
	}
	slices.Sort(goodputs)
	wantNear(t, "the middle flow", ran.Readings[5].Value, goodputs[2], 0)
	for i, p := range ran.Readings[6].Series[0].Points {
		wantNear(t, "a step's place", float64(p.At), goodputs[i], 0)
		wantNear(t, "a step's height", p.Value, float64(i+1)/5, 0)
	}
}

func TestABurstIntoALongQueueHasNoMoreGoodputThanTheLink(t *testing.T) {
	ran := runWith(t, steadyFile, "flows={}", "links.path.rate=1Mbps", "links.path.queue=1000", "measure.m.flows=u",
		`udp.u={from: "a", to: "b", rate: "4Mbps", during: [{from: "1s", to: "2s"}, {from: "10s", to: "11s"}]}`)
	wantNear(t, "goodput", ran.Readings[0].Value, 1, 1e-9)
}
