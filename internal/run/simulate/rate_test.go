package simulate_test

import (
	"math"
	"testing"
)

func TestAFlowWithARateDeliversItOnEitherStack(t *testing.T) {
	for _, c := range [][2]string{{"linux", "bbr"}, {"linux", "cubic"}, {"linux", "vegas"}, {"ns-2.35", "newreno"}, {"ns-2.35", "vegas"}} {
		ran := runWith(t, "testdata/rate.cue", "profile="+c[0], "flows.f.variant="+c[1])
		for _, f := range ran.Flows {
			if math.Abs(f.Goodput.Mbps()-2) > 0.01 || f.Timeouts > 0 {
				t.Errorf("%v: %+v", c, f)
			}
		}
		if len(ran.Flows) != 2 || len(ran.Warnings) > 0 {
			t.Errorf("%v: %d flows, and the warnings %q", c, len(ran.Flows), ran.Warnings)
		}
	}
}

// 100 segments at 2 Mb/s: the last is written after 396 ms, and is acknowledged a round trip later.
func TestEachTransferOfAPoissonFlowHasTheRate(t *testing.T) {
	ran := runWith(t, "testdata/rate.cue", "flows.f.size=100kB", "flows.f.poisson={perSecond: 0.5}", "flows.f.stop=20s",
		"tcp.delayedAck=false", `measure.m={of: "completion", across: "median"}`)
	if got := ran.Readings[0].Value; math.Abs(got-0.437) > 0.005 {
		t.Errorf("the median transfer takes %v s", got)
	}
}
