package variants

import (
	"fmt"
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/stack"
	"github.com/westbench/westbench/netsim/units"
)

// meanWindow loses one packet in every period, and returns the segments per round trip over the last ten cycles.
func meanWindow(t *testing.T, name, params string, rtt units.Seconds, period, losses, largest int) float64 {
	loss := &netsim.Loss{Direction: netsim.Forward}
	for i := range losses {
		loss.Drop = append(loss.Drop, (i+1)*period)
	}
	b := newBench(t, 1e4, netsim.LinkConfig{Rate: 1e11, Delay: rtt / 2, Queue: 1e6, Loss: loss})
	options := tcp.Defaults()
	options.Window = largest // spares the test a huge first slow start
	conn, err := stack.Connect(b.net, tcp.Config{
		From: "a", To: "b", Options: options, Recovery: tcp.SACK,
		Controller: controller(t, name, params), Size: units.Bytes((losses+1)*period) * options.Segment,
	})
	if err != nil {
		t.Fatal(err)
	}
	var times []units.Seconds
	conn.Observe(tcp.Observer{Loss: func(at units.Seconds, _, _ tcp.Window) { times = append(times, at) }})
	b.run()
	if len(times) != losses {
		t.Fatalf("%d reductions for %d losses", len(times), losses)
	}
	return float64(10*period) * float64(rtt/(times[losses-1]-times[losses-11]))
}

// Tables 1 and 2 of RFC 9438 assume no fast convergence. On the cubic curve the plateau then settles slowly:
// after n losses it is still up to 0.9/√n too high. The tables also leave out the round trip
// that each cycle spends in recovery, so a short cycle may fall below them by that share.
func TestCubicMeetsTheResponseFunctionOfTheRFC(t *testing.T) {
	for _, c := range []struct {
		rtt            units.Seconds
		period, losses int
		c, window      float64
	}{
		{0.1, 1e3, 40, 0.4, 38}, {0.1, 1e4, 600, 0.4, 187}, {0.1, 1e5, 600, 0.4, 1054},
		{0.1, 1e4, 200, 0.04, 120}, {0.1, 1e3, 600, 4, 59}, {0.1, 1e4, 600, 4, 333},
		{0.01, 1e3, 40, 0.4, 38}, {0.01, 1e4, 40, 0.4, 120}, {0.01, 1e5, 40, 0.4, 379},
	} {
		if testing.Short() && c.period*c.losses > 1e7 {
			continue
		}
		params := fmt.Sprintf(`{"c":%g,"fastConvergence":false}`, c.c)
		got := meanWindow(t, "cubic", params, c.rtt, c.period, c.losses, int(4*c.window))
		t.Logf("%+v: %.1f", c, got)
		if recovery := c.window / float64(c.period); got > 1.05*c.window || got < (0.95-recovery)*c.window {
			t.Errorf("%+v: mean window = %.1f", c, got)
		}
	}
}

// At 1 % the tables give Reno's fluid 12, which no sender of whole segments that must also recover reaches.
func TestCubicEqualsRenoAtHighLoss(t *testing.T) {
	got, reno := meanWindow(t, "cubic", `{"fastConvergence":false}`, 0.1, 100, 100, 50), meanWindow(t, "sack", "", 0.1, 100, 100, 50)
	t.Logf("CUBIC %.1f, Reno %.1f", got, reno)
	near(t, "mean window", got, reno, 0.05)
}

// cubicAfter returns the window at a time after losses at the given windows, with a round trip of 100 ms.
func cubicAfter(t *testing.T, until units.Seconds, timeout bool, lossesAt ...float64) float64 {
	s := newStream(t, "cubic", "")
	var w tcp.Window
	for _, cwnd := range lossesAt {
		w = s.lose(tcp.Window{Cwnd: cwnd}, timeout)
	}
	for s.ack.At < until {
		s.ack.Highest = s.ack.Number + int(w.Cwnd)
		s.arrive(units.Seconds(0.1/w.Cwnd), 1)
		w = s.Controller.(tcp.Grower).Grow(w, &s.ack)
	}
	return w.Cwnd
}

func TestCubicFollowsItsCurve(t *testing.T) {
	// From 1000 segments K is the cube root of 300/0.4, or 9.086 s.
	near(t, "after the loss", cubicAfter(t, 0, false, 1000), 700, 0)
	near(t, "concave", cubicAfter(t, 4.086, false, 1000), 950, 0.002)
	near(t, "plateau", cubicAfter(t, 9.086, false, 1000), 1000, 0.001)
	near(t, "convex", cubicAfter(t, 14.086, false, 1000), 1050, 0.002)
	// Fast convergence aims at 0.85 × 1000, with K the cube root of 150/0.4.
	near(t, "second loss, lower", cubicAfter(t, 7.211, false, 2000, 1000), 850, 0.001)
	// Slow start takes 0.71 s to reach 700, where the plateau then lies.
	near(t, "after a timeout", cubicAfter(t, 5.71, true, 1000), 750, 0.002)
	// Reno's window gains 9/17 per round trip up to 20, which takes 11.3 of them, and then 1.
	near(t, "Reno-friendly", cubicAfter(t, 3, false, 20), 38.67, 0.01)
}

func TestCubicDoesNotGrowAWindowThatItCannotFill(t *testing.T) {
	options := tcp.Defaults()
	options.Window = 20
	if _, s := newBench(t, 100, netsim.LinkConfig{Rate: 1e7, Delay: 0.05, Queue: 100}).alone("cubic", options); s.Window.Cwnd > 23 {
		t.Errorf("cwnd = %g with a receiver's window of 20", s.Window.Cwnd)
	}
}

func TestCubicDoesNotLeapAfterAnIdleRestart(t *testing.T) {
	b := newBench(t, 23, netsim.LinkConfig{Rate: 1e8, Delay: 0.005, Queue: 200})
	conn := b.flow("cubic", tcp.Defaults(), netsim.Interval{From: 0, To: 20}, netsim.Interval{From: 22, To: 23})
	var last, leap float64
	conn.Observe(tcp.Observer{Changed: func(at units.Seconds) {
		cwnd := conn.State().Window.Cwnd
		if at > 22 {
			leap = max(leap, cwnd-last)
		}
		last = cwnd
	}})
	b.run()
	if leap != 1 {
		t.Errorf("one ACK added %g segments, want slow start's 1 at most", leap)
	}
}
