package ns2_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/ns2"
	"github.com/westbench/westbench/internal/peer/ns2/generate"
	"github.com/westbench/westbench/internal/peer/ties"
)

var (
	seed  = flag.Uint64("seed", 1, "seed of the generated scenarios")
	count = flag.Int("scenarios", 100, "number of generated scenarios")
	marks = flag.Float64("ecn", generate.UsualECN, "share of the generated scenarios that use ECN")
	keep  = flag.String("keep", "", "folder in which to save the generated scenarios that differ")
)

func sample() generate.Sample { return generate.Sample{Seed: *seed, ECN: *marks} }

func TestGeneratedScenariosEqualNS2(t *testing.T) {
	needNS(t)
	var run, same atomic.Int64
	t.Run("scenario", func(t *testing.T) {
		for i := range *count {
			t.Run(fmt.Sprint(i), func(t *testing.T) {
				t.Parallel()
				run.Add(1)
				if compareGenerated(t, i) {
					same.Add(1)
				}
			})
		}
	})
	t.Logf("seed %d: %d of %d scenarios have ns-2's counters", *seed, same.Load(), run.Load())
	if 100*same.Load() < 97*run.Load() {
		t.Error("that is fewer than 97 %")
	}
}

// compareGenerated reports whether the counters are equal. If not, only a tie may be the reason.
func compareGenerated(t *testing.T, index int) bool {
	text, name := sample().Scenario(index), fmt.Sprintf("%d-%d.json", *seed, index)
	sc := loadText(t, name, text)
	got, want := ours(t, sc), theirs(t, sc, ns2.Options{}, "")
	if slices.Equal(got, want) {
		return true
	}
	if *keep != "" {
		if err := os.WriteFile(filepath.Join(*keep, name), []byte(text), 0o600); err != nil {
			t.Error(err)
		}
	}
	trace, _ := ourTrace(t, sc)
	red := slices.ContainsFunc(sc.Links, func(l scenario.Link) bool { return l.RED != nil })
	if tie, where := ties.FirstDifference(string(trace), string(theirTrace(t, sc)), red); tie == "" {
		t.Errorf("got %v\nns-2 has %v\nand no tie explains it (-keep DIR saves the scenario):\n%s", got, want, where)
	} else {
		t.Logf("differs after a tie: %s\n%s", tie, where)
	}
	return false
}

func TestTracingChangesNoCounter(t *testing.T) {
	for i := range 30 {
		sc := loadText(t, "generated.json", sample().Scenario(i))
		if _, traced := ourTrace(t, sc); !slices.Equal(traced, ours(t, sc)) {
			t.Errorf("scenario %d has other counters with a trace", i)
		}
	}
}
