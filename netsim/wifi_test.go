package netsim

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

func mustLink(t *testing.T, n *Network, c LinkConfig) [2]*Link {
	t.Helper()
	forward, reverse, err := n.AddLink(c.From+c.To, c)
	if err != nil {
		t.Fatal(err)
	}
	return [2]*Link{forward, reverse}
}

func mustRun(t *testing.T, n *Network) {
	t.Helper()
	if err := n.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
}

func wifiLink(from, to string, w Wifi) LinkConfig {
	return LinkConfig{From: from, To: to, Rate: 11e6, Queue: 50, Wifi: &w}
}

// clearAir is a link on which no frame fades.
func clearAir(rts bool) Wifi {
	w := DefaultWifi(10)
	w.Shadowing, w.RTS = 0, rts
	return w
}

// stream sends numbered packets of 1500 bytes at even gaps, and checks that they come once and in order.
type stream struct{ sent, delivered int }

func addStream(t *testing.T, n *Network, from, to string, gap, stop units.Seconds) *stream {
	t.Helper()
	s, last := &stream{}, -1
	path, err := n.Connect(from, to, agentFunc(func(_ Instant, p *Packet) {
		if p.Seq <= last {
			t.Fatalf("packet %d came after %d", p.Seq, last)
		}
		last = p.Seq
		s.delivered++
		n.Free(p)
	}))
	if err != nil {
		t.Fatal(err)
	}
	timer := new(Timer)
	timer.Init(n, func(now Instant) {
		if now.At < stop {
			p := n.NewPacket()
			p.Size, p.Seq = 1500, s.sent
			s.sent++
			n.Send(now, p, path)
			timer.Set(now.At, gap)
		}
	})
	timer.Set(0, gap)
	return s
}

// The parts of an exchange in microseconds, worked out from the standard for 1500 bytes at 11 and 1 Mb/s.
const (
	dataMicros = 192 + (1500+36)*8/11.0
	ackMicros  = 10 + 192 + 14*8
	rtsMicros  = 192 + 20*8
)

// exchangeMicros returns how long a success and a collision keep stations from counting down.
func exchangeMicros(rts bool) (success, collision float64) {
	if rts {
		return 50 + rtsMicros + ackMicros + 10 + dataMicros + ackMicros, 50 + rtsMicros + ackMicros
	}
	return 50 + dataMicros + ackMicros, 50 + dataMicros + ackMicros
}

func TestWifiSaturatesAtTheRateThatTheStandardGives(t *testing.T) {
	for _, rts := range []bool{false, true} {
		n := New(20, 1)
		mustLink(t, n, wifiLink("a", "b", clearAir(rts)))
		s := addStream(t, n, "a", "b", 0.001, Never)
		mustRun(t, n)
		success, _ := exchangeMicros(rts)
		got, want := float64(s.delivered)*12000/20e6, 12000/(success+15.5*20)
		t.Logf("rts %v: %.3f Mb/s, by the timings %.3f", rts, got, want)
		within(t, "Mb/s", got, want, 0.003)
	}
}

// bianchi returns the total Mb/s of saturated stations by Bianchi's model (IEEE JSAC, 2000).
func bianchi(stations float64, rts bool) float64 {
	const window, doublings = 32, 5
	sends := 0.05 // the probability that a station sends in a slot
	for range 1000 {
		collides, stages := 1-math.Pow(1-sends, stations-1), 0.0
		for i := range doublings {
			stages += math.Pow(2*collides, float64(i))
		}
		sends = (sends + 2/(1+window+collides*window*stages)) / 2
	}
	idle, one := math.Pow(1-sends, stations), stations*sends*math.Pow(1-sends, stations-1)
	success, collision := exchangeMicros(rts)
	return one * 12000 / (idle*20 + one*success + (1-idle-one)*collision)
}

func TestStationsOnOneChannelCollideAsInBianchisModel(t *testing.T) {
	for _, rts := range []bool{false, true} {
		for _, stations := range []int{2, 5, 20} {
			n, w := New(30, 1), clearAir(rts)
			w.Channel, w.RetryLimit, w.RTSLimit = "cell", 255, 255
			var streams []*stream
			for i := range stations {
				mustLink(t, n, wifiLink(strconv.Itoa(i), "ap", w))
				streams = append(streams, addStream(t, n, strconv.Itoa(i), "ap", 0.002, Never))
			}
			mustRun(t, n)
			var total float64
			for _, s := range streams {
				total += float64(s.delivered) * 12000 / 30e6
			}
			t.Logf("rts %v, %d stations: %.3f Mb/s, Bianchi %.3f", rts, stations, total, bianchi(float64(stations), rts))
			within(t, "Mb/s", total, bianchi(float64(stations), rts), 0.02)
		}
	}
}

func TestWifiIsHalfDuplexAndChannelsAreApart(t *testing.T) {
	n := New(20, 1)
	mustLink(t, n, wifiLink("a", "b", clearAir(true)))
	mustLink(t, n, wifiLink("b", "c", clearAir(true)))
	there, back := addStream(t, n, "a", "b", 0.001, Never), addStream(t, n, "b", "a", 0.001, Never)
	apart := addStream(t, n, "b", "c", 0.001, Never)
	mustRun(t, n)
	within(t, "one way", float64(there.delivered), float64(back.delivered), 0.05)
	within(t, "both ways", float64(there.delivered+back.delivered), float64(apart.delivered), 0.06)
}

// delivery returns the share of packets that cross a lightly loaded link.
func delivery(t *testing.T, w Wifi) float64 {
	t.Helper()
	n := New(4001, 1)
	mustLink(t, n, wifiLink("a", "b", w))
	s := addStream(t, n, "a", "b", 0.2, 4000)
	mustRun(t, n)
	return float64(s.delivered) / float64(s.sent)
}

func sentOnce(distance float64) Wifi {
	w := DefaultWifi(distance)
	w.RTS, w.RetryLimit = false, 1
	return w
}

// frameChance is the closed form. The mean power meets the default threshold at 80.7 m.
func frameChance(distance float64) float64 {
	return math.Erfc(30*math.Log10(distance/80.7)/4/math.Sqrt2) / 2
}

func TestADataFrameWithoutRTSHasSevenAttempts(t *testing.T) {
	for limit, attempts := range map[int]float64{0: 7, 4: 4} {
		w := DefaultWifi(80.7) // half of all frames arrive
		w.RTS, w.RetryLimit = false, limit
		got := carry(t, 4000, LinkConfig{Rate: 11e6, Queue: 50, Wifi: &w}, Traffic{Rate: 2e5, Packet: 1000})
		within(t, "lost", float64(got.Lost)/float64(got.Entered), math.Pow(0.5, attempts), 0.1)
	}
}

func TestWifiDeliveryFollowsShadowingAndTheRetryLimits(t *testing.T) {
	for _, distance := range []float64{20, 50, 80, 110, 150} {
		p := frameChance(distance)
		retried, probed := sentOnce(distance), sentOnce(distance)
		retried.RetryLimit = 4
		probed.RTS, probed.RTSLimit = true, 5
		for w, want := range map[Wifi]float64{
			sentOnce(distance): p, retried: 1 - math.Pow(1-p, 4), probed: (1 - math.Pow(1-p*p, 5)) * p,
		} {
			if got := delivery(t, w); math.Abs(got-want) > 0.012 {
				t.Errorf("%+v: delivered %.3f, want %.3f", w, got, want)
			}
		}
	}
}

func TestWifiDeliveryEqualsNS2Shadowing(t *testing.T) {
	if _, err := exec.LookPath("ns"); err != nil {
		t.Skip("ns is not on PATH; install ns-2.35 to compare with its shadowing model")
	}
	for _, distance := range []float64{40, 60, 80, 100, 130} {
		out, err := exec.CommandContext(t.Context(), "ns", filepath.Join("testdata", "shadowing.tcl"),
			fmt.Sprint(distance), filepath.Join(t.TempDir(), "trace")).CombinedOutput()
		found := regexp.MustCompile(`delivered ([\d.]+)`).FindSubmatch(out)
		if err != nil || found == nil {
			t.Fatalf("ns: %v\n%s", err, out)
		}
		want, _ := strconv.ParseFloat(string(found[1]), 64)
		got := delivery(t, sentOnce(distance))
		t.Logf("%g m: %.3f, ns-2 %.3f, closed form %.3f", distance, got, want, frameChance(distance))
		if math.Abs(got-want) > 0.026 { // three standard errors at worst
			t.Errorf("%g m: delivered %.3f, ns-2 %.3f", distance, got, want)
		}
	}
}

// busyCell overloads a fading, lossy link both ways between two wires, and lets the queues drain.
func busyCell(t *testing.T, w Wifi, watch func(*Network, [2]*Link)) (there, back stream) {
	t.Helper()
	n, c := New(20, 1), wifiLink("b", "c", w)
	c.Delay, c.Loss = 0.003, &Loss{Rate: 0.05, Direction: Both}
	mustLink(t, n, LinkConfig{From: "a", To: "b", Rate: 1e8, Delay: 0.01, Queue: 10})
	links := mustLink(t, n, c)
	w.Distance = 5
	mustLink(t, n, wifiLink("c", "d", w))
	forward, reverse := addStream(t, n, "a", "c", 0.003, 10), addStream(t, n, "d", "a", 0.02, 10)
	if watch != nil {
		watch(n, links)
	}
	mustRun(t, n)
	return *forward, *reverse
}

func TestWifiConservesPacketsAndIgnoresWatchers(t *testing.T) {
	var last [2]LinkState
	var longest int
	var latest units.Seconds
	events := map[EventKind]int{}
	there, back := busyCell(t, DefaultWifi(65), func(n *Network, links [2]*Link) {
		for i, l := range links {
			l.Probe(0, func(at units.Seconds, s LinkState) units.Seconds {
				last[i], longest = s, max(longest, s.Waiting)
				return at + 0.01
			})
		}
		n.Trace(func(e Event) {
			if e.At < latest {
				t.Fatalf("an event at %v follows one at %v", e.At, latest)
			}
			latest = e.At
			if e.From == 1 && e.To == 2 {
				events[e.Kind]++
			}
		})
	})
	for i, s := range []stream{there, back} {
		if l := last[i]; l.Entered != s.sent || s.delivered+l.Lost+l.Dropped != s.sent || l.Waiting != 0 || l.Waited <= 0 {
			t.Errorf("direction %d: %+v, but the link has %+v", i, s, l)
		}
	}
	l := last[0]
	if events[Received] != there.delivered || events[Dropped] != l.Lost+l.Dropped ||
		events[Dequeued] != l.Sent || events[Enqueued] != l.Offered {
		t.Errorf("the trace has %v, the link %+v", events, l)
	}
	if longest != 49 || l.Sent == there.delivered {
		t.Errorf("at most %d waited, want 49; %d of %d survived the air", longest, there.delivered, l.Sent)
	}
	if a, b := busyCell(t, DefaultWifi(65), nil); a != there || b != back {
		t.Errorf("watched: %v %v; unwatched: %v %v", there, back, a, b)
	}
}

func TestTheDelayAfterTheAirChangesNothingInTheQueue(t *testing.T) {
	waited := func(delay units.Seconds) (sum units.Seconds) {
		n, radio := New(5, 1), wifiLink("b", "c", clearAir(true))
		radio.Delay = delay
		mustLink(t, n, LinkConfig{From: "a", To: "b", Rate: 2e7, Delay: 0.001, Queue: 10})
		mustLink(t, n, radio)[0].Probe(4, func(_ units.Seconds, s LinkState) units.Seconds {
			sum = s.Waited
			return Never
		})
		for _, from := range []string{"a", "b"} {
			if _, err := n.AddUDP(from, from, "c", Traffic{Pattern: Poisson, Rate: 1.5e6, Packet: 1000}, []Interval{{0, Never}}); err != nil {
				t.Fatal(err)
			}
		}
		mustRun(t, n)
		return sum
	}
	if near, far := waited(0), waited(0.1); near != far || near == 0 {
		t.Errorf("packets waited %v s in all, but %v s before a delay", near, far)
	}
}

func TestEachWifiFieldChangesTheResult(t *testing.T) {
	base, _ := busyCell(t, DefaultWifi(65), nil)
	for field := range reflect.TypeFor[Wifi]().Fields() {
		w := DefaultWifi(65)
		switch v := reflect.ValueOf(&w).Elem().FieldByIndex(field.Index); v.Kind() {
		case reflect.Float64:
			v.SetFloat(v.Float() / 2)
		case reflect.Int:
			v.SetInt(max(1, v.Int()/2))
		case reflect.Bool:
			v.SetBool(!v.Bool())
		default:
			v.SetString("cell")
		}
		if got, _ := busyCell(t, w, nil); got == base {
			t.Errorf("%s changes nothing", field.Name)
		}
	}
}

func TestWifiRefusesBadSettings(t *testing.T) {
	withRED := wifiLink("a", "b", DefaultWifi(10))
	withRED.RED = &RED{}
	for _, c := range []LinkConfig{withRED, wifiLink("a", "b", DefaultWifi(-1)), wifiLink("a", "b", Wifi{Distance: 10})} {
		if _, _, err := New(1, 1).AddLink("l", c); err == nil {
			t.Errorf("accepted %+v", c.Wifi)
		}
	}
}
