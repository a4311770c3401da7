package cli

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
	"github.com/westbench/westbench/variants/estimate"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"westbench":          func() { Main(faultyVariant()) },
		"westbench-broken":   func() { start(withoutVariant("westwood+"), []variants.Variant{brokenWestwoodPlus()}) },
		"westbench-stubborn": func() { Main(faultyVariant(), stubbornVariant()) },
		"westbench-twice":    func() { Main(faultyVariant(), faultyVariant()) },
	})
}

// faultyVariant is NewReno that misbehaves while certain files lie in the working directory:
// it panics on "panic", and on "panic-once", which it removes; on "hang" it writes "hanging" and ignores Ctrl-C.
func faultyVariant() variants.Variant {
	type constants struct {
		Pause units.Seconds `json:"pause" doc:"Has no effect."`
	}
	exists := func(name string) bool { _, err := os.Stat(name); return err == nil }
	return variants.Define("faulty", "A variant for tests", tcp.NewReno, constants{0.25}, func(constants, variants.Flow) tcp.Controller {
		if exists("panic") || os.Remove("panic-once") == nil {
			panic("out of order")
		}
		for exists("hang") {
			_ = os.WriteFile("hanging", nil, 0o666)
			time.Sleep(10 * time.Millisecond)
		}
		return nil
	})
}

// stubborn keeps its window whatever is lost.
type stubborn struct{ window int }

func (stubborn) OnAck(*tcp.Ack) {}

func (s stubborn) OnLoss(w tcp.Window, _ tcp.Loss) tcp.Window { return s.Grow(w, nil) }

func (s stubborn) Grow(tcp.Window, *tcp.Ack) tcp.Window {
	return tcp.Window{Cwnd: float64(s.window), Ssthresh: s.window}
}

func stubbornVariant() variants.Variant {
	type constants struct {
		Window int `json:"window" min:"1" doc:"Segments in flight."`
	}
	return variants.Define("stubborn", "Never backs off", tcp.SACK, constants{200},
		func(c constants, _ variants.Flow) tcp.Controller { return stubborn{c.Window} })
}

func withoutVariant(name string) variants.Registry {
	return slices.DeleteFunc(variants.Builtin(), func(v variants.Variant) bool { return v.Name == name })
}

// bytesForBits has the commonest slip of an estimator: it is eight times too low.
type bytesForBits struct{ estimate.Estimator }

func (e bytesForBits) Rate(now units.Seconds) units.BitsPerSecond { return e.Estimator.Rate(now) / 8 }

func brokenWestwoodPlus() variants.Variant {
	return variants.FromEstimator("westwood+", "Westwood+ with a broken estimator", struct{}{},
		func(struct{}) estimate.Estimator { return bytesForBits{&estimate.PerRTT{Pole: 0.9}} })
}

func TestScripts(t *testing.T) { testscript.Run(t, scriptParams("testdata/script")) }

// scriptParams gives each script a cache of its own, and the files of copyInputs.
func scriptParams(dir string) testscript.Params {
	return testscript.Params{
		Dir: dir,
		Setup: func(env *testscript.Env) error {
			env.Setenv(cacheDirVariable, filepath.Join(env.WorkDir, "cache"))
			return copyInputs(env.WorkDir)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": cmdExits, "refuses": cmdRefuses, "edit": cmdEdit, "resave": cmdResave, "samefiles": cmdSameFiles,
			"samerows": cmdSameRows,
		},
	}
}

// copyInputs puts the experiment small.cue and the scenario good.cue in dir.
func copyInputs(dir string) error { return os.CopyFS(dir, os.DirFS("testdata/inputs")) }

func exitCodeOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

// exits CODE PROGRAM ARGS...
func cmdExits(ts *testscript.TestScript, _ bool, args []string) {
	if err := ts.Exec(args[1], args[2:]...); strconv.Itoa(exitCodeOf(err)) != args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// refuses MESSAGE ARGS...: westbench exits with 2, and prints that one line and nothing else.
func cmdRefuses(ts *testscript.TestScript, _ bool, args []string) {
	cmdExits(ts, false, append([]string{"2", "westbench"}, args[1:]...))
	if ts.ReadFile("stderr") != args[0]+"\n" || ts.ReadFile("stdout") != "" {
		ts.Fatalf("want only the message %s", args[0])
	}
}

// edit FROM TO OLD NEW copies a file with one text replaced.
func cmdEdit(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	if !strings.Contains(text, args[2]) {
		ts.Fatalf("%s has no %q", args[0], args[2])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(strings.ReplaceAll(text, args[2], args[3])), 0o666))
}

// resave FROM TO ENCODING copies a file as an editor on Windows would: in that encoding, with CRLF.
func cmdResave(ts *testscript.TestScript, _ bool, args []string) {
	encodings := map[string]encoding.Encoding{
		"utf-8": unicode.UTF8, "bom": unicode.UTF8BOM, "cp1252": charmap.Windows1252,
		"utf-16le": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "utf-16be": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	}
	text, err := encodings[args[2]].NewEncoder().String(strings.ReplaceAll(ts.ReadFile(args[0]), "\n", "\r\n"))
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(text), 0o666))
}

// samefiles DIR DIR
func cmdSameFiles(ts *testscript.TestScript, negated bool, args []string) {
	a, errA := readTree(ts.MkAbs(args[0]))
	b, errB := readTree(ts.MkAbs(args[1]))
	ts.Check(errors.Join(errA, errB))
	if differing := differingFiles(a, b); len(a) == 0 || (len(differing) > 0) != negated {
		ts.Fatalf("of %d files, these differ: %q", len(a), differing)
	}
}

// readTree returns the content of every file under dir.
func readTree(dir string) (map[string]string, error) {
	files := map[string]string{}
	return files, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	})
}

func differingFiles(a, b map[string]string) []string {
	all := maps.Clone(a)
	maps.Copy(all, b)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool {
		inA, okA := a[name]
		inB, okB := b[name]
		return okA && okB && inA == inB
	})
}
