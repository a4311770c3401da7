// Package examples_test runs the examples of README.md as a user would.
package examples_test

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/westbench/westbench/cmd/cli"
)

var update = flag.Bool("update", false, "redraw the gallery's figures")

// asProgram makes the test binary run westbench.
const asProgram = "GALLERY_TEST_MAIN"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		cli.Main()
	}
	os.Exit(m.Run())
}

func westbench(t *testing.T, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), os.Args[0], args...)
	cmd.Env = append(os.Environ(), asProgram+"=1")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("westbench %s: %v\n%s", strings.Join(args, " "), err, out)
	}
	return string(out)
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// The claims of each example hold, or reproduce fails.
func TestGalleryIsCurrent(t *testing.T) {
	page := read(t, "README.md")
	for _, example := range []struct{ source, id, width, picture string }{
		{"./mathis", "mathis/law", "120mm", "mathis/law.svg"},
		{"recovery/recovery.cue", "local/recovery", "page", "recovery/recovery.svg"},
		{"buffers/buffers.cue", "local/buffers", "120mm", "buffers/buffers.svg"},
		{"web/web.cue", "local/web", "120mm", "web/web.svg"},
		{"varying/varying.cue", "local/varying", "120mm", "varying/varying.svg"},
	} {
		t.Run(filepath.Base(example.id), func(t *testing.T) {
			out := t.ArtifactDir()
			said := westbench(t, "reproduce", example.source, "--plain", "--width", example.width, "--no-cache", "--out", out)
			if strings.Contains(strings.ToLower(said), "warning") {
				t.Errorf("an example should run without a warning:\n%s", said)
			}
			fresh := read(t, filepath.Join(out, "plain", example.id+".svg"))
			if *update {
				if err := os.WriteFile(example.picture, fresh, 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if !bytes.Equal(fresh, read(t, example.picture)) {
				t.Errorf("%s is stale; redraw it with -update, and look at it", example.picture)
			}
			if !bytes.Contains(page, []byte("("+example.picture+")")) {
				t.Errorf("README.md does not show %s", example.picture)
			}
		})
	}
}

func TestPlainFiguresLeaveTheResultsAsTheyAre(t *testing.T) {
	out := t.TempDir()
	westbench(t, "reproduce", "recovery/recovery.cue", "--plain", "--no-cache", "--out", out)
	westbench(t, "check", "recovery/recovery.cue", "--no-cache", "--results", out)
	if pdf := read(t, filepath.Join(out, "plain", "local", "recovery.pdf")); !bytes.Contains(pdf, []byte("/MediaBox [0 0 240.00 ")) {
		t.Error("the PDF is not one column wide")
	}
}
