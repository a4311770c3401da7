package scorecard

import (
	"reflect"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/model/experiment"
)

func merge(s *Scorecard, id string, names ...string) {
	paper, name, _ := strings.Cut(id, "/")
	var claims []Claim
	for _, n := range names {
		claims = append(claims, Claim{ID: id + "/" + n, Verdict: Reproduced})
	}
	s.Merge(Describe(&experiment.Experiment{Paper: experiment.Paper{ID: paper}, Name: name, Standing: experiment.Published}, "f.svg", nil), claims)
}

func TestMergeReplacesOneExperimentInAnyOrder(t *testing.T) {
	var a, b Scorecard
	merge(&a, "p/fig1", "z", "y")
	merge(&a, "p/fig10", "x")
	merge(&a, "p-q/fig1", "w")
	merge(&b, "p-q/fig1", "w")
	merge(&b, "p/fig1", "stale")
	merge(&b, "p/fig10", "x")
	merge(&b, "p/fig1", "z", "y")
	var ids []string
	for _, c := range b.Claims {
		ids = append(ids, c.ID)
	}
	if !reflect.DeepEqual(a, b) || strings.Join(ids, " ") != "p/fig1/z p/fig1/y p/fig10/x p-q/fig1/w" {
		t.Errorf("%q\n%+v\n%+v", ids, a, b)
	}
	data, err := a.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	if back, err := Parse(data); err != nil || !reflect.DeepEqual(*back, a) {
		t.Errorf("read back as %+v, %v", back, err)
	}
	if !strings.Contains(string(data), `"reported": null`) {
		t.Errorf("a blank is not null in %s", data)
	}
}

func TestParseSaysWhatIsWrong(t *testing.T) {
	for data, want := range map[string]string{
		"":                                 "line 1: unexpected end",
		"{\n\"format\": 1,\n<<<<":          "line 3: invalid character",
		`{}`:                               `no "format"`,
		`{"format": 2, "claims": "other"}`: "format 2",
		`{"format": 1, "claims": 3}`:       "claims cannot be a JSON number",
		`{"format": 1, "claims": [{"verdict": "good"}]}`:                  `unknown verdict "good"`,
		`{"format": 1, "claims": [{"id": "a/b/c", "verdict": "failed"}]}`: "none of its experiments",
	} {
		if _, err := Parse([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", data, err, want)
		}
	}
}

func TestScoresCountOnlyPublishedExperiments(t *testing.T) {
	var s Scorecard
	s.Merge(Experiment{ID: "p/a", Paper: "P", Published: true}, []Claim{
		{ID: "p/a/1", Verdict: Reproduced, Setup: experiment.Stated},
		{ID: "p/a/2", Verdict: Reproduced, Setup: experiment.Assumed},
		{ID: "p/a/3", Verdict: Reproduced, Setup: experiment.Calibrated},
		{ID: "p/a/4", Verdict: Deviates, Evidence: experiment.ByRun},
		{ID: "p/a/5", Verdict: Deviates, Evidence: experiment.Unexplained},
		{ID: "p/a/6", Verdict: Failed, Evidence: experiment.Unexplained},
		{ID: "p/a/7", Verdict: Outside},
	})
	s.Merge(Experiment{ID: "p/changed"}, []Claim{{ID: "p/changed/1", Verdict: Failed}})
	merge(&s, "q/unclaimed")
	want := Tally{Claims: 7, Stated: 1, Assumed: 1, Calibrated: 1, Deviates: 2, Unexplained: 1, Outside: 1, Failed: 1}
	if papers, total := s.Scores(); total != want || !reflect.DeepEqual(papers, []Score{{"p", "P", want}}) || s.Failed() != 2 {
		t.Errorf("%+v, total %+v, %d failed", papers, total, s.Failed())
	}
}

func TestAValueNearABoundShowsItsSide(t *testing.T) {
	for measured, want := range map[float64]string{0.999971: "0.999971", 0.912345: "0.9123", 28822.4: "28822"} {
		if got := (Claim{Low: new(1.0), Measured: &measured}).MeasuredText(); got != want {
			t.Errorf("%v reads %s, want %s", measured, got, want)
		}
	}
}
