package agreement

import (
	"math"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

// Each flow needs one rule, which its file names. The figures are those of `run FILE --on linux` with Linux 6.12.122.
func TestSingleRules(t *testing.T) {
	type flow struct {
		kbps, completion float64 // 0 where it is not compared
		resent, timeouts int     // negative where it is not compared
	}
	for file, c := range map[string]struct {
		tolerance float64
		flows     []flow
	}{
		"timer-after-sack": {0.01, []flow{{kbps: 1589, resent: 215}}},
		"rack-echo":        {0.01, []flow{{resent: 2, timeouts: 2}}},
		"early-stall":      {0.01, []flow{{completion: 1.129, resent: 1, timeouts: 1}, {completion: 1.129, resent: 1, timeouts: 1}, {kbps: 22.78, resent: 1, timeouts: 1}}},
		"bbr-policer":      {0.1, []flow{{kbps: 940, resent: -1, timeouts: -1}}},
	} {
		sc := must(load.New(variants.Builtin(), load.Options{}).Scenario("testdata/" + file + ".cue"))
		near := func(got, want float64) bool { return want == 0 || math.Abs(got/want-1) <= c.tolerance }
		same := func(got, want int) bool { return want < 0 || got == want }
		for i, got := range must(simulate.Run(t.Context(), sc, variants.Builtin())).Flows {
			want := c.flows[i]
			if !near(1000*got.Goodput.Mbps(), want.kbps) || !near(float64(got.Completion), want.completion) ||
				!same(got.Retransmitted, want.resent) || !same(got.Timeouts, want.timeouts) {
				t.Errorf("%s: got %+v, want %+v", file, got, want)
			}
		}
	}
}
