package capture_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/westbench/westbench/internal/capture"
	"github.com/westbench/westbench/internal/capture/replay"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
	"github.com/westbench/westbench/variants/estimate"
)

func without(all []packet, drop func(packet) bool) []packet {
	return slices.DeleteFunc(slices.Clone(all), drop)
}

func midFlow(all []packet) []packet {
	return without(all, func(p packet) bool { return p.at < time.Second })
}

// offloaded sends 44 segments at a time, which are acknowledged in pairs.
func offloaded() []packet {
	all := without(transfer(500, 44*1460, 22*ms), func(p packet) bool { return p.ack > 0 })
	for i := range 500 * 22 {
		all = append(all, packet{at: time.Duration(80+i) * ms, back: true, ack: (i + 1) * 2920})
	}
	return inOrder(all)
}

func TestEstimatesSettleOnASteadyRate(t *testing.T) {
	some := estimators("westwood", "westwood+", "westwood-ucla", "tibet", "csfq", "abse", "bbr")
	for name, c := range map[string]struct {
		packets []packet
		acked   int64
		segment units.Bytes
		rate    units.BitsPerSecond
	}{
		"full segments":      {steady(), 1_460_000, 1460, 1.168e6},
		"mid-flow":           {midFlow(steady()), 1_460_000 - 93*1460, 1460, 1.168e6},
		"small messages":     {transfer(1000, 100, 10*ms), 100_000, 100, 80e3},
		"offloaded":          {offloaded(), 500 * 64240, 1460, 23.36e6},
		"offloaded mid-flow": {midFlow(offloaded()), 500*64240 - 921*2920, 1460, 23.36e6},
	} {
		r := read(t, format{}.file(t, c.packets), some...)
		f := r.Flows[0]
		wantWarnings(t, r)
		if len(r.Flows) != 1 || f.Acked != c.acked || f.Segment != c.segment || !near(f.Goodput, c.rate, 0.01) {
			t.Errorf("%s: %d bytes in segments of %d at %g b/s", name, f.Acked, f.Segment, f.Goodput)
		}
		for i, got := range f.Curve[len(f.Curve)-3].Estimates {
			want := c.rate
			if some[i].Name == "tibet" && strings.HasPrefix(name, "offloaded") { // it reads its mean gap just after each pause
				want *= units.BitsPerSecond((1 - math.Pow(0.99, 44)) / (0.01 * 44))
			}
			if !near(got, want, 0.02) {
				t.Errorf("%s: %s ends at %g b/s, want %g", name, some[i].Name, got, want)
			}
		}
	}
}

func TestMoreThanFourGigabytes(t *testing.T) {
	const packets, size = 9000, 500_000
	all := changed(transfer(packets, size, ms), func(p *packet) { p.size = min(p.size, 6) })
	file := format{noLength: true, snap: 60}.file(t, all)
	for i, p := range all { // say that the packets were long, without making them so
		if p.size > 0 {
			binary.LittleEndian.PutUint32(file[24+76*i+12:], size+54)
		}
	}
	if f := read(t, file).Flows[0]; f.Acked != packets*size || f.Sent != f.Acked {
		t.Errorf("%d bytes sent and %d acknowledged", f.Sent, f.Acked)
	}
}

// clock estimates the time, so its mean and spread are known.
type clock struct{ samples *[]estimate.Sample }

func (c clock) Add(s *estimate.Sample)                   { *c.samples = append(*c.samples, *s) }
func (clock) Rate(now units.Seconds) units.BitsPerSecond { return units.BitsPerSecond(now) }

func ownEstimator(t *testing.T, samples *[]estimate.Sample) replay.Estimator {
	e, err := replay.NewEstimator(variants.FromEstimator("mine", "", struct{}{}, func(struct{}) estimate.Estimator { return clock{samples} }), nil)
	must(t, err)
	return e
}

func TestMeansAreOverTheTimeOfTheFlowsLife(t *testing.T) {
	packets := append(steady(), packet{at: 20_000 * ms, seq: 1_460_000, size: 1460}, packet{at: 20_040 * ms, back: true, ack: 1_461_460},
		packet{at: 60_000 * ms, seq: 1_461_459, size: 1}, packet{at: 60_040 * ms, back: true, ack: 1_461_460}, // a keep-alive
		packet{at: 90_000 * ms, seq: 1_461_460, fin: true}, packet{at: 90_040 * ms, back: true, ack: 1_461_461, fin: true}, packet{at: 90_040 * ms, seq: 1_461_461, ack: 1})
	r := read(t, format{}.file(t, packets), ownEstimator(t, new([]estimate.Sample)))
	f, e := r.Flows[0], r.Flows[0].Estimates[0]
	if len(r.Flows) != 1 || f.Acked != 1_461_460 || f.Sent != f.Acked || !near(e.Mean, 10.02, 1e-9) || !near(float64(e.Spread), 20.04/math.Sqrt(12), 1e-3) {
		t.Errorf("got %d bytes, with a mean of %g and a spread of %g", f.Acked, e.Mean, e.Spread)
	}
	var bits, area float64
	for _, step := range f.Curve {
		bits += float64(step.Goodput) * float64(step.To-step.From)
		area += float64(step.Estimates[0]) * float64(step.To-step.From)
	}
	if !near(bits, 8*1_461_460, 1e-9) || !near(area, 10.02*20.04, 1e-9) {
		t.Errorf("the curve sums to %g bits and an area of %g", bits, area)
	}
}

func TestDuplicatesAndRoundTrips(t *testing.T) {
	packets := []packet{
		{size: 1000}, {seq: 1000, size: 1000}, {seq: 2000, size: 1000}, {seq: 3000, size: 1000},
		{at: 40 * ms, back: true, ack: 1000},
		{at: 41 * ms, back: true, ack: 1000},
		{at: 42 * ms, back: true, ack: 1000, window: 1},          // a window update
		{at: 43 * ms, back: true, ack: 1000, window: 1, size: 5}, // data
		{at: 44 * ms, back: true, ack: 1000, window: 1, seq: 5},
		{at: 50 * ms, seq: 1000, size: 1000},
		{at: 90 * ms, back: true, ack: 4000, seq: 5},
	}
	var got []estimate.Sample
	f := read(t, format{}.file(t, packets), ownEstimator(t, &got)).Flows[0]
	sample := func(at units.Seconds, window units.Bytes) estimate.Sample {
		return estimate.Sample{At: at, Size: 1000, Window: window, LatestRTT: 0.04, SmoothedRTT: 0.04, MinRTT: 0.04}
	}
	if want := []estimate.Sample{sample(0.04, 4000), sample(0.041, 3000), sample(0.044, 2000), sample(0.09, 1000)}; !slices.Equal(got, want) || f.Retransmitted != 1000 {
		t.Errorf("got %v with %d bytes resent, want %v", got, f.Retransmitted, want)
	}
}

func TestWarnings(t *testing.T) {
	atReceiver := changed(steady(), func(p *packet) {
		if p.back {
			p.at -= 40*ms - 20*time.Microsecond
		}
	})
	chat := transfer(200, 36, 10*ms)
	bulk := changed(steady()[3:], func(p *packet) {
		p.at += 3 * time.Second
		if p.back {
			p.ack += 200 * 36
		} else {
			p.seq += 200 * 36
		}
	})
	shuffled := steady()
	shuffled[500].at -= 100 * ms
	for _, c := range []struct {
		packets   []packet
		warning   string
		acked     int64
		estimated bool
	}{
		{atReceiver, "near the receiver", 1_460_000, true},
		{midFlow(atReceiver), "near the receiver", 904 * 1460, true},
		{without(steady(), func(p packet) bool { return p.back }), "one direction only: without the ACKs", 0, false},
		{without(steady(), func(p packet) bool { return !p.back }), "one direction only: the ACKs give", 1_460_000, false},
		{without(steady(), func(p packet) bool { return p.ack > 0 }), "none of the captured data was acknowledged", 0, false},
		{without(steady(), func(p packet) bool { return p.seq%14600 == 1460 }), "data is missing", 1_460_000, true},
		{slices.Concat(chat, bulk), "gave way to bulk data", 1_467_200, true},
		{shuffled, "older than the one before", 1_460_000, true},
	} {
		r := read(t, format{}.file(t, c.packets), estimators("westwood-ucla")...)
		f := r.Flows[0]
		wantWarnings(t, r, c.warning)
		if len(r.Flows) != 1 || f.Acked != c.acked || (f.Estimates != nil) != c.estimated {
			t.Errorf("%s: got %d bytes and the estimates %v", c.warning, f.Acked, f.Estimates)
		} else if c.estimated && c.warning != "near the receiver" && !near(f.Estimates[0].Mean, f.Goodput, 0.15) {
			t.Errorf("%s: the estimate is %g and the goodput %g", c.warning, f.Estimates[0].Mean, f.Goodput)
		}
	}
	wantWarnings(t, read(t, format{}.file(t, steady()[:3])), "no TCP data")
}

func TestCopiesFromASecondDeviceCountOnce(t *testing.T) {
	twice := inOrder(append(steady(), changed(steady(), func(p *packet) { p.at, p.device = p.at+15*ms, 1 })...))
	got, want := read(t, format{ng: true}.file(t, twice), estimators()...), read(t, format{}.file(t, steady()), estimators()...)
	wantWarnings(t, got, "more than once were left out (2003 in all)")
	if !reflect.DeepEqual(got.Flows, want.Flows) {
		t.Error("the copies changed the flow")
	}
}

func TestReusedPortsAreAnotherFlow(t *testing.T) {
	again := changed(transfer(20, 1460, ms), func(p *packet) { p.at, p.seq, p.ack = p.at+time.Second, p.seq+1e6, p.ack+1e6 })
	flows := read(t, format{}.file(t, append(transfer(10, 1460, ms), again...))).Flows
	if len(flows) != 2 || flows[0].Acked != 29200 || flows[1].Acked != 14600 || flows[0].Name != flows[1].Name+" #2" {
		t.Errorf("got %+v", flows)
	}
}

func TestFilters(t *testing.T) {
	file := format{}.file(t, []packet{{size: 3}, {back: true, size: 2}, {port: 1, size: 1}})
	for text, want := range map[string][]int64{
		"5001": {3, 2, 1}, ":40001": {1}, "192.0.2.1:40000": {3, 2}, "192.0.2.2 >": {2}, "> 192.0.2.2": {3, 1},
		"192.0.2.1:40000 > 192.0.2.2:5001": {3}, "2001:db8::1": nil, "[2001:db8::1]:5001": nil,
	} {
		filter, err := capture.ParseFilter(text)
		must(t, err)
		r, err := capture.Read(t.Context(), bytes.NewReader(file), capture.Options{Flows: []capture.Filter{filter}})
		must(t, err)
		var got []int64
		for _, f := range r.Flows {
			got = append(got, f.Sent)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s chooses the flows of %v bytes, want %v", text, got, want)
		}
	}
	for _, text := range []string{"", ">", "host", "70000", "1 > 2 > 3"} {
		if _, err := capture.ParseFilter(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestOnlySoManyFlowsAreReplayedAtOnce(t *testing.T) {
	one := format{snap: 54}.file(t, transfer(32, 6, ms))
	crowd := func(gap uint32) *capture.Report {
		file := slices.Clone(one[:24])
		for i := range capture.MaxReplayed + 3 {
			file = append(file, one[24:]...)
			for record := range slices.Chunk(file[len(file)-len(one)+24:], 16+54) {
				binary.LittleEndian.PutUint32(record, 1e9+uint32(i)*gap)
				for _, address := range []int{16 + 26, 16 + 30} {
					binary.BigEndian.PutUint16(record[address:], uint16(i))
				}
			}
		}
		return read(t, file, estimators("csfq")...)
	}
	r := crowd(0)
	wantWarnings(t, r, "and 2 more: over the limit of 1000 long flows")
	if r.Flows[len(r.Flows)-1].Acked != 192 {
		t.Error("a flow without estimates lost its bytes")
	}
	wantWarnings(t, crowd(1), "are listed again if they resumed (3 in all)")
}

func TestLimits(t *testing.T) {
	crowd := func(n int, gap time.Duration, reset bool) *capture.Report {
		var all []packet
		for i := range n {
			at := time.Duration(i) * gap
			all = append(all, packet{at: at, port: i, size: 1 + i/1000}, packet{at: at + gap, port: i, back: true, ack: 1 + i/1000})
			if reset {
				all = append(all, packet{at: at + gap, port: i, rst: true})
			}
		}
		return read(t, format{}.file(t, all))
	}
	wantWarnings(t, crowd(capture.MaxOpen+7, time.Microsecond, false), "further ones were left out; choose with --flow (7 in all)")
	wantWarnings(t, crowd(capture.MaxOpen+7, ms, false), "silent connections were ended, and are listed again if they resumed (7 in all)")
	r := crowd(capture.MaxFlows+3000, time.Microsecond, true)
	wantWarnings(t, r, "the smallest were left out (3000 in all)")
	if least := r.Flows[len(r.Flows)-1]; least.Acked != 4 || r.Flows[capture.MaxCurves-1].Curve == nil || r.Flows[capture.MaxCurves].Curve != nil {
		t.Errorf("the smallest flow has %d bytes, or the wrong ones have curves", least.Acked)
	}
}
