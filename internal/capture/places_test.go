package capture_test

import (
	"encoding/binary"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket/layers"

	"github.com/westbench/westbench/internal/capture"
)

// numbered gives each packet an IP identification of its own, as most hosts do.
func numbered(all []packet) []packet {
	next := uint16(65000) // so that it wraps
	return changed(all, func(p *packet) {
		next++
		p.id = max(next, 1)
	})
}

// lossy is a steady flow in which every hundredth segment is lost after the capture, and sent again.
func lossy() []packet {
	all := steady()
	for i := range all {
		p := &all[i]
		if lost := (p.ack/1460 - 1) / 100 * 100; p.back && lost > 0 && p.ack/1460-lost <= 7 {
			p.ack = lost * 1460
		}
	}
	for lost := 100; lost < 1000; lost += 100 {
		all = append(all, packet{at: time.Duration(10*lost+105) * ms, seq: lost * 1460, size: 1460})
	}
	return numbered(inOrder(all))
}

// beyond shows the packets at a place further from the sender: the data later, and the ACKs earlier.
func beyond(all []packet, by time.Duration, move func(*packet)) []packet {
	return changed(all, func(p *packet) {
		if p.back {
			p.at -= by
		} else {
			p.at += by
		}
		move(p)
	})
}

func behindARouter(p *packet) {
	if p.back {
		p.hops--
	} else {
		p.hops++
	}
}

func TestAFlowIsFollowedAtOnePlace(t *testing.T) {
	all, here := estimators(), lossy()
	want := read(t, format{}.file(t, here), all...).Flows
	if f := want[0]; f.Retransmitted != 9*1460 || f.MinRTT != 0.04 {
		t.Fatalf("seen once, the flow resends %d bytes and has a round trip of %g s", f.Retransmitted, f.MinRTT)
	}
	dataOnly := without(here, func(p packet) bool { return p.back })
	for name, copies := range map[string][]packet{
		"after a router":              beyond(here, 5*ms, behindARouter),
		"just after a router":         beyond(here, 20*time.Microsecond, behindARouter),
		"only its data after one":     beyond(dataOnly, 5*ms, behindARouter),
		"at the receiver":             beyond(here, 19*ms, func(p *packet) { p.device = 1 }),
		"on a mirror port, again":     changed(here, func(p *packet) { p.at += 500 * time.Microsecond }),
		"on a mirror port, much late": changed(here, func(p *packet) { p.at += 35 * ms }),
	} {
		r := read(t, format{ng: true}.file(t, inOrder(slices.Concat(here, copies))), all...)
		wantWarnings(t, r, "captured more than once")
		if !reflect.DeepEqual(r.Flows, want) {
			f := r.Flows[0]
			t.Errorf("also seen %s: %d bytes resent, a round trip of %g s, or other estimates", name, f.Retransmitted, f.MinRTT)
		}
	}
}

func TestACaptureThatBeginsInMidFlowAtTwoPlaces(t *testing.T) {
	here := numbered(steady())
	for _, move := range []func(*packet){behindARouter, func(p *packet) { p.device = 1 }} {
		both := inOrder(slices.Concat(here, beyond(here, 13*ms, move)))
		for begin := 1000 * ms; begin < 1020*ms; begin += 2 * ms {
			f := read(t, format{ng: true}.file(t, without(both, func(p packet) bool { return p.at < begin }))).Flows[0]
			atOnePlace := near(f.MinRTT, 0.04, 1e-9) || near(f.MinRTT, 0.014, 1e-9)
			if !atOnePlace || f.Retransmitted != 0 {
				t.Errorf("from %v: a round trip of %g s, and %d bytes resent", begin, f.MinRTT, f.Retransmitted)
			}
		}
	}
}

func TestANewRouteLosesNoPacket(t *testing.T) {
	all := estimators()
	rerouted := changed(lossy(), func(p *packet) { p.hops = int(p.at / (550 * ms) % 3) })
	if got := read(t, format{}.file(t, rerouted), all...); !reflect.DeepEqual(got.Flows, read(t, format{}.file(t, lossy()), all...).Flows) {
		t.Errorf("the changes of route changed the flow, with the warnings %q", got.Warnings)
	}
}

// given lists the estimators that have an estimate of a flow.
func given(f capture.Flow, names ...string) string {
	var have []string
	for i, e := range estimators(names...) {
		if f.Estimates != nil && !math.IsNaN(float64(f.Estimates[i].Mean)) {
			have = append(have, e.Name)
		}
	}
	slices.Sort(have)
	return strings.Join(have, " ")
}

var someEstimators = []string{"bbr", "csfq", "input-rate", "mean-filter", "re", "westwood+"}

func TestNoRoundTripIsTakenBetweenTwoInterfaces(t *testing.T) {
	split := changed(steady(), func(p *packet) {
		if p.back {
			p.device = 1
		}
	})
	r := read(t, format{ng: true}.file(t, split), estimators(someEstimators...)...)
	wantWarnings(t, r, "on different interfaces")
	if f := r.Flows[0]; f.MinRTT != 0 || f.Acked != 1_460_000 || given(f, someEstimators...) != "bbr csfq mean-filter" {
		t.Errorf("a round trip of %g s, %d bytes, and estimates of %s", f.MinRTT, f.Acked, given(f, someEstimators...))
	}
}

func TestACoarseClockGivesNoEstimateThatItWouldSpoil(t *testing.T) {
	const all = "bbr csfq input-rate mean-filter re westwood+"
	for _, c := range []struct {
		tick, roundTrip time.Duration
		warning, given  string
	}{
		{time.Microsecond, 2500 * time.Microsecond, "", all},
		{10 * ms, 2500 * time.Microsecond, "too coarse for this flow", ""},
		{10 * ms, 35 * ms, "too coarse for this flow", ""},
		{15_600_100 * time.Nanosecond, 35 * ms, "too coarse for this flow", ""},
		{ms, 35 * ms, "too coarse to tell the ACKs apart", "bbr csfq input-rate re westwood+"},
	} {
		packets := changed(transfer(5000, 1000, 317*time.Microsecond), func(p *packet) {
			if p.at > 0 {
				p.at += c.roundTrip - 40*ms
			}
			if p.ack > 0 {
				p.at += c.roundTrip - 40*ms
			}
		})
		r := read(t, format{}.file(t, changed(packets, func(p *packet) { p.at = p.at.Truncate(c.tick) })), estimators(someEstimators...)...)
		if c.warning == "" {
			wantWarnings(t, r)
		} else {
			wantWarnings(t, r, c.warning)
		}
		f := r.Flows[0]
		timed := math.Abs(float64(f.MinRTT)-c.roundTrip.Seconds()) <= c.tick.Seconds() && f.MinRTT > 0
		if f.Acked != 5_000_000 || given(f, someEstimators...) != c.given || timed != (c.given != "") {
			t.Errorf("a tick of %v on %v: %d bytes, a round trip of %g s, and estimates of %s", c.tick, c.roundTrip, f.Acked, f.MinRTT, given(f, someEstimators...))
		}
	}
}

func TestOneOddRecordCostsOnlyItself(t *testing.T) {
	const fileHeader, recordSize = 24, 16 + 60
	clean := format{snap: 60}.file(t, steady())
	for _, c := range []struct {
		record, field int
		value         uint32
		warning       string
	}{
		{500, 12, 10, "impossible lengths"}, // shorter on the wire than in the file
		{500, 0, 4e9, "far from that of both neighbours"},
		{500, 0, 0, "far from that of both neighbours"},
		{0, 0, 0, "far from that of both neighbours"},
		{2002, 0, 4e9, "far from that of both neighbours"},
		{2000, 8, 1 << 30, "cannot be read after packet 2000"},
	} {
		file := slices.Clone(clean)
		binary.LittleEndian.PutUint32(file[fileHeader+c.record*recordSize+c.field:], c.value)
		r := read(t, file, estimators("csfq")...)
		wantWarnings(t, r, c.warning)
		if f := r.Flows[0]; !near(float64(f.Acked), 1_460_000, 0.004) || !near(f.Goodput, 1.16e6, 0.005) || f.Start != 0 {
			t.Errorf("%+v: %d bytes at %g b/s from %g s", c, f.Acked, f.Goodput, f.Start)
		}
	}
}

func TestRepeatsOnTheAirAreOnePacket(t *testing.T) {
	first := format{link: layers.LinkTypeIEEE802_11, header: wifiData + snap, ipv6: true}
	again := first
	again.header = "\x08\x08" + first.header[2:]
	file := first.file(t, nil)
	for _, p := range steady() {
		file = append(file, first.file(t, []packet{p})[24:]...)
		file = append(file, again.file(t, []packet{p})[24:]...)
	}
	all := estimators()
	if !reflect.DeepEqual(read(t, file, all...).Flows, read(t, first.file(t, steady()), all...).Flows) {
		t.Error("the repeats changed the flow")
	}
}

func TestEveryPacketOfAnAggregateCounts(t *testing.T) {
	frame := "\x88" + wifiData[1:] + "\x80\x00"
	for i := range 3 {
		inner := format{link: layers.LinkTypeRaw, header: snap}.frame(t, packet{seq: 101 * i, size: 101})
		frame += macs + string(binary.BigEndian.AppendUint16(nil, uint16(len(inner)))) + string(inner) + "\x00"
	}
	file := format{link: layers.LinkTypeIEEE802_11}.file(t, nil)
	file, _ = binary.Append(file, binary.LittleEndian, []uint32{1, 0, uint32(len(frame)), uint32(len(frame))})
	if f := read(t, append(file, frame...)).Flows[0]; f.Sent != 303 || f.Retransmitted != 0 {
		t.Errorf("%d bytes were sent, and %d resent", f.Sent, f.Retransmitted)
	}
}
