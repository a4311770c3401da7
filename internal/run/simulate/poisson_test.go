package simulate_test

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

const steadyFile = "testdata/steady.cue"

// With a window of one segment each, and no delay, transfers take turns at the link: processor sharing.
// Its mean completion time is size / (rate (1 − load)), whatever the law of the sizes.
func TestTransfersThatTakeTurnsShareTheLinkAsAProcessor(t *testing.T) {
	for _, law := range []string{`sizes: "fixed"`, `sizes: "exponential"`, `sizes: "lognormal", sigma: 1.2`} {
		ran := runWith(t, steadyFile, "duration=1210s", `tcp={window: 1, initialWindow: 1, handshake: false, headers: false, minRto: "60s"}`,
			`links.path={from: "a", to: "b", rate: "8Mbps", delay: "0s", queue: 1000, reverse: rate: "1000Gbps"}`,
			"flows.f.size=40000", "flows.f.stop=1200s", "flows.f.poisson={load: 0.5, "+law+"}", `measure={
			busy: {of: "utilisation", link: "path", to: "1200s"}
			rows: {of: "completion", across: "each"}
		}`)
		busy := ran.Readings[0].Value / 100
		wantNear(t, law+": the load", busy, 0.5, 0.03)
		var took, alone [2]float64 // of the smaller and of the larger transfers
		for _, row := range ran.Readings[1].Series {
			class := min(1, int(row.Size/40000))
			took[class] += row.Points[0].Value
			alone[class] += math.Ceil(float64(row.Size)/1000) * 0.001
		}
		for class := range took {
			if alone[class] > 0 {
				wantNear(t, fmt.Sprintf("%s: the slowdown of class %d", law, class), took[class]/alone[class], 1/(1-busy), 0.04)
			}
		}
	}
}

func TestStartsAndSizesFollowTheirLaws(t *testing.T) {
	for law, shareUpTo := range map[string]func(size float64) float64{
		`sizes: "exponential"`:         func(x float64) float64 { return 1 - math.Exp(-x/3000) },
		`sizes: "pareto", shape: 1.5`:  func(x float64) float64 { return 1 - math.Pow(1000/x, 1.5) },
		`sizes: "lognormal", sigma: 1`: func(x float64) float64 { return math.Erfc(-(math.Log(x/3000)+0.5)/math.Sqrt2) / 2 },
		`sizes: "table", table: [{size: 1000, share: 0}, {size: 2000, share: 0.8}, {size: 12000, share: 1}]`: func(x float64) float64 {
			return min(0.8*(x-1000)/1000, 0.8+0.2*(x-2000)/10000)
		},
	} {
		size := "flows.f.size=3000"
		if law[8] == 't' {
			size = "flows.f.size=0"
		}
		rows := runWith(t, steadyFile, size, "flows.f.count=2", `flows.f.during=[{from: "0s", to: "4s"}, {from: "10s", to: "16s"}]`,
			"flows.f.poisson={perSecond: 400, "+law+"}", `measure.m={of: "completion", across: "each"}`).Readings[0].Series
		wantNear(t, law+": the number of transfers", float64(len(rows)), 4000, 0.05)
		var sizes, gaps []float64
		for i, row := range rows {
			if start := row.Start(); start > 4 && start < 10 || start > 16 {
				t.Fatalf("%s starts at %v s", row.Flow, start)
			}
			sizes, gaps = append(sizes, float64(row.Size)), append(gaps, row.Start()-rows[max(0, i-1)].Start())
		}
		wantLaw(t, law, sizes, shareUpTo)
		wantLaw(t, "gaps", gaps, func(x float64) float64 { return 1 - math.Exp(-400*x) })
	}
}

// wantLaw is Kolmogorov's test at 0.1 %.
func wantLaw(t *testing.T, what string, sample []float64, shareUpTo func(float64) float64) {
	t.Helper()
	slices.Sort(sample)
	n := float64(len(sample))
	for i, x := range sample {
		if got, want := float64(i+1)/n, shareUpTo(x); !(math.Abs(got-want) < 1.95/math.Sqrt(n)) {
			t.Fatalf("%s: a share of %v up to %v, want %v", what, got, x, want)
		}
	}
}

func TestLoadCountsAllThatIsOnTheWire(t *testing.T) {
	for _, set := range []string{"tcp.handshake=true", "tcp.handshake=false", "flows.f.variant=vegas", "tcp.linux=true"} {
		ran := runWith(t, steadyFile, set, "tcp.segment=100", "links.path.rate=2Mbps", "links.path.queue=1000", "flows.f.size=120",
			`flows.f.poisson={load: "70%", sizes: "exponential"}`, `measure.m={of: "utilisation", link: "path", from: "1s"}`)
		wantNear(t, set+": utilisation", ran.Readings[0].Value, 70, 0.025)
	}
}

func TestTransfersAreMeasuredAsTheTraceHasThem(t *testing.T) {
	for _, sender := range []string{"flows.b.variant=sack", "flows.b.variant=westwood+", "flows.b.tcp.linux=true", "flows.b.tcp.ecn=true", "flows.b.tcp.delayedAck=true"} {
		const file = "testdata/fields.cue"
		set := []string{sender, "duration=15s", "flows.b.size=8000", `flows.b.poisson={load: 0.3, sizes: "exponential"}`, `measure={
			rows: {of: "completion", flows: "b", across: "each"}
			unfinished: {of: "unfinished", flows: "b"}
			sent: {of: "sent", flows: "b", from: "5s", to: "10s"}
			loss: {of: "loss", flows: "b"}
		}`}
		starts, acks := map[int]units.Seconds{}, map[int]map[int]units.Seconds{}
		var ids []int
		var sent, sentInPeriod, lost float64
		traced := traceWith(t, func(e simulate.Event) {
			switch {
			case e.Flow == nil || e.Flow.Name != "b":
			case !e.Acks && e.Kind == netsim.Dropped && e.Seq > 0:
				lost++
			case !e.Acks && e.First && e.Kind == netsim.Enqueued:
				if e.Seq > 0 { // a SYN is no data
					sent++
				}
				if e.At >= 5 && e.At < 10 {
					sentInPeriod++
				}
				if acks[e.ID] == nil {
					ids, starts[e.ID], acks[e.ID] = append(ids, e.ID), e.At, map[int]units.Seconds{}
				}
			case e.Acks && e.Last && e.Kind == netsim.Received && acks[e.ID][e.Seq] == 0:
				acks[e.ID][e.Seq] = e.At
			}
		}, file, set...)
		ran, unfinished := runWith(t, file, set...), 0.0
		if rows := ran.Readings[0].Series; len(rows) != len(ids) || len(ids) < 100 || !slices.Equal(ran.Flows, traced.Flows) {
			t.Fatalf("%s: %d rows and %v, but traced %d and %v", sender, len(rows), ran.Flows, len(ids), traced.Flows)
		}
		for i, row := range ran.Readings[0].Series {
			end, done := acks[ids[i]][int(row.Size+999)/1000]
			if got := row.Points[0]; got.At != starts[ids[i]] || done == math.IsNaN(got.Value) || done && got.Value != float64(end-got.At) {
				t.Errorf("%s: %v, but traced from %v to %v", sender, row, starts[ids[i]], end)
			}
			if !done {
				unfinished++
			}
		}
		wantNear(t, sender+": unfinished", ran.Readings[1].Value, unfinished, 0)
		wantNear(t, sender+": sent", ran.Readings[2].Value, sentInPeriod, 0)
		wantNear(t, sender+": loss", ran.Readings[3].Value, 100*lost/sent, 1e-12)
	}
}

// A traced run gives each transfer a new connection, while any other reopens those that have finished.
func TestAReopenedConnectionIsAsGoodAsNew(t *testing.T) {
	senders := []string{
		"profile=ns-2.35 flows.f.variant=newreno", "profile=ns-2.35 flows.f.variant=vegas", "profile=classic flows.f.variant=westwood+",
		"profile=ns-2.35 flows.f.variant=sack tcp.delayedAck=true tcp.ecn=true",
		"profile=linux flows.f.variant=cubic tcp.ecn=true", "profile=linux flows.f.variant=bbr",
		"profile=linux flows.f.variant=reno tcp.delayedAck=true flows.f.rate=1Mbps",
	}
	links := []string{"queue=12", "fqCodel={}", "red={min:2,max:8}", `loss={rate:0.02,direction:"both"}`, `reverse={reorder:{rate:0.3,delay:"90ms"}}`}
	for _, sender := range senders {
		for i, link := range links {
			set := append(strings.Fields(sender), "links.path."+link, fmt.Sprint("seed=", i), "duration=3s", "links.path.rate=5.1Mbps",
				"flows.f.size=5000", `flows.f.poisson={load: 0.7, sizes: "exponential"}`, "measure.m.of=completion", "measure.m.finishedOnly=true")
			if i%2 == 0 { // with probes, the totals are kept in another way
				set = append(set, `measure.g={of: "goodput", from: "1s"}`, `measure.s={of: "sent", to: "3s"}`, `measure.j={of: "jitter"}`)
			}
			traced, ran := traceWith(t, func(simulate.Event) {}, steadyFile, set...), runWith(t, steadyFile, set...)
			if !reflect.DeepEqual(ran, traced) || ran.Flows[0].Transfers < 150 {
				t.Errorf("%v gives\n%+v, but when traced\n%+v", set, ran, traced)
			}
		}
	}
}

func TestShortTransfersAllocateLittle(t *testing.T) {
	for _, sender := range [][]string{{"profile=ns-2.35"}, {"profile=linux", "flows.f.variant=cubic"}} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		ran := runWith(t, steadyFile, append(sender, "duration=100s", "flows.f.size=3000", "flows.f.poisson={perSecond: 300}")...)
		runtime.ReadMemStats(&after)
		if each := int(after.TotalAlloc-before.TotalAlloc) / ran.Flows[0].Transfers; each > 1000 { // a new connection takes over 2000
			t.Errorf("%v: each transfer allocates %d bytes", sender, each)
		}
	}
}

func TestFinishedTransfersAreForgotten(t *testing.T) {
	for _, variant := range []string{"newreno", "vegas"} {
		sc, err := load.New(variants.Builtin(), load.Options{Set: []string{
			"duration=100s", "flows.f.variant=" + variant, "flows.f.size=1000", "flows.f.poisson={perSecond: 300}", `measure.m={of: "completion", to: "99s"}`,
		}}).Scenario(steadyFile)
		if err != nil {
			t.Fatal(err)
		}
		var heaps []float64
		ran, err := simulate.Run(netsim.WithProgress(t.Context(), func(now units.Seconds) {
			if len(heaps) == 0 && now > 20 || len(heaps) == 1 && now > 95 {
				var m runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&m)
				heaps = append(heaps, float64(m.HeapAlloc))
			}
		}), sc, variants.Builtin())
		if err != nil {
			t.Fatal(err)
		}
		if each := (heaps[1] - heaps[0]) / (75 * 300); each > 100 || ran.Flows[0].Timeouts > 0 {
			t.Errorf("%s: each transfer leaves %.0f bytes behind, and there are %d timeouts", variant, each, ran.Flows[0].Timeouts)
		}
	}
}
