package variants

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

var (
	testFlow = Flow{Segment: 1000, Seed: 1, FairShare: 2e6, BaseRTT: 0.1}
	testRTT  = tcp.RTT{Latest: 0.1, Smoothed: 0.1, Min: 0.1}
)

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s = %.10g, want %.10g", what, got, want)
	}
}

func controller(t testing.TB, name, params string) tcp.Controller {
	t.Helper()
	v, found := Builtin().Find(name)
	if !found {
		t.Fatalf("no variant %q", name)
	}
	c, err := v.Controller(json.RawMessage(params), testFlow)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// stream feeds a controller with ACKs, and with one transmission for each.
type stream struct {
	tcp.Controller
	ack tcp.Ack
}

func newStream(t testing.TB, name, params string) *stream {
	return &stream{controller(t, name, params), tcp.Ack{RTT: testRTT, Share: 2.08e6}}
}

func (s *stream) arrive(gap units.Seconds, advance int) {
	s.ack.At += gap
	s.ack.Advance = advance
	s.ack.Number += advance
	s.OnAck(&s.ack)
	if observer, ok := s.Controller.(tcp.SendObserver); ok {
		observer.OnSend(s.ack.At)
	}
}

// steady delivers 2 Mb/s, which is 25 segments per round trip.
func (s *stream) steady(acks int) *stream {
	for range acks {
		s.arrive(0.004, 1)
	}
	return s
}

func (s *stream) rate() float64 { return float64(s.Controller.(tcp.Estimating).Estimate(s.ack.At)) }

func (s *stream) lose(w tcp.Window, timeout bool) tcp.Window {
	return s.OnLoss(w, tcp.Loss{At: s.ack.At, Timeout: timeout, RTT: s.ack.RTT, Halved: tcp.Window{Cwnd: 3, Ssthresh: 3}})
}

// eachEstimator runs a test on every variant that sets its window from an estimate. BBR steers, and has its own tests.
func eachEstimator(t *testing.T, test func(t *testing.T, name string, s *stream)) {
	for _, name := range Builtin().Names() {
		s := newStream(t, name, "")
		_, estimates := s.Controller.(tcp.Estimating)
		_, steers := s.Controller.(tcp.Steerer)
		if estimates && !steers {
			t.Run(name, func(t *testing.T) { test(t, name, s) })
		}
	}
}
