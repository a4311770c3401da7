package variants

import (
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/stack"
	"github.com/westbench/westbench/netsim/units"
)

// bench is one link with flows over it.
type bench struct {
	t        testing.TB
	net      *netsim.Network
	duration units.Seconds
}

func newBench(t testing.TB, duration units.Seconds, link netsim.LinkConfig) bench {
	b := bench{t, netsim.New(duration, 1), duration}
	link.From, link.To = "a", "b"
	if _, _, err := b.net.AddLink("link", link); err != nil {
		t.Fatal(err)
	}
	return b
}

func (b bench) flow(name string, options tcp.Options, during ...netsim.Interval) stack.Conn {
	return b.tuned(name, "", options, during...)
}

func (b bench) tuned(name, params string, options tcp.Options, during ...netsim.Interval) stack.Conn {
	v, _ := Builtin().Find(name)
	options.Linux = options.Linux || v.NeedsLinux()
	facts := NewFlow(options)
	facts.Seed, facts.FairShare, facts.BaseRTT = testFlow.Seed, testFlow.FairShare, testFlow.BaseRTT
	c, err := v.Controller([]byte(params), facts)
	if err != nil {
		b.t.Fatal(err)
	}
	conn, err := stack.Connect(b.net, tcp.Config{
		From: "a", To: "b", Options: options, Recovery: v.Recovery, Controller: c, During: during,
	})
	if err != nil {
		b.t.Fatal(err)
	}
	return conn
}

func (b bench) run() {
	if err := b.net.Run(b.t.Context()); err != nil {
		b.t.Fatal(err)
	}
}

// alone runs one flow and returns its goodput in Mb/s and its final state.
func (b bench) alone(name string, options tcp.Options) (float64, tcp.State) {
	conn := b.flow(name, options)
	b.run()
	return conn.Delivered().Bits() / float64(b.duration) / 1e6, conn.State()
}

func lossyLink(rate units.Fraction) netsim.LinkConfig {
	return netsim.LinkConfig{Rate: 5e6, Delay: 0.05, Queue: 60, Loss: &netsim.Loss{Rate: rate, Direction: netsim.Forward}}
}

func TestEveryVariantFillsACleanLinkAndSurvivesABadOne(t *testing.T) {
	for _, name := range Builtin().Names() {
		for _, o := range []tcp.Options{tcp.Defaults(), tcp.LinuxDefaults()} {
			clean := netsim.LinkConfig{Rate: 2.08e6, Delay: 0.05, Queue: 26}
			if got, _ := newBench(t, 200, clean).alone(name, o); got < 1.6 {
				t.Errorf("%s gets %.2f of 2 Mb/s (the Linux stack: %v)", name, got, o.Linux)
			}
			if got, _ := newBench(t, 200, lossyLink(0.1)).alone(name, o); got < 0.05 {
				t.Errorf("%s gets %.3f Mb/s at 10 %% loss (the Linux stack: %v)", name, got, o.Linux)
			}
		}
	}
}

func TestEstimatesBeatHalvingUnderRandomLoss(t *testing.T) {
	halving, _ := newBench(t, 300, lossyLink(0.005)).alone("newreno", tcp.Defaults())
	for _, name := range []string{"westwood", "westwood+", "be", "crb", "abse", "tibet", "ideal", "ba-tcp"} {
		got, _ := newBench(t, 300, lossyLink(0.005)).alone(name, tcp.Defaults())
		if got < 1.2*halving {
			t.Errorf("%s gets %.2f Mb/s, NewReno %.2f", name, got, halving)
		}
	}
}

// Two flows share 5 Mb/s. The printed ABSE rides along on the first.
func TestABSEFindsItsShareOnlyInTheDefaultReading(t *testing.T) {
	b := newBench(t, 200, netsim.LinkConfig{Rate: 5.2e6, Delay: 0.035, Queue: 44})
	conn := b.flow("newreno", tcp.Defaults())
	b.flow("newreno", tcp.Defaults(), netsim.Interval{From: 0.3, To: 200})
	var sums [2]float64
	for i, params := range []string{``, `{"reference":"estimate","sampling":"sliding"}`} {
		rider := controller(t, "abse", params)
		conn.Observe(tcp.Observer{Ack: rider.OnAck})
		conn.ProbeSender(0, func(at units.Seconds) units.Seconds {
			sums[i] += float64(rider.(tcp.Estimating).Estimate(at)) / 8
			return at + 0.01
		})
	}
	b.run()
	working, printed := 0.01*sums[0]/float64(conn.Delivered()), 0.01*sums[1]/float64(conn.Delivered())
	t.Logf("estimate over goodput: %.2f, and %.2f as printed", working, printed)
	if working < 0.9 || working > 1.2 || printed < 1.2*working {
		t.Error("only the printed reading should overestimate much")
	}
}

func BenchmarkLossyLink(b *testing.B) {
	for _, name := range []string{"newreno", "ideal", "westwood", "westwood+", "tibet", "abse", "cubic", "bbr"} {
		options := tcp.Defaults()
		if name == "bbr" {
			options = tcp.LinuxDefaults()
		}
		b.Run(name, func(b *testing.B) {
			sent := 0
			for b.Loop() {
				_, state := newBench(b, 1000, lossyLink(0.001)).alone(name, options)
				sent += state.Sent
			}
			b.ReportMetric(float64(b.Elapsed())/float64(sent), "ns/segment")
		})
	}
}
