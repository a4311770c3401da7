package examples_test

import (
	"encoding/json"
	"errors"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/usermodule"
)

func readText(t *testing.T, path string) string {
	t.Helper()
	return string(read(t, path))
}

// The commands at the head of scalable/main.go, which the docs repeat, build it in a user's module.
// The other example of a variant then builds in the same module.
func TestTheRecipeForAControllerWorksAsPrinted(t *testing.T) {
	m := usermodule.New(t)
	program := readText(t, "scalable/main.go")
	m.Write("main.go", program)
	m.Write("window.cue", readText(t, "scalable/window.cue"))
	var out string
	for _, step := range regexp.MustCompile(`(?m)^//\t(go .*)`).FindAllStringSubmatch(program, -1) {
		if !strings.Contains(readText(t, "../docs/extending.md"), strings.TrimSpace(step[1])) {
			t.Errorf("docs/extending.md lacks %q", step[1])
		}
		out = m.MustRun(step[1])
	}
	if n := len(regexp.MustCompile(`(?m)^local/window/.* (reproduced|pass)`).FindAllString(out, -1)); n != 3 {
		t.Errorf("%d claims hold, not 3:\n%s", n, out)
	}

	m.Write("main.go", readText(t, "maxrate/main.go"))
	m.Write("lossy.cue", readText(t, "maxrate/lossy.cue"))
	out = m.MustRun("go run . run lossy.cue --format json")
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
		t.Errorf("the goodputs do not rise from flow to flow:\n%s", out)
	}
}

func TestTheRecipeForCIGatesOnAClaimAndOnAChange(t *testing.T) {
	_, recipe, _ := strings.Cut(readText(t, "../docs/commands.md"), "## Gating your CI")
	steps := regexp.MustCompile(`(?m)^(?:- run: )?(go .*)`).FindAllStringSubmatch(recipe, -1)
	m := usermodule.New(t)
	m.MustRun("go mod init example.com/mine")
	sound := readText(t, "../cmd/cli/testdata/inputs/small.cue")
	m.Write("mine.cue", sound)
	var gate string
	for _, step := range steps {
		m.MustRun(step[1])
		if strings.Contains(step[1], " check ") {
			gate = step[1]
			break
		}
	}
	if gate == "" {
		t.Fatalf("no step of the recipe runs check: %q", steps)
	}

	m.Write("mine.cue", strings.Replace(sound, "low: 1.1", "low: 9", 1))
	_, err := m.Run(gate)
	exit, exited := errors.AsType[*exec.ExitError](err)
	if !exited || exit.ExitCode() != 1 {
		t.Fatalf("a claim that does not hold gave %v", err)
	}
	if !strings.Contains(readText(t, filepath.Join(m.Dir, "claims.xml")), "<failure") {
		t.Error("claims.xml shows no failure")
	}

	// The last two steps write the current results, and compare them with the baseline.
	reproduce, compare := steps[len(steps)-2][1], steps[len(steps)-1][1]
	sound = strings.Replace(sound, "seeds: 2", "seeds: 5", 1)
	m.Write("mine.cue", sound)
	m.MustRun(strings.Replace(reproduce, "current", "baseline", 1))
	m.Write("mine.cue", strings.NewReplacer(`"2Mbps"`, `"0.2Mbps"`, "low: 1.1", "low: 0").Replace(sound))
	m.MustRun(reproduce)
	if out, err := m.Run(compare); err == nil || !strings.Contains(out, "changes beyond chance") {
		t.Errorf("a tenth of the rate gave %v:\n%s", err, out)
	}
}
