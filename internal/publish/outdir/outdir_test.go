package outdir

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// result makes an experiment with one CSV file for each suffix. Those of the paper "local" are not published.
func result(id string, suffixes ...string) Result {
	e := scorecard.Experiment{ID: id, Published: !strings.HasPrefix(id, "local/"), Figure: "figures/" + id + ".svg"}
	files := []file{{e.Figure, []byte("svg")}}
	for _, suffix := range suffixes {
		name := "results/" + id + suffix + ".csv"
		e.Data, files = append(e.Data, name), append(files, file{name, []byte("csv")})
	}
	return Result{experiment: e, files: files}
}

func expectFiles(t *testing.T, d Dir, want ...string) {
	t.Helper()
	var got []string
	must(t, fs.WalkDir(os.DirFS(string(d)), ".", func(name string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			got = append(got, name)
		}
		return err
	}))
	want = append(want, scorecardFile, pageFile, readmeFile)
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func TestWriteRemovesOnlyWhatItsExperimentsNoLongerHave(t *testing.T) {
	d := Dir(t.TempDir())
	must(t, d.Write([]Result{result("p/a", "", "-series"), result("p/b"), result("local/c")}, false))
	for _, leftover := range []string{"figures/p/.westbench-tmp-X", "results/.westbench-tmp-Y", lockFile} {
		must(t, os.WriteFile(d.path(leftover), nil, 0o666))
	}
	must(t, d.Write([]Result{result("p/a", "")}, false))
	expectFiles(t, d, "figures/p/a.svg", "results/p/a.csv", "figures/p/b.svg", "figures/local/c.svg")
	must(t, d.Write([]Result{result("p/a", "")}, true))
	expectFiles(t, d, "figures/p/a.svg", "results/p/a.csv", "figures/local/c.svg")
}

func TestTheKernelsResultsStayAsTheyAre(t *testing.T) {
	d, paper, onKernel := Dir(t.TempDir()), result("p/a", ""), result("linux/p-a", "")
	paper.claims = []scorecard.Claim{{ID: "p/a/gain", Measured: new(1.74), Verdict: scorecard.Deviates}}
	onKernel.claims = []scorecard.Claim{{ID: "linux/p-a/gain", Measured: new(1.25), Verdict: scorecard.Reproduced, Advisory: true}}
	onKernel.experiment.Published, onKernel.experiment.Platform, onKernel.experiment.Repeats = false, "Linux 6.12", "p/a"
	must(t, d.Write([]Result{onKernel}, false))
	stored, err := os.ReadFile(d.path(kernelCardFile))
	must(t, err)
	stored = append(stored, '\n') // as another release might have written it
	must(t, os.WriteFile(d.path(kernelCardFile), stored, 0o666))

	must(t, d.Write([]Result{paper}, true))
	expectFiles(t, d, "figures/p/a.svg", "results/p/a.csv", "figures/linux/p-a.svg", "results/linux/p-a.csv", kernelCardFile)
	if differences, err := d.Compare([]Result{paper}, true); len(differences) > 0 || err != nil || !d.hasUnchanged(file{kernelCardFile, stored}) {
		t.Errorf("the kernel's scorecard has changed, or these differ: %v (%v)", differences, err)
	}
	if card, _, err := d.readCard(scorecardFile); err != nil || len(card.Claims) != 1 {
		t.Errorf("the main scorecard is %+v (%v)", card, err)
	}
	for _, name := range []string{pageFile, readmeFile} {
		page, err := os.ReadFile(d.path(name))
		must(t, err)
		for _, want := range []string{"0 of 1", "holds on real TCP, though not in the scored simulation (1.25 against 1.74)", "1 holds on Linux, and 0 in the scored simulation"} {
			if !strings.Contains(string(page), want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
	}
}

func TestWritersTakeTurns(t *testing.T) {
	d := Dir(t.TempDir())
	var writers sync.WaitGroup
	for _, name := range "abcdefgh" {
		writers.Go(func() {
			if err := d.Write([]Result{result("p/" + string(name))}, false); err != nil {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	card, err := d.scorecard()
	must(t, err)
	if len(card.Experiments) != 8 {
		t.Errorf("the scorecard has %d experiments of 8", len(card.Experiments))
	}
}

func TestTwoExperimentsCannotShareAFile(t *testing.T) {
	d := Dir(t.TempDir())
	must(t, d.Write([]Result{result("p/a", "-series")}, false))
	for _, clash := range []Result{result("p/a-series", ""), result("p/A")} {
		if err := d.Write([]Result{clash}, false); err == nil || !strings.Contains(err.Error(), "would both write") {
			t.Errorf("%s: got %v", clash.experiment.ID, err)
		}
	}
	expectFiles(t, d, "figures/p/a.svg", "results/p/a-series.csv")
}

func TestNoNameReachesOutside(t *testing.T) {
	root := t.TempDir()
	d := Dir(filepath.Join(root, "out"))
	for _, name := range []string{"../../../x", "a/b", `..\x`} {
		e := &experiment.Experiment{Paper: experiment.Paper{ID: "p"}, Name: name}
		if _, err := d.Render(&table.Table{Experiment: e}, scorecard.Experiment{}, nil, nil); err == nil || !strings.Contains(err.Error(), "cannot name a file") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	neighbour := filepath.Join(root, "mine.csv")
	must(t, os.WriteFile(neighbour, nil, 0o666))
	edited := result("p/a")
	edited.experiment.Data = []string{"../mine.csv", "results/../../mine.csv"}
	must(t, d.Write([]Result{edited}, false))
	must(t, d.Write([]Result{result("p/a")}, false))
	_, err := os.Stat(neighbour)
	must(t, err)
}
