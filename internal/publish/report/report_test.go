package report

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/model/experiment"
)

const hostile = `<script>document.title="broken"</script> | [x](y)`

func describe(id string, published bool) scorecard.Experiment {
	return scorecard.Experiment{
		ID: id, Paper: "Performance evaluation of a congestion control", Citation: "A journal, 2004", Title: "Goodput against loss rate",
		Published: published, Command: id, Seeds: 5, Figure: "figures/" + id + ".svg", Data: []string{"results/" + id + ".csv"},
		Setup: []scorecard.Parameter{
			{Name: "bottleneck", Value: "2 Mb/s", Setup: experiment.Stated, Reason: "section 3.1"},
			{Name: "queue", Value: "18 packets", Setup: experiment.Assumed, Reason: "One bandwidth-delay product.", Affects: []string{"gain"}},
		},
	}
}

func judged(id string, v scorecard.Verdict, setup experiment.Setup, measured float64) scorecard.Claim {
	return scorecard.Claim{
		ID: id, Quantity: "Goodput of one variant over that of the other at 1 % loss", Unit: "ratio", Basis: "gain 25%",
		Reported: new(2.0), Low: new(1.5), High: new(2.5), Measured: &measured, CI: &[2]float64{measured - 0.25, measured + 0.25},
		Seeds: 5, Verdict: v, Setup: setup,
	}
}

func sample() *scorecard.Scorecard {
	marginal := judged("alpha/fig01/edge", scorecard.Reproduced, experiment.Calibrated, 1.6)
	marginal.Marginal = true
	explained := judged("alpha/fig01/gain", scorecard.Deviates, experiment.Assumed, 1.1)
	explained.Cause, explained.Evidence, explained.Pinned = "The paper's sender halves more than once per window.", experiment.ByRun, new(1.1)
	explained.Variations = []scorecard.Varied{{Name: "old-reno", Measured: 1.9, Inside: true, ShowsCause: true}}
	unexplained := judged("westwoodplus/table1/odd", scorecard.Deviates, experiment.Stated, 4)
	unexplained.Cause, unexplained.Evidence = "unexplained: tried three queues", experiment.Unexplained
	failed := judged("westwoodplus/table1/bad", scorecard.Failed, experiment.Stated, 9)
	failed.Cause = "9 is above the upper bound 2.5"
	own := judged("local/my é#1/own", scorecard.Reproduced, experiment.Stated, 2)
	own.Quantity, own.Own = hostile, true

	first, mine := describe("alpha/fig01", true), describe("local/my é#1", false)
	first.Variations = []scorecard.Variation{{Name: "old-reno", Why: "Reno as it was in 2001.", Changes: []string{"profile=old"}}}
	mine.Title, mine.Paper, mine.Note = hostile, hostile, hostile
	s := &scorecard.Scorecard{}
	s.Merge(first, []scorecard.Claim{judged("alpha/fig01/level", scorecard.Reproduced, experiment.Stated, 2), marginal, explained})
	s.Merge(describe("alpha/fig02", true), nil)
	s.Merge(describe("westwoodplus/table1", true), []scorecard.Claim{unexplained, failed})
	s.Merge(mine, []scorecard.Claim{own})
	return s
}

func wantAll(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(strings.Join(strings.Fields(got), " "), want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func summary(t *testing.T, s *scorecard.Scorecard, verbose bool) string {
	t.Helper()
	var out strings.Builder
	if err := Summary(&out, s, verbose); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestSummary(t *testing.T) {
	s := sample()
	const line = "alpha/fig01/gain 1.1 deviates 95% CI 0.85 to 1.35; interval 1.5 to 2.5; pin 1.1; old-reno=1.9 (inside)"
	const failure = "FAILED westwoodplus/table1/bad: measured 9 (95% CI 8.75 to 9.25), interval 1.5 to 2.5 ratio 9 is above"
	wantAll(t, summary(t, s, false), line, "alpha 3 2 (1/0/1) 1 (0) 0", "total 5 2 (1/0/1) 2 (1) 1", "Your claim passes.", failure)

	var many []scorecard.Claim
	for i := range fewClaims {
		many = append(many, judged(fmt.Sprint("alpha/fig02/c", i), scorecard.Outside, experiment.Stated, 3))
	}
	s.Merge(describe("alpha/fig02", true), many)
	short := summary(t, s, false)
	wantAll(t, short, failure, "FAILED OUTSIDE alpha 28 2 (1/0/1) 1 (0) 0 25")
	if strings.Contains(short, "alpha/fig01/gain") {
		t.Errorf("many claims were listed:\n%s", short)
	}
	wantAll(t, summary(t, s, true), line)
	wantAll(t, summary(t, &scorecard.Scorecard{}, false), "No claims")
}

func TestPapersComeInTheirDeclaredOrder(t *testing.T) {
	s := sample() // its rows have no order, like those of an earlier run
	for id, order := range map[string]int{"westwoodplus": 1, "alpha": 2} {
		e := &experiment.Experiment{Paper: experiment.Paper{ID: id, Order: order}, Name: "fig03", Standing: experiment.Published}
		s.Merge(scorecard.Describe(e, "", nil), nil)
	}
	wantAll(t, summary(t, s, false), "westwoodplus 2 0 (0/0/0) 1 (1) 1 alpha 3 2 (1/0/1) 1 (0) 0 total 5")
	var got []string
	for _, p := range newView(s, nil).Papers {
		got = append(got, p.ID)
	}
	if strings.Join(got, " ") != "westwoodplus alpha local" {
		t.Errorf("the papers are %q", got)
	}
}

func TestJUnitHasOneCasePerClaim(t *testing.T) {
	s := sample()
	s.Claims[0].Cause = hostile + "\x00"
	data, err := JUnit(s)
	if err != nil {
		t.Fatal(err)
	}
	var got struct {
		Cases []struct {
			Name    string  `xml:"name,attr"`
			Failure *string `xml:"failure"`
		} `xml:"testsuite>testcase"`
	}
	if err := xml.Unmarshal(data, &got); err != nil || len(got.Cases) != len(s.Claims) {
		t.Fatalf("%d cases, %v", len(got.Cases), err)
	}
	for i, c := range s.Claims {
		if test := got.Cases[i]; test.Name != c.ID || (test.Failure != nil) != (c.Verdict == scorecard.Failed) {
			t.Errorf("%s became %+v", c.ID, test)
		}
	}
}

func TestMarkdown(t *testing.T) {
	data, err := Markdown(sample(), nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Log(string(data))
	wantAll(t, string(data),
		"| [alpha](#alpha) | 3 | 1 | 0 | 1 | 1 | 0 | 0 |", "| **Total** | 5 | 1 | 0 | 1 | 2 | 1 | 1 |",
		"(../figures/alpha/fig01.svg)", "[fig01.csv](./alpha/fig01.csv)", "westbench reproduce alpha/fig01",
		"[fig01](#alphafig01) · [fig02]", "### alpha/fig01 ![Goodput against loss rate]", "There is no sensitivity study here",
		"Unscored: it has no claims.", "Your claim passes.", "| 2 | passes |", "brings gain inside, to 1.9",
		`&lt;/script\> \| \[x\](y)`, "(../figures/local/my%20%C3%A9%231.svg)")
	if strings.Contains(string(data), "<script") {
		t.Error("a name became markup")
	}
}

func TestASharedCauseStandsOnce(t *testing.T) {
	const cause = "The paper shows one run."
	deviating := func(id string, inside int) scorecard.Claim {
		c := judged(id, scorecard.Deviates, experiment.Stated, 1)
		c.Cause, c.Evidence, c.SeedsInside = cause+" "+scorecard.SingleRunsInside(inside, c.Seeds), experiment.ByChance, &inside
		return c
	}
	s := &scorecard.Scorecard{}
	s.Merge(describe("alpha/fig01", true), []scorecard.Claim{deviating("alpha/fig01/a", 1), deviating("alpha/fig01/b", 2)})
	s.Merge(describe("alpha/fig02", true), []scorecard.Claim{deviating("alpha/fig02/c", 3)})
	for _, write := range []func(*scorecard.Scorecard, *sensitivity.Study, ...string) ([]byte, error){HTML, Markdown} {
		data, err := write(s, nil)
		if n := strings.Count(string(data), cause); err != nil || n != 1 {
			t.Errorf("the cause stands %d times (%v)", n, err)
		}
		wantAll(t, string(data), "(a, b): "+cause+" For a, 1 of 5 single runs lie inside. For b, 2 of 5", "(c): As in")
	}
}

func TestAnEmptyScorecardHasPages(t *testing.T) {
	for _, write := range []func(*scorecard.Scorecard, *sensitivity.Study, ...string) ([]byte, error){HTML, Markdown} {
		data, err := write(&scorecard.Scorecard{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		wantAll(t, string(data), "Nothing here is scored")
	}
}

func TestOneSeedShowsNoConfidenceInterval(t *testing.T) {
	c := scorecard.Claim{Measured: new(2.0), CI: &[2]float64{2, 2}, Low: new(1.0), Seeds: 1}
	if got := numbers(c); got != "measured 2, interval ≥ 1" || c.CIText() != "–" {
		t.Errorf("%q, and in a table %q", got, c.CIText())
	}
}
