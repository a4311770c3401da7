package ns2

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/stacktest"
	"github.com/westbench/westbench/netsim/units"
)

// alone runs one connection over one link, after prepare has seen it.
func alone(t testing.TB, duration units.Seconds, link netsim.LinkConfig, c tcp.Config, prepare func(*Conn)) *Conn {
	t.Helper()
	return stacktest.Alone(t, Connect, duration, link, c, prepare)
}

func TestMinimumRTOSetsTheTimeout(t *testing.T) {
	// One sample of 50 ms gives a base of 50 + 4 × 25 = 150 ms.
	for minRTO, want := range map[units.Seconds]units.Seconds{0.1: 0.15, 0.2: 0.2, 1: 1} {
		o := tcp.Defaults()
		o.Tick, o.MinRTO = 0.001, minRTO
		link := netsim.LinkConfig{Rate: 1e9, Delay: 0.025, Queue: 10, Loss: &netsim.Loss{Drop: []int{1, 2}}}
		var timeouts []units.Seconds
		alone(t, 2, link, tcp.Config{Options: o, Recovery: tcp.NewReno, Size: 2000}, func(c *Conn) {
			c.Observe(tcp.Observer{Loss: func(at units.Seconds, _, _ tcp.Window) { timeouts = append(timeouts, at) }})
		})
		if len(timeouts) != 1 || math.Abs(float64(timeouts[0]-0.05-want)) > 1e-4 {
			t.Errorf("minRto %v: timeouts at %v, want one at 0.05 + %v", minRTO, timeouts, want)
		}
	}
}

func TestSmallestRTTIsSetAndNeverRises(t *testing.T) {
	o := tcp.Defaults()
	var clock rttClock
	clock.init(&o, 0)
	for i, sample := range []units.Seconds{0.12, 0.1, 0.14} {
		clock.sampleStamp(sample)
		if want := []float64{0.12, 0.1, 0.1}[i]; math.Abs(float64(clock.measured.Min)-want) > 1e-12 {
			t.Errorf("after sample %d: %v, want %v", i, clock.measured.Min, want)
		}
	}
}

func TestOldRenoHalvesAgainWithinAWindow(t *testing.T) {
	for repeated, want := range map[bool][]bool{false: {false, true}, true: {false, false}} {
		o := tcp.Defaults()
		o.RepeatedHalving = repeated
		link := netsim.LinkConfig{Rate: 1e7, Delay: 0.05, Queue: 100, Loss: &netsim.Loss{Drop: []int{100, 105}}}
		var timedOut []bool
		alone(t, 1.8, link, tcp.Config{Options: o, Recovery: tcp.Reno}, func(c *Conn) {
			c.Observe(tcp.Observer{Loss: func(_ units.Seconds, _, after tcp.Window) { timedOut = append(timedOut, after.Cwnd == 1) }})
		})
		if !slices.Equal(timedOut, want) {
			t.Errorf("repeatedHalving %v: cuts that were timeouts: %v, want %v", repeated, timedOut, want)
		}
	}
}

func TestTransferEndsWhenAllIsAcknowledged(t *testing.T) {
	for _, recovery := range slices.Sorted(maps.Keys(recoveries)) {
		link := netsim.LinkConfig{Rate: 1e6, Delay: 0.01, Queue: 50, Loss: &netsim.Loss{Rate: 0.2, Direction: netsim.Both}}
		c := alone(t, 1000, link, tcp.Config{Options: tcp.Defaults(), Recovery: recovery, Size: 20_500}, nil)
		if _, done := c.Finished(); !done || c.Delivered() < 21_000 {
			t.Errorf("%s: finished %v with %d bytes", recovery, done, c.Delivered())
		}
	}
}

// wild is a controller that returns nonsense.
type wild struct{}

func (wild) OnAck(*tcp.Ack) {}
func (wild) OnLoss(tcp.Window, tcp.Loss) tcp.Window {
	return tcp.Window{Cwnd: math.NaN(), Ssthresh: -5}
}

func TestARunningFlowNeverStallsForGood(t *testing.T) {
	random := netsim.Stream(1, "stall")
	coin := func() bool { return random.IntN(2) == 0 }
	for i := range 400 {
		o := tcp.Defaults()
		for _, flag := range []*bool{
			&o.Timestamps, &o.DelayedAck, &o.Handshake, &o.LimitedTransmit, &o.RFC2988, &o.TimerAfterSample,
			&o.PreciseHalving, &o.OneCutPerWindow, &o.RepeatedHalving, &o.FirstWindowFix, &o.InflateInRecoveryOnly,
			&o.FastRecovery, &o.Impatient, &o.PartialDeflation, &o.EchoOldest,
		} {
			*flag = coin()
		}
		o.Window, o.MaxRTO = random.IntN(30), 5
		c := tcp.Config{Options: o, Recovery: []tcp.Recovery{tcp.Reno, tcp.NewReno, tcp.SACK, tcp.Vegas, tcp.UCLA, tcp.UCLANewReno, tcp.Bari}[i%7], During: []netsim.Interval{{From: 0, To: 5}, {From: 20, To: netsim.Never}}}
		if c.Recovery != tcp.Vegas && coin() {
			c.Controller = wild{}
		}
		loss := &netsim.Loss{Rate: units.Fraction(0.2 * random.Float64()), Direction: netsim.Both}
		var halfway units.Bytes
		conn := alone(t, 200, netsim.LinkConfig{Rate: 2e5, Delay: 0.02, Queue: 2 + random.IntN(10), Loss: loss}, c, func(c *Conn) {
			c.ProbeReceiver(100, func(units.Seconds) units.Seconds {
				halfway = c.Delivered()
				return netsim.Never
			})
		})
		if conn.Delivered() <= halfway {
			t.Errorf("case %d stalled at %d bytes: %+v", i, halfway, c)
		}
	}
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	link := netsim.LinkConfig{Rate: 1e7, Delay: 0.02, Queue: 50, Loss: &netsim.Loss{Rate: 0.001}}
	for _, recovery := range []tcp.Recovery{tcp.NewReno, tcp.SACK, tcp.Vegas} {
		allocations := func(duration units.Seconds) float64 {
			return testing.AllocsPerRun(1, func() { alone(t, duration, link, tcp.Config{Options: tcp.Defaults(), Recovery: recovery}, nil) })
		}
		// The longer run sends some 400,000 segments more. A few buffers may still reach a new high.
		if short, long := allocations(50), allocations(550); long > short+8 {
			t.Errorf("%s: %v allocations in 50 s, %v in 550 s", recovery, short, long)
		}
	}
}

// fixed is a controller that answers every loss, or with grows every new ACK, with one window.
type fixed tcp.Window

func (fixed) OnAck(*tcp.Ack)                           {}
func (f fixed) OnLoss(tcp.Window, tcp.Loss) tcp.Window { return tcp.Window(f) }

type grows struct{ fixed }

func (g grows) Grow(tcp.Window, *tcp.Ack) tcp.Window { return tcp.Window(g.fixed) }

func TestASenselessWindowIsAnError(t *testing.T) {
	for want, w := range map[string]fixed{
		"cwnd of NaN": {Cwnd: math.NaN(), Ssthresh: 2}, "cwnd of +Inf": {Cwnd: math.Inf(1), Ssthresh: 2},
		"cwnd of -3": {Cwnd: -3, Ssthresh: 2}, "ssthresh of -1": {Cwnd: 2, Ssthresh: -1}, "": {},
	} {
		for _, controller := range []tcp.Controller{w, grows{w}} {
			link := netsim.LinkConfig{Rate: 1e6, Delay: 0.01, Queue: 10}
			err := alone(t, 5, link, tcp.Config{Options: tcp.Defaults(), Recovery: tcp.NewReno, Controller: controller}, nil).Err()
			if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
				t.Errorf("%T%v: error %v, want %q", controller, w, err, want)
			}
		}
	}
}

func TestVegasShowsItsWindowWithoutInflation(t *testing.T) {
	link := netsim.LinkConfig{Rate: 1e7, Delay: 0.05, Queue: 100, Loss: &netsim.Loss{Drop: []int{8000}}}
	var before, after, most float64
	alone(t, 20, link, tcp.Config{Options: tcp.Defaults(), Recovery: tcp.Vegas}, func(c *Conn) {
		c.Observe(tcp.Observer{
			Loss:    func(_ units.Seconds, b, a tcp.Window) { before, after = b.Cwnd, a.Cwnd },
			Changed: func(units.Seconds) { most = max(most, c.State().Window.Cwnd) },
		})
	})
	// The pipe holds 126 segments, Vegas queues up to three more, and a loss takes a quarter.
	if most < 126 || most > 131 || math.Abs(after-0.75*before) > 1 {
		t.Errorf("cwnd reached %g, and the loss took it from %g to %g", most, before, after)
	}
}

func TestMarksTakeThePlaceOfLosses(t *testing.T) {
	for _, r := range []tcp.Recovery{tcp.Tahoe, tcp.Reno, tcp.NewReno, tcp.SACK} {
		link := netsim.LinkConfig{Rate: 5e6, Delay: 0.02, Queue: 1000, Discipline: &queue.Choice{Name: "codel"}}
		c, cuts := tcp.Config{Options: tcp.Defaults(), Recovery: r}, 0
		c.Options.ECN = true
		conn := alone(t, 20, link, c, func(c *Conn) {
			c.Observe(tcp.Observer{Loss: func(units.Seconds, tcp.Window, tcp.Window) { cuts++ }})
		})
		if s := conn.State(); s.Retransmitted > 0 || cuts < 10 || conn.Delivered() < 9e6 || s.Window.Cwnd > 50 {
			t.Errorf("%s: %d cuts, %d bytes, %+v", r, cuts, conn.Delivered(), s)
		}
	}
}

// The counters are those of ns-2.35's Agent/TCP.
func TestTahoeAsNs2(t *testing.T) {
	c := tcp.Config{Options: tcp.Defaults(), Recovery: tcp.Tahoe}
	c.Options.Window = 50
	s := alone(t, 20, netsim.LinkConfig{Rate: 2e6, Delay: 0.04, Queue: 8}, c, nil).State()
	if got := [4]int{s.LastAck, s.Sent, s.Retransmitted, s.Timeouts}; got != [4]int{3708, 3752, 28, 0} {
		t.Errorf("counters %v", got)
	}
}

// paced is a controller that only the Linux stack can run.
type paced struct{ fixed }

func (paced) PacingRate(tcp.Window, tcp.RTT) units.BitsPerSecond { return 1e6 }

func TestAControllerThatPacesIsRefused(t *testing.T) {
	err := check(tcp.Config{Options: tcp.Defaults(), Recovery: tcp.NewReno, Controller: paced{}})
	if err == nil || !strings.Contains(err.Error(), "needs the Linux stack") {
		t.Errorf("error %v", err)
	}
}

// The recorded cases hold counters only, so the flags of the modules' traces are tested here.
func TestOnlyStockSendersFlagTheirCuts(t *testing.T) {
	for r, want := range map[tcp.Recovery]bool{tcp.Reno: true, tcp.NewReno: true, tcp.SACK: true, tcp.Vegas: false, tcp.UCLA: false, tcp.UCLANewReno: false, tcp.Bari: false} {
		link := netsim.LinkConfig{Rate: 1e6, Delay: 0.01, Queue: 50, Loss: &netsim.Loss{Drop: []int{0, 30}}}
		flagged := 0
		c := alone(t, 8, link, tcp.Config{Options: tcp.Defaults(), Recovery: r, Size: 50_000}, func(c *Conn) {
			c.Observe(tcp.Observer{Loss: func(units.Seconds, tcp.Window, tcp.Window) {
				if c.sender.flags == netsim.AfterCut {
					flagged++
				}
			}})
		})
		if s := c.State(); s.Retransmitted < 2 || (flagged > 0) != want {
			t.Errorf("%s flagged %d cuts: %+v", r, flagged, s)
		}
	}
}
