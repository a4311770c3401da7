package load

import (
	"errors"
	"strings"
	"testing"

	"github.com/westbench/westbench/experiments"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/tree"
)

func checkOneLine(t *testing.T, err error) {
	t.Helper()
	if _, ok := errors.AsType[*Error](err); err != nil && (!ok || strings.Contains(err.Error(), "\n")) {
		t.Errorf("not one line of bad input: %q", err)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(plainJSON)
	f.Add("")
	f.Add(`{"scenario": {"duration": 0, "links": {"a": null, "b": []}, "flows": 1}}`)
	f.Add(`{"scenario": {"profile": {}, "flows": {"\u00e9\"": {"variant": "tuned", "params": [1e999]}}}}`)
	l := newLoader(f)
	f.Fuzz(func(t *testing.T, text string) {
		n, err := tree.FromJSON("a.json", []byte(text))
		n = n.Child(scenarioField)
		if err == nil && n != nil {
			_, err = l.decodeScenario(n, l.chooseProfile(func(visit func(*tree.Node)) { visit(n) }))
		}
		checkOneLine(t, err)
	})
}

func FuzzSet(f *testing.F) {
	for _, seed := range []string{"rate=1Mb", "sweep.variant+=[vegas,tuned]", `parts.*.scenario.flows."a.b"={}`, "tcp.window.x=1", "loss=", `"=.5`, "seeds=null", "scenario=1"} {
		f.Add(seed)
	}
	syntax, err := sandbox.Parse("a.cue", []byte(sweepCUE))
	if err != nil {
		f.Fatal(err)
	}
	v, err := sandbox.File(experiments.Files, syntax)
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, argument string) {
		e, err := newLoader(t, argument).ownExperiment(&source{file: "a.cue", cue: v})
		checkOneLine(t, err)
		if err == nil && (e.Scored() || len(e.Changes) != 1 || e.Seeds < 1) {
			t.Errorf("the change is not recorded: %+v", e)
		}
	})
}

func FuzzID(f *testing.F) {
	for _, seed := range []string{"demo", "demo/fig9", "../demo", "demo//", "/", "", "*", "\xff٣"} {
		f.Add(seed)
	}
	l := withPaper(f, nil)
	f.Fuzz(func(t *testing.T, id string) {
		p, results, err := l.papers.Find(id)
		checkOneLine(t, err)
		if err == nil && (p.ID != "demo" || len(results) == 0) {
			t.Errorf("found %v of %s", results, p.ID)
		}
		if name := stem(id); name == "" || name[0] == '.' || strings.ContainsAny(name, `/\:<>"' `) {
			t.Errorf("the stem %q is not safe", name)
		}
	})
}
