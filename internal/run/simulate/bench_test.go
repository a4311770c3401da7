package simulate_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/ns2/generate"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

// BenchmarkScenarios times the simulation alone, for profiles and benchstat. `task bench` times whole processes.
func BenchmarkScenarios(b *testing.B) {
	files, _ := filepath.Glob("../../../tools/bench/[stw]*/*")
	for _, file := range files {
		if !strings.HasSuffix(file, ".expected.json") {
			b.Run(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)), func(b *testing.B) { benchmarkFile(b, file) })
		}
	}
	for _, variant := range []string{"westwood", "westwood+", "abse", "tibet"} {
		b.Run("lossy-"+variant, func(b *testing.B) {
			benchmarkFile(b, "../../../tools/bench/scaling/lossy.cue", "flows.f.variant="+variant)
		})
	}
	b.Run("defaults", func(b *testing.B) { benchmarkFile(b, "../../../tools/bench/commands/path.cue") })
	for _, variant := range []string{"cubic", "bbr"} {
		for _, count := range []string{"1", "4"} {
			b.Run("linux-"+count+"-"+variant, func(b *testing.B) {
				benchmarkFile(b, "../../../tools/bench/ns3/dumbbell.cue", "flows.f.variant="+variant, "flows.f.count="+count)
			})
		}
	}
}

// BenchmarkGenerated has the features that the chosen scenarios lack. `task bench` takes another seed.
func BenchmarkGenerated(b *testing.B) {
	var all []*scenario.Scenario
	for i := range 300 {
		file := filepath.Join(b.TempDir(), "generated.json")
		if err := os.WriteFile(file, []byte(generate.Sample{Seed: 1, ECN: generate.UsualECN}.Stretched(i, 200)), 0o600); err != nil {
			b.Fatal(err)
		}
		all = append(all, loadToTime(b, file))
	}
	timeAll(b, all...)
}

// BenchmarkPapers times the first seed of every seventh scored point, with its measures.
func BenchmarkPapers(b *testing.B) {
	experiments, err := load.New(variants.Builtin(), load.Options{}).All()
	if err != nil {
		b.Fatal(err)
	}
	var some []*scenario.Scenario
	seen := 0
	for _, e := range experiments {
		if len(e.Claims) == 0 {
			continue
		}
		for _, part := range e.Parts {
			for _, point := range part.Points {
				seen++
				if seen%7 == 0 {
					some = append(some, point.Scenario)
				}
			}
		}
	}
	timeAll(b, some...)
}

func benchmarkFile(b *testing.B, file string, set ...string) { timeAll(b, loadToTime(b, file, set...)) }

func loadToTime(b *testing.B, file string, set ...string) *scenario.Scenario {
	sc, err := load.New(variants.Builtin(), load.Options{Set: set}).Scenario(file)
	if err != nil {
		b.Fatal(err)
	}
	return sc
}

func timeAll(b *testing.B, all ...*scenario.Scenario) {
	known, segments := variants.Builtin(), 0
	for b.Loop() {
		for _, sc := range all {
			result, err := simulate.Run(b.Context(), sc, known)
			if err != nil {
				b.Fatal(err)
			}
			for _, f := range result.Flows {
				segments += f.Sent
			}
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(segments), "ns/segment")
}
