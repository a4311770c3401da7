package study

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
)

// somePaper has claims in every band, in no order.
func somePaper(title string, claims, parameters int) Paper {
	p := Paper{Title: title, Draws: 64}
	for i := range claims {
		c := Claim{Name: fmt.Sprintf("fig%02d/claim-%d", i/3, i), Verdict: "reproduced"}
		c.Share = scorecard.Share{Inside: min(max(i*37%100-12, 0), 64), Draws: 64}
		if i%11 == 5 {
			c.Verdict, c.Missed = "deviates", true
		}
		if c.Share.Inside > 0 && c.Share.Band() != scorecard.NearlyAlways {
			c.DecidedBy = []string{[]string{"parameter0", "parameter1", Chance}[i%7%3]}
		}
		c.Explained = map[string]float64{Chance: 0.1}
		for j := range parameters {
			if j < 3 || (i/3+j)%4 == 0 {
				c.Explained[fmt.Sprint("parameter", j)] = float64(i*j%5) / 20
			}
		}
		for _, name := range c.DecidedBy {
			c.Explained[name] = 0.3 + float64(i%8)/10
		}
		p.Claims = append(p.Claims, c)
	}
	return p
}

// someCurve holds where the tick is short and the rate is low.
func someCurve(draws int) Curve {
	v := Curve{
		Title: "paper/fig01/gain", Quantity: "Goodput over Reno's", Unit: "ratio", Low: new(3.0), High: new(4.5), Reported: new(3.9), Scored: new(2.2),
		Settings: []Setting{
			{Name: "rate", Explained: 0.2, Unit: "Mb/s"},
			{Name: "tick", Explained: 0.7, Levels: []string{"10ms", "100ms", "500ms"}},
		},
	}
	for i := range draws {
		rate, tick := 1+3*float64(i*7%draws)/float64(draws-1), float64(i%3)
		v.Values = append(v.Values, 4.4-1.2*tick-0.4*rate)
		v.Settings[0].Values, v.Settings[1].Values = append(v.Settings[0].Values, rate), append(v.Settings[1].Values, tick)
	}
	v.Values[2] = math.NaN()
	return v
}

func studyPictures(t *testing.T, format canvas.Format, claims ...int) map[string][]byte {
	t.Helper()
	must := func(data []byte, err error) []byte {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	var papers []Paper
	for i, n := range claims {
		papers = append(papers, somePaper(fmt.Sprintf("Paper <%d>", i+1), n, n*2/5))
	}
	return map[string][]byte{
		"curve":    must(DrawCurve(someCurve(claims[0]), format)),
		"map":      must(DrawMap(papers[0], format)),
		"overview": must(DrawOverview(papers, format)),
	}
}

func TestStudyPicturesSayTheirCounts(t *testing.T) {
	pictures := studyPictures(t, canvas.SVG, 12, 25)
	for name, wanted := range map[string][]string{
		// Rates of 1, 1.8, 2.6 and 3.5 at the shortest tick give 4, 3.7, 3.3 and 3.02; no other tick reaches 3.
		"curve":    {"paper/fig01/gain holds in 4 of 12 set-ups", "4 of 4 inside", "0 of 4 inside", "no value (1)", "explains 70 %"},
		"map":      {"deviates", "0 of 64", "25 of 64", Chance},
		"overview": {"37 claims, each tried in 64 plausible set-ups", "Paper <2>", "34 reproduced", "3 deviate", "hold nearly"},
	} {
		words := figuretest.Texts(t, pictures[name])
		for _, want := range wanted {
			if !slices.Contains(words, want) {
				t.Errorf("the %s lacks %q: %q", name, want, words)
			}
		}
		figuretest.Golden(t, name+".svg", pictures[name])
	}
}

func TestALargeStudyStaysSmall(t *testing.T) {
	for name, svg := range studyPictures(t, canvas.SVG, 64, 55, 41, 40, 18) {
		if len(svg) > 50_000 {
			t.Errorf("the %s takes %d bytes", name, len(svg))
		}
	}
	studyPictures(t, canvas.PDF, 12)
}

func TestAMapKeepsEveryParameterThatDecides(t *testing.T) {
	p := somePaper("", 60, 45)
	p.Claims[0].DecidedBy = []string{"slight"}
	columns, leftOut := mapColumns(p.Claims)
	if !slices.Contains(columns, "slight") || leftOut != 46-maxMapColumns || columns[maxMapColumns] != Chance {
		t.Errorf("the columns are %q, without %d", columns, leftOut)
	}
}

func TestCurvesOfAwkwardValues(t *testing.T) {
	for _, values := range [][]float64{{math.NaN()}, {0, 0}, {0, 1, 2, 1e9}, {-1, math.Inf(1)}} {
		v := Curve{Values: values, Settings: []Setting{{Values: make([]float64, len(values)), Log: true}}}
		svg, err := DrawCurve(v, canvas.SVG)
		if err != nil || bytes.Contains(svg, []byte("9223372")) {
			t.Errorf("%v gives %v:\n%s", values, err, svg)
		}
	}
	if _, err := DrawCurve(Curve{Values: []float64{1}, Settings: []Setting{{Levels: []string{"a"}, Values: []float64{1}}}}, canvas.SVG); err == nil {
		t.Error("a level that does not exist was accepted")
	}
}
