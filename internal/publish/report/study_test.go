package report

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/model/experiment"
)

// studied gives the sample's first result findings and advice, and returns a study of it.
func studied(s *scorecard.Scorecard) *sensitivity.Study {
	s.Experiments[0].Fingerprint, s.Claims[0].Weak = "today", "It holds by construction."
	s.Experiments[0].Advice = []experiment.Advice{
		{Name: "bias", Heading: "Bias", Values: map[string]float64{"a": 1.5, hostile: 0.9}, Prefer: "near", Target: 1, Says: "Take the second.", Best: []string{hostile}},
		{Name: "speed", Heading: "Speed", Values: map[string]float64{"a": 25}, Prefer: "low", Never: 25, Labels: map[string]string{"a": "The first"}},
		{Name: "spread", Heading: "Spread", Values: map[string]float64{"a": 2, "b": 1}, Prefer: "low", Says: "No longer so.", Best: []string{"a"}},
	}
	s.MergePaper(experiment.Paper{ID: "alpha", Short: "Alpha (2004)", Findings: []experiment.Finding{
		{Says: "The level holds.", Robust: []string{"fig01/level"}},
		{Says: "The clock decides. " + hostile, Depends: []string{"fig01/edge"}, DecidedBy: []string{"tick"}, AtLeast: 0.5},
		{Says: "The gain holds.", Robust: []string{"fig01/gain"}},
	}, Supports: []experiment.Support{
		{Says: "A fine clock", Where: map[string][]string{"tick": {"10ms"}}, Claims: []string{"fig01/edge"}},
		{Says: "A coarse clock", Where: map[string][]string{"tick": {"100ms"}}, Claims: []string{"fig01/edge"}},
	}})
	fine := sensitivity.Row{"claim": "alpha/fig01/edge", "given.tick": "10ms", "inside": "true"}
	coarse := sensitivity.Row{"claim": "alpha/fig01/edge", "given.tick": "100ms", "inside": "false"}
	return &sensitivity.Study{
		Rows:    []sensitivity.Row{fine, coarse, fine, coarse},
		Results: []sensitivity.Result{{ID: "alpha/fig01", Fingerprint: "today"}},
		Papers: []sensitivity.Paper{{
			ID: "alpha", Fit: map[string]json.RawMessage{"tick": []byte(`"10ms"`)}, Wide: []string{"tick"},
			Claims: 3, Scored: 2, Inside: 3, LeftOut: 3, Basis: map[string]string{"alpha/fig01": "today"},
		}},
		Claims: []sensitivity.Claim{
			{ID: "alpha/fig01/level", Draws: 64, Holds: 1, Class: sensitivity.Robust},
			{ID: "alpha/fig01/gain", Draws: 64, Class: sensitivity.OutOfReach},
			{ID: "alpha/fig01/edge", Draws: 64, Holds: 0.5, Class: sensitivity.Depends, DecidedBy: "tick", Identical: &sensitivity.Identical{Holds: 0.5, Alike: true},
				Settings: []sensitivity.Setting{{Value: "10ms", Draws: 32, Inside: 32}, {Value: "100ms", Draws: 32}}},
		},
	}
}

func TestTheReportSaysOnlyWhatFitsTheStudy(t *testing.T) {
	s := sample()
	study := studied(s)
	page := func() string {
		data, err := Markdown(s, study)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	wantNone := func(got string, unwanted ...string) {
		for _, text := range unwanted {
			if strings.Contains(got, text) {
				t.Errorf("%q is in\n%s", text, got)
			}
		}
	}
	wantAll(t, page(), "| [Alpha (2004)](#alpha-2004) | 2 of 3 | 1 | 0 | 1 | 1 |", "- **Alpha (2004).** The level holds.", "- The clock decides.",
		"no longer fit the study: 2.", "| 2 | 1.5 to 2.5 | 1.1 | deviates | **0 of 64**.",
		"**32 of 64**; with the baseline against itself, in 32 (the test cannot tell the two apart).",
		"Decided by tick: it holds in 32 of 32 at 10ms; 0 of 32 at 100ms.", "**Weak** (level): It holds by construction.",
		"| A fine clock | [fig01/edge](#alphafig01) | 2 of 2 | 0 of 2 |",
		"has tick=10ms. It was found by looking", "lacks 3 of the claims", "- Take the second.", "| **0.90** | – | – | | The first | 1.50 | never | 2.00 |")
	wantNone(page(), "The gain holds.", "A coarse clock", "No longer so.", "<script")

	// With draws of its own, advice stands only if each of its comparisons holds in most of them.
	study.Advice = []sensitivity.Column{
		{ID: "alpha/fig01/bias", Values: map[string][]float64{"a": {1, 1, 2}, hostile: {0.9, 0.9, 0.9}}},
		{ID: "alpha/fig01/speed", Values: map[string][]float64{"a": {3, 25, 4}}},
		{ID: "alpha/fig01/spread", Values: map[string][]float64{"a": {2, 0, 0}, "b": {1, 1, 1}}},
	}
	wantAll(t, page(), "No longer so. <sub>(each comparison holds in at least 2 of 3 set-ups)", "| The first | 1.00 | 4.00 | **0.00** |", "median over 3 set-ups")
	wantNone(page(), "Take the second.")

	s.Experiments[0].Fingerprint = "tomorrow"
	wantAll(t, page(), "The sensitivity study is stale for alpha/fig01")
	wantNone(page(), "The level holds.", "of 64", "tick=10ms")
}
