package simulate_test

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/peer/ns2/generate"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
	"github.com/westbench/westbench/variants/estimate"
)

type noNumber struct{}

func (noNumber) Add(*estimate.Sample)                   {}
func (noNumber) Rate(units.Seconds) units.BitsPerSecond { return units.BitsPerSecond(math.NaN()) }

func TestASenselessWindowFailsTheRunAndNamesItsVariant(t *testing.T) {
	known := variants.Registry{variants.FromEstimator("mine", "", struct{}{}, func(struct{}) estimate.Estimator { return noNumber{} })}
	set := []string{`flows.f.variant="mine"`, "flows.f.params=null"}
	sc, err := load.New(known, load.Options{Set: set}).Scenario("testdata/modules/ucla-three-drops.json")
	if err != nil {
		t.Fatal(err)
	}
	_, err = simulate.Run(t.Context(), sc, known)
	if err == nil || !strings.Contains(err.Error(), "flow f, variant mine") || !strings.Contains(err.Error(), "cwnd of NaN") {
		t.Errorf("got %v", err)
	}
}

// Tiny windows and queues take a controller to the edges of its rules.
func TestNoBuiltInVariantFailsARun(t *testing.T) {
	known, file := variants.Builtin(), filepath.Join(t.TempDir(), "generated.json")
	variant := regexp.MustCompile(`"variant": "\w+"`)
	for _, profile := range []string{"linux", "ns-2.35"} {
		loader := load.New(known, load.Options{Set: []string{"profile=" + profile}})
		for v, name := range known.Names() {
			if name == "tahoe" && profile == "linux" {
				continue
			}
			for i := range 15 {
				text := variant.ReplaceAllString(generate.Sample{Seed: uint64(v)}.Scenario(i), `"variant": "`+name+`"`)
				if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
				sc, err := loader.Scenario(file)
				if err == nil {
					_, err = simulate.Run(t.Context(), sc, known)
				}
				if err != nil {
					t.Errorf("%s under %s, scenario %d: %v", name, profile, i, err)
				}
			}
		}
	}
}
