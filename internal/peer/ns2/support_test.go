package ns2_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/ns2"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

var known = variants.Builtin()

func needNS(t *testing.T) {
	t.Helper()
	if err := ns2.Installed(); err != nil {
		t.Skip(err)
	}
}

func loadFile(t *testing.T, file string) *scenario.Scenario {
	t.Helper()
	sc, err := load.New(known, load.Options{DefaultProfile: scenario.ProfileNS2}).Scenario(file)
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func loadText(t *testing.T, name, text string) *scenario.Scenario {
	t.Helper()
	file := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return loadFile(t, file)
}

func ours(t *testing.T, sc *scenario.Scenario) []ns2.Counters {
	t.Helper()
	result, err := simulate.Run(t.Context(), sc, known)
	if err != nil {
		t.Fatal(err)
	}
	return countersOf(result)
}

func theirs(t *testing.T, sc *scenario.Scenario, o ns2.Options, trace string) []ns2.Counters {
	t.Helper()
	script, err := o.Script(t.Context(), sc, known)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := ns2.Run(t.Context(), script, trace)
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Flows
}

func theirTrace(t *testing.T, sc *scenario.Scenario) []byte {
	t.Helper()
	file := filepath.Join(t.TempDir(), "ns.tr")
	theirs(t, sc, ns2.Options{}, file)
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func ourTrace(t *testing.T, sc *scenario.Scenario) (text []byte, counters []ns2.Counters) {
	t.Helper()
	result, err := simulate.Trace(t.Context(), sc, known, func(e simulate.Event) error {
		text = ns2.AppendTraceLine(text, e)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return text, countersOf(result)
}

func countersOf(r result.Result) []ns2.Counters {
	all := make([]ns2.Counters, len(r.Flows))
	for i, f := range r.Flows {
		all[i] = ns2.Counters{Name: f.Name, LastAck: f.LastAck, Sent: f.Sent, Retransmitted: f.Retransmitted, Timeouts: f.Timeouts}
	}
	return all
}
