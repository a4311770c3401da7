package pipeline

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
)

// elsewhere is a platform on which every goodput is a quarter of the seed.
func elsewhere(source *Source, simulator Executor) *Executor {
	source.Platform = &Platform{Name: "Other 1.0", Flags: "--on other", Check: func(sc *scenario.Scenario) error {
		if sc.Flows[0].Variant == "tibet" {
			return errors.New("no tibet here")
		}
		return nil
	}}
	simulator.Cache = nil
	simulator.Simulate = func(_ context.Context, sc *scenario.Scenario) (result.Result, error) {
		return result.Result{Readings: []result.Reading{{Value: float64(sc.Seed) / 4}}}, nil
	}
	return &simulator
}

func TestAnotherPlatformNeverPassesForThePublished(t *testing.T) {
	source, simulator, dir := setUp(t)
	other := elsewhere(&source, *simulator)
	if o := mustRun(t, source, other, Output{}); o.Card.Failed() > 0 || !o.Card.Claims[0].Advisory {
		t.Errorf("a claim for the simulator was enforced: %+v", o.Card.Claims)
	}
	source.Names = []string{"westwood/fig09"}
	e := mustRun(t, source, other, Output{Dir: dir}).Card.Experiments[0]
	if e.Published || e.ID != "local/westwood-fig09" || e.Changes[0] != "on=Other 1.0" || e.Command != "westwood/fig09 --on other" {
		t.Errorf("got %+v", e)
	}
	if want := "to about 0.02 Mb/s. On Other 1.0 the senders are real and the links are simulated."; !strings.HasSuffix(e.Note, want) {
		t.Errorf("the note is %q, want it to end in %q", e.Note, want)
	}
	source.Names, other.Simulate = []string{"tibet/fig20"}, nil
	if _, err := Run(t.Context(), source, other, Output{}); err == nil || !strings.Contains(err.Error(), "variant=tibet): no tibet here") {
		t.Errorf("got %v, want a refusal before any run", err)
	}
}

func TestSideBySideKeepsEachValueWithItsPlatform(t *testing.T) {
	source, simulator, dir := setUp(t)
	other := elsewhere(&source, *simulator)
	if _, err := RunSideBySide(t.Context(), source, other, simulator, Output{Dir: dir}); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(filepath.Join(string(dir), "results", "local", "four.csv"))
	for _, want := range []string{"newreno,simulator,1,1.", "newreno,Other 1.0,1,0.25\n", "westwood+,simulator,2,1.", "westwood+,Other 1.0,2,0.5\n"} {
		if !strings.Contains(string(data), want) {
			t.Errorf("no %q in\n%s (%v)", want, data, err)
		}
	}
}

func TestTheKernelsExperimentsAreJudgedThereAndNeverScored(t *testing.T) {
	source, simulator, dir := setUp(t)
	source.Names, source.Options.Seeds = []string{"linux/westwood-fig07"}, 1
	if _, err := Run(t.Context(), source, simulator, Output{}); err == nil || !strings.Contains(err.Error(), "--on both") {
		t.Errorf("without a kernel: got %v", err)
	}
	other := elsewhere(&source, *simulator)
	other.Simulate = func(context.Context, *scenario.Scenario) (result.Result, error) {
		return result.Result{Readings: []result.Reading{{Value: 0.3}, {Value: 0.25}}}, nil // Westwood's and Reno's
	}
	o, err := RunSideBySide(t.Context(), source, other, simulator, Output{Dir: dir})
	if err != nil || len(o.Failures) > 0 {
		t.Fatal(err, o)
	}
	e, gain := o.Card.Experiments[0], o.Card.Claims[0]
	if _, total := o.Card.Scores(); total.Claims > 0 || e.Repeats != "westwood/fig07" || e.ID != "linux/westwood-fig07" {
		t.Errorf("%d claims are scored in %+v", total.Claims, e)
	}
	if gain.ID != "linux/westwood-fig07/lossy-gain" || *gain.Measured != 1.2 {
		t.Errorf("got %+v", gain)
	}

	source.Names, source.Options.Seeds = []string{"linux"}, 0
	if all, err := source.Declare(t.Context(), 1); err != nil || len(all) < 2 {
		t.Errorf("%d of them load: %v", len(all), err)
	}
}
