package linux

import (
	"fmt"
	"math"
	"math/rand/v2"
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

func linuxConfig(c tcp.Controller, size units.Bytes) tcp.Config {
	return tcp.Config{Options: tcp.LinuxDefaults(), Recovery: tcp.Reno, Controller: c, Size: size}
}

func path(drop ...int) netsim.LinkConfig {
	return netsim.LinkConfig{Rate: 1e7, Delay: 0.05, Queue: 1000, Loss: &netsim.Loss{Drop: drop}}
}

func TestItRepairsWithoutATimeout(t *testing.T) {
	for name, c := range map[string]struct {
		drop               []int
		resent, reductions int
	}{
		"one in the middle":     {[]int{20}, 1, 1},
		"several in one window": {[]int{32, 34, 36, 50}, 4, 1},
		"the last three":        {[]int{98, 99, 100}, 3, 1},
		"the very last":         {[]int{100}, 1, 0},
	} {
		reductions := 0
		conn := alone(t, 5, path(c.drop...), linuxConfig(nil, 100_000), func(c *Conn) {
			c.Observe(tcp.Observer{Loss: func(units.Seconds, tcp.Window, tcp.Window) { reductions++ }})
		})
		s := conn.State()
		if _, done := conn.Finished(); !done || s.Timeouts > 0 || s.Retransmitted != c.resent || reductions != c.reductions {
			t.Errorf("%s: finished %v after %d reductions: %+v", name, done, reductions, s)
		}
	}
}

func TestItFindsALostRetransmission(t *testing.T) {
	first := 0 // the transmission that first repeats a segment
	alone(t, 2, path(40), linuxConfig(nil, 0), func(c *Conn) {
		c.Observe(tcp.Observer{Send: func(units.Seconds) {
			if s := c.State(); first == 0 && s.Retransmitted == 1 {
				first = s.Sent - 1
			}
		}})
	})
	if s := alone(t, 2, path(40, first), linuxConfig(nil, 0), nil).State(); s.Retransmitted != 2 || s.Timeouts != 0 {
		t.Errorf("%+v", s)
	}
}

// RFC 6937, Section 3.1: with one of 20 segments lost, every second ACK releases one, and the window ends at 10.
func TestItReducesByEverySecondAck(t *testing.T) {
	c := linuxConfig(nil, 0)
	c.Options.InitialWindow, c.Options.DelayedAck = 20, false
	var pattern strings.Builder
	var cwnd float64
	alone(t, 0.31, path(1), c, func(c *Conn) {
		sent := 0
		c.Observe(tcp.Observer{Changed: func(units.Seconds) {
			s := c.State()
			if s.LastAck == 0 && s.Sent > 21 {
				fmt.Fprint(&pattern, s.Sent-sent)
			}
			sent = s.Sent
			if s.LastAck > 0 && cwnd == 0 {
				cwnd = s.Window.Cwnd
			}
		}})
	})
	if want := "11" + strings.Repeat("10", 8); !strings.HasPrefix(pattern.String(), want) || cwnd != 10 {
		t.Errorf("sent %s and ended at %v, want %s… and 10", &pattern, cwnd, want)
	}
}

func TestItGrowsAlikeWithAndWithoutDelayedAcks(t *testing.T) {
	for _, delayed := range []bool{true, false} {
		c, acks := linuxConfig(nil, 0), 0
		c.Options.DelayedAck = delayed
		s := alone(t, 0.49, path(), c, func(c *Conn) { c.Observe(tcp.Observer{Ack: func(*tcp.Ack) { acks++ }}) }).State()
		// Three rounds have ended. The first 17 segments get an ACK each.
		if want := map[bool]int{true: 1 + 17 + 27, false: 1 + 70}[delayed]; s.Window.Cwnd != 80 || acks != want {
			t.Errorf("delayed %v: a window of %v after %d ACKs, want 80 after %d", delayed, s.Window.Cwnd, acks, want)
		}
	}
}

func TestItUndoesANeedlessTimeout(t *testing.T) {
	link := path()
	link.Steps = &[]netsim.LinkStep{{At: 1, Rate: new(units.BitsPerSecond(0))}, {At: 2.5, Rate: new(units.BitsPerSecond(1e7))}}
	c := linuxConfig(nil, 0)
	c.Options.Window = 50
	s := alone(t, 3, link, c, nil).State()
	if s.Timeouts == 0 || s.Retransmitted > s.Timeouts+1 || s.Window.Cwnd < 50 {
		t.Errorf("%+v", s)
	}
}

// The second loss is repaired during the first recovery, but that retransmission is still under way when it ends.
func TestItReducesAgainForALossInTheNextWindow(t *testing.T) {
	c, reductions := linuxConfig(nil, 0), 0
	c.Options.InitialWindow, c.Options.DelayedAck = 40, false
	s := alone(t, 1, path(1, 43, 45), c, func(c *Conn) {
		c.Observe(tcp.Observer{Loss: func(units.Seconds, tcp.Window, tcp.Window) { reductions++ }})
	}).State()
	if reductions != 2 || s.Retransmitted != 3 || s.Timeouts != 0 || s.Window.Ssthresh != 10 {
		t.Errorf("%d reductions: %+v", reductions, s)
	}
}

// The timeouts are Linux 6.12's when a path of 600 ms fails after so many round trips. Such a timer has steps of 32 ms.
func TestTheTimeoutFallsAsSlowlyAsTheKernels(t *testing.T) {
	for rounds, want := range map[int]units.Seconds{1: 1.824, 3: 1.472, 5: 1.184, 10: 0.896} {
		link := netsim.LinkConfig{Rate: 5e7, Delay: 0.3, Queue: 80}
		link.Steps = &[]netsim.LinkStep{{At: 0.3 + 0.6*units.Seconds(rounds), Rate: new(units.BitsPerSecond(0))}}
		c := linuxConfig(nil, 0)
		c.Options.Window, c.Options.DelayedAck = 10, false
		var sends []units.Seconds // up to the first timeout
		alone(t, 12, link, c, func(c *Conn) {
			c.Observe(tcp.Observer{Send: func(at units.Seconds) {
				if c.State().Timeouts <= 1 {
					sends = append(sends, at)
				}
			}})
		})
		if got := sends[len(sends)-1] - sends[len(sends)-2]; math.Abs(float64(got-want)) > 0.033 {
			t.Errorf("after %d round trips: %v, want %v", rounds, got, want)
		}
	}
}

func TestItRestartsSlowlyAfterAPause(t *testing.T) {
	c := linuxConfig(nil, 0)
	c.During = []netsim.Interval{{From: 0, To: 0.6}, {From: 5, To: 6}}
	if s := alone(t, 5.05, path(), c, nil).State(); s.Window.Cwnd != 10 || s.Timeouts != 0 {
		t.Errorf("%+v", s)
	}
}

// metered is a user's controller: it paces, doubles its rate on a timer each second, and keeps the samples.
type metered struct {
	rate    units.BitsPerSecond
	woken   []units.Seconds
	samples map[int]units.BitsPerSecond // the last of each second
}

func (m *metered) OnAck(a *tcp.Ack) {
	if rate, ok := a.Delivery.Rate(1000); ok {
		m.samples[int(a.At)] = rate
	}
}
func (m *metered) OnLoss(w tcp.Window, _ tcp.Loss) tcp.Window { return w }
func (m *metered) Steer(w tcp.Window, _ *tcp.Ack, _ tcp.Flight) tcp.Window {
	return tcp.Window{Cwnd: 1000, Ssthresh: w.Ssthresh}
}
func (m *metered) PacingRate(tcp.Window, tcp.RTT) units.BitsPerSecond { return m.rate }
func (m *metered) NextWake() units.Seconds                            { return units.Seconds(len(m.woken) + 1) }
func (m *metered) OnWake(w tcp.Window, at units.Seconds) tcp.Window {
	m.rate, m.woken = 2*m.rate, append(m.woken, at)
	return w
}

func TestAControllerPacesWakesAndSeesSamples(t *testing.T) {
	m := &metered{rate: 2e6, samples: map[int]units.BitsPerSecond{}}
	alone(t, 3.99, path(), linuxConfig(m, 0), nil)
	if !slices.Equal(m.woken, []units.Seconds{1, 2, 3}) {
		t.Errorf("woken at %v", m.woken)
	}
	for second, want := range []float64{2e6, 4e6, 8e6, 1e7 / 1.052} {
		if got := float64(m.samples[second]); math.Abs(got/want-1) > 0.01 {
			t.Errorf("second %d: a sample of %g, want %g", second, got, want)
		}
	}
}

func TestAPacingRateMustBeANumber(t *testing.T) {
	m := &metered{rate: units.BitsPerSecond(math.NaN()), samples: map[int]units.BitsPerSecond{}}
	if err := alone(t, 1, path(), linuxConfig(m, 0), nil).Err(); err == nil {
		t.Error("a rate of NaN passed")
	}
}

func TestASamplerAgreesWithTheSenderOnACleanPath(t *testing.T) {
	var own tcp.Sampler
	compared := 0
	c := linuxConfig(nil, 0)
	c.Options.Window = 200
	alone(t, 3, path(), c, func(c *Conn) {
		c.Observe(tcp.Observer{Send: own.OnSend, Ack: func(a *tcp.Ack) {
			bare := *a
			bare.Delivery = nil
			got, _ := own.OnAck(&bare).Rate(1000)
			if want, ok := a.Delivery.Rate(1000); ok {
				compared++
				if math.Abs(float64(got/want)-1) > 1e-9 {
					t.Fatalf("at %v: %v, want %v", a.At, got, want)
				}
			}
		}})
	})
	if compared < 1000 {
		t.Errorf("only %d samples", compared)
	}
}

func TestTheScoreboardKeepsItsCountsOnHarshPaths(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		link := netsim.LinkConfig{
			Rate: units.BitsPerSecond(2e5 + 5e6*r.Float64()), Delay: units.Seconds(0.1 * r.Float64()), Queue: 2 + r.IntN(40),
			Loss: &netsim.Loss{Rate: units.Fraction(0.2 * r.Float64()), Direction: netsim.Both},
		}
		if r.IntN(2) == 0 {
			link.Reorder = &netsim.Reordering{Rate: units.Fraction(0.3 * r.Float64()), Delay: units.Seconds(0.001 + 0.3*r.Float64())}
		}
		c := linuxConfig(nil, 200_000)
		o := &c.Options
		o.DelayedAck, o.Timestamps, o.Handshake, o.Window = r.IntN(2) == 0, r.IntN(2) == 0, r.IntN(4) > 0, r.IntN(3)*r.IntN(9)
		c.During = []netsim.Interval{{From: 0, To: units.Seconds(r.Float64())}, {From: 2, To: netsim.Never}}
		conn := alone(t, 10_000, link, c, func(c *Conn) {
			c.Observe(tcp.Observer{Changed: func(at units.Seconds) {
				b := &c.sender.board
				var got scoreboard
				for number := b.segments.First; number < b.segments.End; number++ {
					g := b.segments.At(number)
					for flag, count := range map[segmentFlags]*int{sacked: &got.sacked, lost: &got.lost, repairing: &got.repairing} {
						if g.is(flag) {
							*count++
						}
					}
				}
				want := [4]int{got.sacked, got.lost, got.repairing, b.segments.Len() - got.sacked - got.lost + got.repairing}
				if counts := [4]int{b.sacked, b.lost, b.repairing, b.pipe}; counts != want {
					t.Fatalf("seed %d at %v: the scoreboard counts %v, but holds %v", seed, at, counts, want)
				}
				if b.segments.Len() > 0 && c.sender.lossTimer.kind == stopped {
					t.Fatalf("seed %d at %v: segments are outstanding, but no timer runs", seed, at)
				}
			}})
		})
		if _, done := conn.Finished(); !done || conn.Delivered() != c.Size || conn.sender.progress.Delivered < 200 {
			t.Errorf("seed %d: finished %v with %d bytes: %+v", seed, done, conn.Delivered(), conn.State())
		}
	}
}

func TestMarksTakeThePlaceOfLosses(t *testing.T) {
	link := netsim.LinkConfig{Rate: 5e6, Delay: 0.02, Queue: 1000, Discipline: &queue.Choice{Name: "codel"}}
	c, cuts := linuxConfig(nil, 0), 0
	c.Options.ECN = true
	conn := alone(t, 20, link, c, func(c *Conn) {
		c.Observe(tcp.Observer{Loss: func(units.Seconds, tcp.Window, tcp.Window) { cuts++ }})
	})
	if s := conn.State(); s.Retransmitted > 0 || cuts < 10 || conn.Delivered() < 9e6 || s.Window.Cwnd > 50 {
		t.Errorf("%d cuts, %d bytes, %+v", cuts, conn.Delivered(), s)
	}
}

// Without timestamps only F-RTO can tell that a timeout was needless.
func TestFRTOUndoesATimeoutWithoutTimestamps(t *testing.T) {
	link := path()
	link.Steps = &[]netsim.LinkStep{{At: 1, Rate: new(units.BitsPerSecond(0))}, {At: 2.5, Rate: new(units.BitsPerSecond(1e7))}}
	c := linuxConfig(nil, 0)
	c.Options.Window, c.Options.Timestamps = 50, false
	s := alone(t, 3, link, c, nil).State()
	if s.Timeouts == 0 || s.Retransmitted > s.Timeouts+1 || s.Window.Cwnd < 50 {
		t.Errorf("%+v", s)
	}
}

// One packet in a hundred comes 60 ms late, which is over twice the first reordering window. Taken for losses,
// those would hold cwnd near 12.
func TestReorderingIsNotTakenForCongestion(t *testing.T) {
	link := path()
	link.Reorder = &netsim.Reordering{Rate: 0.01, Delay: 0.06}
	c := linuxConfig(nil, 0)
	c.Options.Window = 100
	conn := alone(t, 15, link, c, nil)
	if s, extra := conn.State(), conn.sender.board.rack.extraReoWnds; extra < 2 || s.Retransmitted > s.Sent/1000 || s.Window.Cwnd < 100 {
		t.Errorf("the reordering window grew %d times: %+v", extra, s)
	}
	c.Options.Timestamps = false // then only D-SACKs can undo a reduction
	if s := alone(t, 15, link, c, nil).State(); s.LastAck < 2*12*150 {
		t.Errorf("without timestamps, less than twice what a window of 12 carries: %+v", s)
	}
}
