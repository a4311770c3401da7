package stack

import (
	"math"
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/jitter"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/stacktest"
	"github.com/westbench/westbench/netsim/units"
)

// eachSender runs a test on the Linux stack, and on each of the ns-2 stack's ways of sending.
func eachSender(t *testing.T, test func(t *testing.T, c tcp.Config)) {
	exact := tcp.Defaults()
	exact.Tick = 1e-6
	stamped := exact
	stamped.Timestamps = true
	for name, c := range map[string]tcp.Config{
		"linux":      {Options: tcp.LinuxDefaults(), Recovery: tcp.RACK},
		"newreno":    {Options: exact, Recovery: tcp.NewReno},
		"timestamps": {Options: stamped, Recovery: tcp.SACK},
		"vegas":      {Options: exact, Recovery: tcp.Vegas},
	} {
		t.Run(name, func(t *testing.T) { test(t, c) })
	}
}

// run runs one connection over one link, after prepare has seen it.
func run(t *testing.T, duration units.Seconds, link netsim.LinkConfig, c tcp.Config, prepare func(Conn)) Conn {
	t.Helper()
	return stacktest.Alone(t, Connect, duration, link, c, prepare)
}

func TestSendJitterKeepsTheOrderAndStaysOutOfTheRoundTrip(t *testing.T) {
	eachSender(t, func(t *testing.T, c tcp.Config) {
		c.Options.Window, c.Options.DelayedAck = 10, false
		c.SendJitter = jitter.Hold{Longest: 0.02, Random: netsim.Stream(1, "jitter")}
		var longestRTT units.Seconds
		conn := run(t, 20, netsim.LinkConfig{Rate: 1e9, Delay: 0.05, Queue: 100}, c, func(conn Conn) {
			conn.Observe(tcp.Observer{Ack: func(a *tcp.Ack) {
				longestRTT = max(longestRTT, a.RTT.Latest)
				if a.Advance != 1 {
					t.Errorf("at %v an ACK advances by %d", a.At, a.Advance)
				}
			}})
		})
		// Without the hold there would be 200 windows of 10 segments. It adds 10 to 20 ms to each.
		if s := conn.State(); s.Sent < 1600 || s.Sent > 1850 || s.Retransmitted > 0 || math.Abs(float64(longestRTT-0.1)) > 1e-4 {
			t.Errorf("round trips of up to %v s: %+v", longestRTT, s)
		}
	})
}

func TestAnApplicationWritesAtItsRate(t *testing.T) {
	const rate = 2e6 // 250 segments a second
	clean := netsim.LinkConfig{Rate: 1e7, Delay: 0.02, Queue: 100}
	outage := clean
	outage.Loss = &netsim.Loss{Drop: []int{500, 501, 502, 503, 504, 505, 506, 507, 508, 509, 510, 511, 512}}
	slow := netsim.LinkConfig{Rate: 1.04e6, Delay: 0.02, Queue: 100}
	twice := []netsim.Interval{{From: 1, To: 5}, {From: 10, To: 16}}
	eachSender(t, func(t *testing.T, c tcp.Config) {
		c.Rate = rate
		for name, want := range map[string]struct {
			link        netsim.LinkConfig
			during      []netsim.Interval
			least, most units.Bytes // in segments
		}{
			"less what is under way":     {clean, nil, 4994, 4995},
			"catching up after losses":   {outage, nil, 4994, 4995},
			"only while it runs":         {clean, twice, 2499, 2500},
			"no faster than the network": {slow, nil, 2300, 2600},
		} {
			if c.Recovery == tcp.Vegas && want.link.Loss != nil {
				continue // after this loss of a whole window, Vegas stays at two segments for good, in ns-2 itself too
			}
			c.During = want.during
			if got := run(t, 20, want.link, c, nil).Delivered() / 1000; got < want.least || got > want.most {
				t.Errorf("%s: %d segments, want %d to %d", name, got, want.least, want.most)
			}
		}
		// The last of 1000 segments is written at 3.996 s.
		c.During, c.Size, c.Options.DelayedAck = nil, 1_000_000, false
		if at, done := run(t, 20, clean, c, nil).Finished(); !done || math.Abs(float64(at-4.037)) > 0.001 {
			t.Errorf("a transfer finished at %v", at)
		}
	})
}

func TestSamplesOfASlowApplicationAreMarked(t *testing.T) {
	for rate, want := range map[units.BitsPerSecond]bool{2e6: true, 2e7: false} {
		c := tcp.Config{Options: tcp.LinuxDefaults(), Recovery: tcp.RACK, Rate: rate}
		samples := map[bool]int{}
		run(t, 5, netsim.LinkConfig{Rate: 1e7, Delay: 0.02, Queue: 100}, c, func(conn Conn) {
			conn.Observe(tcp.Observer{Ack: func(a *tcp.Ack) {
				if a.At > 1 && a.Delivery.Segments > 0 {
					samples[a.Delivery.AppLimited]++
				}
			}})
		})
		if samples[want] < 100 || samples[!want] > 0 {
			t.Errorf("at %v b/s, samples by whether the application limited them: %v", rate, samples)
		}
	}
}

func TestHeadersOnAllLeavesNoSegmentWithout(t *testing.T) {
	for _, recovery := range []tcp.Recovery{tcp.Vegas, tcp.NewReno} {
		for onAll, want := range map[bool]map[tcp.Recovery]units.Bytes{
			false: {tcp.Vegas: 10_000, tcp.NewReno: 10_360},
			true:  {tcp.Vegas: 10_400, tcp.NewReno: 10_400},
		} {
			c := tcp.Config{Options: tcp.Defaults(), Recovery: recovery, Size: 10_000}
			c.Options.Handshake, c.Options.HeadersOnAll = false, onAll
			var got units.Bytes
			run(t, 1, netsim.LinkConfig{Rate: 1e7, Delay: 0.01, Queue: 100}, c, func(conn Conn) {
				data, _ := conn.Paths()
				data[0].Watch(netsim.Watcher{Arrived: func(_ units.Seconds, h *netsim.Header) { got += h.Size }})
			})
			if reckoned := c.Options.TransferBytes(recovery, 10); got != want[recovery] || reckoned != float64(got) {
				t.Errorf("%s, headersOnAll %v: %d bytes sent and %v reckoned, want %d", recovery, onAll, got, reckoned, want[recovery])
			}
		}
	}
}
