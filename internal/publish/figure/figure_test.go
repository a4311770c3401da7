package figure

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
)

func mustDraw(t *testing.T, tab *table.Table, claims []scorecard.Claim, format canvas.Format) []byte {
	t.Helper()
	data, _, err := Draw(tab, claims, format)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestGolden(t *testing.T) {
	figuretest.Golden(t, "sweep.svg", mustDraw(t, figuretest.Sweep(), figuretest.Claims(), canvas.SVG))
	figuretest.Golden(t, "bars.svg", mustDraw(t, figuretest.Bars(), nil, canvas.SVG))
	figuretest.Golden(t, "series.svg", mustDraw(t, figuretest.Series(), figuretest.Claims()[2:3], canvas.SVG))
}

func TestPNGAndPDFAreRepeatable(t *testing.T) {
	for _, format := range []canvas.Format{canvas.PNG, canvas.PDF} {
		first := mustDraw(t, figuretest.Sweep(), figuretest.Claims(), format)
		if err := os.WriteFile(filepath.Join(t.ArtifactDir(), "sweep."+string(format)), first, 0o644); err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(first, mustDraw(t, figuretest.Sweep(), figuretest.Claims(), format)) {
			t.Errorf("two %s files differ", format)
		}
		if format == canvas.PDF && !bytes.HasPrefix(first, []byte("%PDF-")) {
			t.Error("not a PDF")
		}
		if size, err := png.DecodeConfig(bytes.NewReader(first)); format == canvas.PNG && (err != nil || size.Width != 1920) {
			t.Errorf("PNG of width %d: %v", size.Width, err)
		}
	}
	if _, _, err := Draw(figuretest.Sweep(), nil, "gif"); err == nil {
		t.Error("an unknown format was accepted")
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `<script>"&`
	tab := tabletest.New(1)
	tabletest.Add(tab, tabletest.Sweep{
		Axes: []experiment.Axis{tabletest.Names(name, name, "b\x00\xff\uffff😀")}, Measures: figuretest.Goodputs(name),
		Read: func(tabletest.Run) result.Reading { return result.Reading{Value: 1} },
	})
	tab.Experiment.Plots = []experiment.Plot{{X: name, Y: []string{name}}}
	tab.Experiment.Title, tab.Experiment.Note, tab.Experiment.Standing = name, name+"😀", experiment.Altered
	claims := []scorecard.Claim{{ID: "paper/fig01/" + name}}
	words := figuretest.Texts(t, mustDraw(t, tab, claims, canvas.SVG))
	if !slices.Contains(words, name) {
		t.Errorf("no text %q in %q", name, words)
	}
	mustDraw(t, tab, claims, canvas.PDF)
}

func BenchmarkSeriesSVG(b *testing.B) {
	tab := figuretest.Series()
	for b.Loop() {
		if _, _, err := Draw(tab, figuretest.Claims(), canvas.SVG); err != nil {
			b.Fatal(err)
		}
	}
}

func TestGoldenKinds(t *testing.T) {
	figuretest.Golden(t, "kinds.svg", mustDraw(t, figuretest.Grid(), nil, canvas.SVG))
}

func TestPlainHasItsWidthAndOnlyThePanels(t *testing.T) {
	for text, points := range map[string]float64{"column": 240, "Page": 504, "3.5in": 252, "8.5 cm": 240.9, "50mm": 141.7} {
		width, err := ParseWidth(text)
		if err != nil {
			t.Fatal(err)
		}
		svg, err := DrawPlain(figuretest.Grid(), width, canvas.SVG)
		if err != nil || !bytes.Contains(svg, fmt.Appendf(nil, `width="%gpt"`, points)) {
			t.Errorf("%s gives %.90s, %v", text, svg, err)
		}
		if words := strings.Join(figuretest.Texts(t, svg), " "); strings.Contains(words, "fig01") || strings.Contains(words, "seeds") || !strings.Contains(words, "No value") {
			t.Errorf("%s has the words %s", text, words)
		}
	}
	for _, text := range []string{"", "85", "mm", "49mm", "1e9in", "NaNmm", "-85mm", "85px"} {
		if width, err := ParseWidth(text); err == nil {
			t.Errorf("%q is taken for %v", text, width)
		}
	}
	pdf, err := DrawPlain(figuretest.Sweep(), Column, canvas.PDF)
	if fonts := bytes.Count(pdf, []byte("/FontFile2")); err != nil || fonts == 0 || fonts != bytes.Count(pdf, []byte("/Type /FontDescriptor")) {
		t.Errorf("%d fonts are embedded: %v", fonts, err)
	}
	picture, _ := DrawPlain(figuretest.Series(), Column, canvas.PNG)
	if size, err := png.DecodeConfig(bytes.NewReader(picture)); err != nil || size.Width != 640 {
		t.Errorf("PNG of width %d: %v", size.Width, err)
	}
}

func TestAPapersClaimShowsItsVerdictAndItsShare(t *testing.T) {
	words := strings.Join(figuretest.Texts(t, mustDraw(t, figuretest.Sweep(), figuretest.Claims(), canvas.SVG)), " ")
	for _, want := range []string{"reproduced", "3 of 64", "with the baseline against itself, in 13", "Weak: It holds with no gain at all."} {
		if !strings.Contains(words, want) {
			t.Errorf("the figure lacks %q: %s", want, words)
		}
	}
}

func TestAUsersFigureNamesItsProfileAndSpeaksOfNoPaper(t *testing.T) {
	tab := figuretest.Sweep()
	tab.Experiment = &experiment.Experiment{
		Paper: experiment.Paper{ID: experiment.Local}, Name: "mine", Seeds: 3, Plots: []experiment.Plot{{X: "loss", Y: []string{"goodput"}}},
	}
	for _, row := range tab.Rows {
		row.Point.Scenario.Profile, row.Point.Scenario.Flows = "classic", []scenario.Flow{{Variant: "reno"}}
	}
	claims := []scorecard.Claim{
		{ID: "local/mine/fast", Own: true, Low: new(1.0), Measured: new(2.0), Verdict: scorecard.Reproduced, Setup: experiment.Stated},
		{ID: "local/mine/fair", Own: true, Low: new(1.0), Measured: new(0.5), Verdict: scorecard.Failed, Setup: experiment.Stated},
	}
	words := strings.ToLower(strings.Join(figuretest.Texts(t, mustDraw(t, tab, claims, canvas.SVG)), " "))
	for phrase, want := range map[string]bool{
		"passes": true, "fails": true, "tcp profile: classic.": true,
		"published": false, "reproduced": false, "reported": false, "scored": false, "stated": false, "holds in": false,
	} {
		if strings.Contains(words, phrase) != want {
			t.Errorf("has %q: %v, want %v, in %s", phrase, !want, want, words)
		}
	}
}
