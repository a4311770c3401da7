package sensitivity

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/model/experiment"
)

// setting gives the number of each parameter by name: the index of a choice, or a place in an interval.
type setting map[string]float64

// made returns an experiment with the switches a to h and the interval x, whose claims hold from 0 up.
func made(paper, name string, claims int) *experiment.Experiment {
	e := &experiment.Experiment{Paper: experiment.Paper{ID: paper}, Name: name, Seeds: 5, Averaged: 1}
	for _, name := range strings.Fields("a b c d e f g h") {
		e.Ranges = append(e.Ranges, experiment.Range{
			Name: name, Key: name, Choices: []string{"off", "on"}, Declared: experiment.Value{Text: "off"},
			Data: []json.RawMessage{[]byte(`"off"`), []byte(`"on"`)},
		})
	}
	e.Ranges = append(e.Ranges, experiment.Range{Name: "x", Key: "x", To: 1, Declared: experiment.Value{Text: "0"}})
	for i := range claims {
		e.Claims = append(e.Claims, experiment.Claim{Name: fmt.Sprint("c", i), Low: new(0.0)})
	}
	return e
}

func settingOf(t Redraw) setting {
	s := setting{}
	for key, v := range t.Values {
		s[key] = v.Number + float64(v.Choice)
	}
	return s
}

func run(e *experiment.Experiment, values func(setting) []float64) *Draws {
	d := NewDraws(e, 64)
	for draw := range d.Outcomes {
		claims := values(settingOf(d.Redraw(draw)))
		d.Record(draw, Outcome{Claims: claims, Identical: make([]float64, len(claims))})
	}
	return d
}

func TestStudiesWhoseAnswerIsKnown(t *testing.T) {
	const studies = 40
	for _, c := range []struct {
		name  string
		value func(s setting, noise float64) float64
		want  []string // any of these
		least int      // of the studies
	}{
		{"one decides", func(s setting, noise float64) float64 { return s["c"] - 0.5 + noise/10 }, []string{"depends c "}, 38},
		{"one decides, in noise", func(s setting, noise float64) float64 { return s["c"] - 0.5 + noise/2 }, []string{"depends c "}, 36},
		{"an interval decides", func(s setting, _ float64) float64 { return s["x"] - 0.4 }, []string{"depends x "}, 36},
		{"its far end decides", func(s setting, _ float64) float64 { return s["x"] - 0.97 }, []string{"depends x "}, 36},
		{"both are needed", func(s setting, _ float64) float64 { return s["a"]*s["b"] - 0.5 }, []string{"depends a b", "depends b a"}, 38},
		{"neither matters alone", func(s setting, _ float64) float64 { return math.Abs(s["a"]-s["b"]) - 0.5 }, []string{"depends a b", "depends b a"}, 36},
		{"chance decides", func(_ setting, noise float64) float64 { return noise }, []string{"depends chance "}, 36},
		{"it always holds", func(s setting, _ float64) float64 { return s["a"] }, []string{"robust  "}, studies},
		{"it never holds", func(s setting, _ float64) float64 { return -1 - s["a"] }, []string{"out-of-reach  "}, studies},
		{"no value is outside", func(s setting, _ float64) float64 { return math.Sqrt(s["d"] - 1) }, []string{"depends d "}, studies},
	} {
		found := map[string]int{}
		right := 0
		for study := range studies {
			random := rand.New(rand.NewPCG(uint64(study), 1))
			got := run(made(fmt.Sprint("p", study), "r", 1), func(s setting) []float64 { return []float64{c.value(s, random.NormFloat64())} }).Claims()[0]
			answer := fmt.Sprint(got.Class, " ", got.DecidedBy, " ", got.With)
			found[answer]++
			if slices.Contains(c.want, answer) {
				right++
			}
		}
		t.Log(c.name, found)
		if right < c.least {
			t.Errorf("%s: %v, want %q", c.name, found, c.want)
		}
	}
}

func TestDrawsAreStratified(t *testing.T) {
	c := run(made("p", "r", 1), func(s setting) []float64 { return []float64{s["x"] - 0.25} }).Claims()[0]
	if c.Holds != 0.75 || math.Abs(c.Range[0]+0.2) > 0.02 || math.Abs(c.Range[1]-0.7) > 0.02 || c.Settings[0].Inside != 0 || c.Settings[3].Inside != 16 {
		t.Errorf("%+v in %v", c, c.Range)
	}
	alone := made("p", "other", 1)
	alone.Ranges = alone.Ranges[8:]
	if !slices.Equal(NewDraws(alone, 64).Settings[0], NewDraws(made("p", "r", 1), 64).Settings[8]) {
		t.Error("a parameter has other values in another result of its paper")
	}
}

func fitOf(t *testing.T, results ...func(setting) []float64) string {
	t.Helper()
	s := Search{Width: 6}
	for i, values := range results {
		e := made("p", fmt.Sprint("r", i), len(values(setting{})))
		s.Paper, s.Draws = append(s.Paper, e), append(s.Draws, run(e, values))
	}
	s.Try = func(redraws []Redraw) (outcomes []Outcome, _ error) {
		for _, r := range redraws {
			outcomes = append(outcomes, Outcome{Claims: results[slices.Index(s.Paper, r.Experiment)](settingOf(r))})
		}
		return outcomes, nil
	}
	p, err := s.Run()
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(p.FitText(), p.Scored, p.Inside, p.LeftOut)
}

func TestBestFit(t *testing.T) {
	needs := func(claims ...string) func(setting) []float64 {
		return func(s setting) (values []float64) {
			for _, switches := range claims {
				value := 0.5
				for _, name := range switches {
					value += s[string(name)] - 1
				}
				values = append(values, value)
			}
			return values
		}
	}
	for want, got := range map[string]string{
		"[a=on b=on] 1 4 4":      fitOf(t, needs("ab"), needs("ab"), needs("ab", "")),
		"[] 3 3 3":               fitOf(t, needs(""), needs(""), needs("")),
		"[c=on] 2 4 2":           fitOf(t, needs("c", "c"), needs(""), needs("")), // a fit to one result alone does not count when that is left out
		"[a=on b=on c=on] 0 9 9": fitOf(t, needs("a", "b", "c"), needs("a", "b", "c"), needs("a", "b", "c", "d")),
		"[] 0 0 0":               fitOf(t, needs("a"), needs("a")), // two results make nothing paper-wide
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestStoredForms(t *testing.T) {
	d := run(made("p", "r", 2), func(s setting) []float64 { return []float64{s["a"] - 0.5, math.NaN()} })
	study := &Study{Format: Format, Claims: d.Claims(), Papers: []Paper{}, Results: []Result{{"p/r", "1"}}}
	data, err := study.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	if read, err := Parse(data); err != nil || !reflect.DeepEqual(read, study) {
		t.Errorf("read %+v (%v), wrote %+v", read, err, study)
	}
	if rows, err := ParseRows(MarshalRows(d.Rows())); err != nil || !reflect.DeepEqual(rows, d.Rows()) || len(rows) != 128 {
		t.Errorf("read %d rows (%v)", len(rows), err)
	}
	for text, want := range map[string]string{
		"{\n\"format\": 1,,": "line 2", `{"format": 2, "claims": 5}`: "upgrade", `{}`: "no \"format\"",
		`{"format": 1, "claims": [{"id": "p/r/c", "class": "fine"}]}`: "no sound class",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestAStudyFollowsFromItsStoredDraws(t *testing.T) {
	e := made("p", "r", 2)
	e.Claims[0].Low, e.Claims[0].Identical = new(1.0), &experiment.Control{Variation: "same"}
	// Both values round to the bound, but only one lies inside.
	d := run(e, func(s setting) []float64 { return []float64{1 + (s["a"]-0.5)*1e-9, s["x"] - 0.5} })
	restored := NewDraws(e, 64)
	restored.Restore(&Study{Rows: d.Rows()})
	if got := restored.Claims(); !reflect.DeepEqual(got, d.Claims()) || got[0].Holds != 0.5 {
		t.Errorf("restored %+v, ran %+v", got, d.Claims())
	}
}

func TestAControlIsAlikeUnlessItDiffersBeyondChance(t *testing.T) {
	e := made("p", "r", 1)
	e.Claims[0].Identical = &experiment.Control{Variation: "same"}
	// With no draw against it, a lead of five draws has a chance of 2/32, and one of six of 2/64.
	for lead, alike := range map[int]bool{0: true, 5: true, 6: false} {
		d := NewDraws(e, 64)
		for draw := range d.Outcomes {
			d.Record(draw, Outcome{Claims: []float64{float64(9 - draw)}, Identical: []float64{float64(9 + lead - draw)}})
		}
		if share := d.Claims()[0].Share(); share.Inside != 10 || *share.Identical != 10+lead || share.Alike != alike {
			t.Errorf("a lead of %d gives: %s; %s", lead, share.Text(), share.IdenticalText())
		}
	}
}

func TestFindingsAreHeldToTheDraws(t *testing.T) {
	d := run(made("p", "r", 2), func(s setting) []float64 { return []float64{4*s["a"] - 1, 2} })
	study := &Study{Claims: d.Claims(), Rows: d.Rows()}
	first, on := []string{"r/c0"}, map[string][]string{"a": {"on"}}
	for want, count := range map[string]experiment.Count{
		"":                           {Claims: first, Where: on, AtLeast: 1},
		"r/c0 counts 32 of 64 draws": {Claims: first, AtMost: new(0.4)},
		"r/c0 counts 0 of 32 draws":  {Claims: first, Where: on, Over: "r/c1", Above: new(1.6), AtLeast: 0.5},
		"r/c0 has no such draws":     {Claims: first, Identical: true},
		"r/c9 is not in the study":   {Claims: []string{"r/c9"}},
	} {
		if got := strings.Join(study.Contradictions("p", experiment.Finding{Rests: []experiment.Count{count}}), "; "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
