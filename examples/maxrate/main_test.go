package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// module is a user's own, which can see no internal package. It takes westbench from this tree,
// and all else from the module cache, so it needs no network.
type module struct {
	*testing.T
	dir string
	env []string
}

func newModule(t *testing.T) module {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	m := module{t, root, os.Environ()}
	m.mustRun("go mod download") // also what only other systems build, which go get looks at
	downloads := filepath.ToSlash(filepath.Join(strings.TrimSpace(m.mustRun("go env GOMODCACHE")), "cache", "download"))
	// With the profile, the standard library and all else would be compiled again.
	m.dir, m.env = t.TempDir(), append(m.env, "GOPROXY=file:///"+strings.TrimPrefix(downloads, "/"), "GOSUMDB=off", "GOWORK=off", "GOFLAGS=-pgo=off")
	m.mustRun("go mod init example.com/mine")
	m.write("go.mod", read(t, filepath.Join(m.dir, "go.mod"))+fmt.Sprintf("\nreplace github.com/westbench/westbench => %q\n", root))
	return m
}

func (m module) write(name, text string) {
	if err := os.WriteFile(filepath.Join(m.dir, name), []byte(text), 0o600); err != nil {
		m.Fatal(err)
	}
}

func (m module) run(line string) (string, error) {
	words := strings.Fields(line)
	var messages strings.Builder
	cmd := exec.CommandContext(m.Context(), words[0], words[1:]...)
	cmd.Dir, cmd.Env, cmd.Stderr = m.dir, append(m.env, "WESTBENCH_CACHE_DIR="+filepath.Join(m.dir, "cache")), &messages
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", line, err, &messages)
	}
	return string(out), err
}

func (m module) mustRun(line string) string {
	m.Helper()
	out, err := m.run(line)
	if err != nil {
		m.Fatal(err)
	}
	return out
}

// The second folder holds the example as it was released, and as users have copied it.
func TestBuildsAndRunsInAnotherModule(t *testing.T) {
	m := newModule(t)
	for _, dir := range []string{".", "testdata/51529a5"} {
		for _, name := range []string{"main.go", "lossy.cue"} {
			m.write(name, read(t, filepath.Join(dir, name)))
		}
		m.mustRun("go get .")
		out := m.mustRun("go run . run lossy.cue --format json")
		var result struct {
			Flows []struct {
				Goodput float64 `json:"goodput_bps"`
			}
		}
		if err := json.Unmarshal([]byte(out), &result); err != nil {
			t.Fatal(err)
		}
		// The longer the estimate remembers, the less a random loss costs.
		if f := result.Flows; len(f) != 3 || f[1].Goodput < 1.2*f[0].Goodput || f[2].Goodput < 1.05*f[1].Goodput {
			t.Errorf("%s: the goodputs do not rise from flow to flow:\n%s", dir, out)
		}
	}
}

func TestTheRecipeForCIGatesOnAClaim(t *testing.T) {
	_, recipe, _ := strings.Cut(read(t, "../../docs/commands.md"), "## Gating your CI")
	steps := regexp.MustCompile(`(?m)^(?:- run: )?(go .*)`).FindAllStringSubmatch(recipe, -1)
	if len(steps) != 2 {
		t.Fatalf("want a command for the user and one for the workflow, got %q", steps)
	}
	m, sound := newModule(t), read(t, "../../cmd/cli/testdata/inputs/small.cue")
	m.write("mine.cue", sound)
	m.mustRun(steps[0][1])
	m.mustRun(steps[1][1])
	m.write("mine.cue", strings.Replace(sound, "low: 1.1", "low: 9", 1))
	_, err := m.run(steps[1][1])
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 || !strings.Contains(read(t, filepath.Join(m.dir, "claims.xml")), "<failure") {
		t.Errorf("a claim that does not hold gave %v", err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
