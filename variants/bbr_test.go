package variants

import (
	"runtime"
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/stack"
	"github.com/westbench/westbench/netsim/units"
)

func TestBBRFillsALossyLinkAndDrainsItEveryTenSeconds(t *testing.T) {
	b := newBench(t, 35, lossyLink(0.01))
	conn := b.flow("bbr", tcp.LinuxDefaults())
	drains := map[int]bool{}
	conn.ProbeSender(1, func(at units.Seconds) units.Seconds {
		if conn.State().Window.Cwnd == bbrLeastWindow {
			drains[int(at/5)] = true
		}
		return at + 0.05
	})
	b.run()
	near(t, "goodput", conn.Delivered().Bits()/35, 5e6/1.052, 0.08)
	if len(drains) != 3 || !drains[2] || !drains[4] || !drains[6] {
		t.Errorf("drained in these periods of 5 s: %v", drains)
	}
}

func TestBBRsEstimatorRidesAlongOnEitherSenderDespiteCompressedAcks(t *testing.T) {
	for _, o := range []tcp.Options{tcp.Defaults(), tcp.LinuxDefaults()} {
		b := newBench(t, 60, netsim.LinkConfig{Rate: 5e6, Delay: 0.03, Queue: 40})
		conn, rider := b.flow("newreno", o), controller(t, "bbr", "")
		if _, err := stack.Connect(b.net, tcp.Config{From: "b", To: "a", Options: o, Recovery: tcp.NewReno}); err != nil {
			t.Fatal(err)
		}
		conn.Observe(tcp.Observer{Ack: rider.OnAck, Send: rider.(tcp.SendObserver).OnSend})
		mean := 0.0
		conn.ProbeSender(10, func(at units.Seconds) units.Seconds {
			mean += float64(rider.(tcp.Estimating).Estimate(at)) / 50
			return at + 1
		})
		b.run()
		if goodput := conn.Delivered().Bits() / 60; mean < goodput || mean > 5e6 {
			t.Errorf("the Linux stack %v: the estimate %.0f is not between the goodput, %.0f, and the link's rate", o.Linux, mean, goodput)
		}
	}
}

func TestBBRsEstimatorReadsBareArrivals(t *testing.T) {
	near(t, "estimate", newStream(t, "bbr", "").steady(1000).rate(), 2e6, 1e-9)
}

func TestHyStartEndsSlowStartBeforeADeepBufferOverflows(t *testing.T) {
	for params, overflows := range map[string]bool{``: false, `{"hyStart":false}`: true} {
		b := newBench(t, 3, netsim.LinkConfig{Rate: 1e7, Delay: 0.03, Queue: 300})
		conn := b.tuned("cubic", params, tcp.LinuxDefaults())
		b.run()
		if overflows != (conn.State().Retransmitted > 0) || conn.Delivered() < 2.5e6 {
			t.Errorf("%s: %d bytes, %+v", params, conn.Delivered(), conn.State())
		}
	}
}

func TestLinuxMemoryDoesNotGrowWithTime(t *testing.T) {
	for _, name := range []string{"bbr", "cubic", "reno", "westwood+"} {
		allocated := func(duration units.Seconds) uint64 {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			newBench(t, duration, lossyLink(0.001)).alone(name, tcp.LinuxDefaults())
			runtime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		// The longer run sends over 100,000 segments more.
		if short, long := allocated(30), allocated(430); long > short+70_000 {
			t.Errorf("%s allocates %d bytes in 30 s and %d in 430 s", name, short, long)
		}
	}
}
