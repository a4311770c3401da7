// Package usermodule lets tests follow the docs' recipes in a Go module outside this one, as a user would.
package usermodule

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const modulePath = "github.com/westbench/westbench"

// Module is a user's folder, with a clone of westbench both beside it and inside it.
type Module struct {
	Dir string

	t   *testing.T
	env []string
}

// New returns an empty folder. Its Go commands download from a proxy on loopback that serves the module cache,
// and that refuses westbench itself, as a proxy does where the module is not published.
func New(t *testing.T) Module {
	t.Helper()
	here := Module{Dir: ".", t: t, env: os.Environ()}
	here.Dir = filepath.Dir(strings.TrimSpace(here.MustRun("go env GOMOD")))
	// This puts all that a user's "go mod tidy" needs into the module cache.
	here.MustRun("go mod tidy -diff")

	downloads := filepath.Join(strings.TrimSpace(here.MustRun("go env GOMODCACHE")), "cache", "download")
	cached := http.FileServer(http.Dir(downloads))
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/"+modulePath) {
			http.Error(w, "not published", http.StatusForbidden)
			return
		}
		cached.ServeHTTP(w, r)
	}))
	t.Cleanup(proxy.Close)

	parent := t.TempDir()
	m := Module{Dir: filepath.Join(parent, "mine"), t: t}
	m.env = append(os.Environ(),
		"GOPROXY="+proxy.URL, "GOSUMDB=off", "GOWORK=off",
		// With the compiler's profile, the standard library and all else would be compiled again.
		"GOFLAGS="+os.Getenv("GOFLAGS")+" -pgo=off",
		"WESTBENCH_CACHE_DIR="+filepath.Join(parent, "cache"))
	m.check(os.Mkdir(m.Dir, 0o700))
	m.check(os.Symlink(here.Dir, filepath.Join(parent, "westbench")))
	m.check(os.Symlink(here.Dir, filepath.Join(m.Dir, "westbench")))
	return m
}

func (m Module) check(err error) {
	m.t.Helper()
	if err != nil {
		m.t.Fatal(err)
	}
}

// Write saves a file in the folder.
func (m Module) Write(name, text string) {
	m.t.Helper()
	m.check(os.WriteFile(filepath.Join(m.Dir, name), []byte(text), 0o600))
}

// Run runs a command, whose words are separated by spaces, and returns its standard output.
func (m Module) Run(line string) (string, error) { return m.run(line, strings.Fields(line)) }

// Follow runs lines of the shell and returns all that they print. A cd among them moves the module's Dir.
func (m *Module) Follow(script string) string {
	m.t.Helper()
	out, err := m.run(script, []string{"sh", "-ec", "exec 2>&1\n" + script + "\necho; pwd"})
	m.check(err)
	out = strings.TrimSuffix(out, "\n")
	last := strings.LastIndex(out, "\n")
	m.Dir = out[last+1:]
	return out[:last]
}

func (m Module) run(line string, words []string) (string, error) {
	var messages strings.Builder
	cmd := exec.CommandContext(m.t.Context(), words[0], words[1:]...)
	cmd.Dir = m.Dir
	cmd.Env = m.env
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if err != nil {
		return string(out), fmt.Errorf("%s: %w\n%s%s", line, err, out, &messages)
	}
	return string(out), nil
}

// MustRun is Run for a command whose failure ends the test.
func (m Module) MustRun(line string) string {
	m.t.Helper()
	out, err := m.Run(line)
	m.check(err)
	return out
}
