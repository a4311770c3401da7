package panel

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
)

func gridPanel(t *testing.T, i int) *Panel {
	t.Helper()
	tab := figuretest.Grid()
	p, err := newPanel(tab, tab.Experiment.Plots[i])
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestHeatmapPutsEachMeanOnItsTile(t *testing.T) {
	p := gridPanel(t, 0)
	if got := labels(p.rows); got != "10, 20, 40, 80" {
		t.Errorf("the rows are %s", got)
	}
	facets := p.facets()
	if len(facets) != 2 || facets[1].title != "Westwood" || p.y.Min != 2 || p.y.Max != 12 {
		t.Fatalf("%d facets, with colours from %g to %g", len(facets), p.y.Min, p.y.Max)
	}
	for more, f := range facets {
		for _, row := range f.datasets {
			for _, d := range row.lines[0] {
				if want := p.rows[row.row].number/10 + p.categories[int(d.X)].number + float64(more); d.Known() && d.Y != want {
					t.Errorf("%s, row %d: %v, want %g", f.title, row.row, d, want)
				}
			}
		}
	}
}

func TestScatterFollowsTheLastNumberAndNamesWhatIsMissing(t *testing.T) {
	p := gridPanel(t, 1)
	reno := p.datasets[0]
	for i, buffer := range []float64{10, 20, 40, 80} {
		d, s := reno.lines[0][i], reno.points[i]
		if margin := 4.3027 / math.Sqrt(3); d.X != buffer || d.Y != buffer/10+1 || s.level.number != buffer || math.Abs(s.across.High-buffer-margin) > 1e-3 {
			t.Errorf("buffer %g lies at %v, %v", buffer, d, s)
		}
	}
	if want := []string{"No value for Westwood, flows 1, buffer 80 packets, goodput."}; !slices.Equal(p.gaps, want) {
		t.Errorf("the gaps are %q", p.gaps)
	}
}

func TestAFormulaHasACurveForEachLevelThatItUses(t *testing.T) {
	p := gridPanel(t, 2)
	if len(p.curves[0]) != 3 {
		t.Fatalf("%d curves", len(p.curves[0]))
	}
	for _, d := range p.sampleCurve(p.curves[0][2]) {
		if math.Abs(d.Y-d.X/10-4) > 1e-9 {
			t.Errorf("the curve for 4 flows passes %v", d)
		}
	}
	for text, gaps := range map[string]int{"x": 0, "1 / (x - 20)": 0, "sqrt(-x)": 1, "1 / 0": 1} {
		tab := figuretest.Grid()
		tab.Experiment.Plots = tab.Experiment.Plots[2:3]
		tab.Experiment.Plots[0].Guides[0].Formula = text
		if p := panelOrGap(tab, tab.Experiment.Plots[0]); len(p.curves[0]) != 1 || len(p.gaps) != gaps {
			t.Errorf("%s gives %d curves and the gaps %q", text, len(p.curves[0]), p.gaps)
		}
		figuretest.Texts(t, mustDraw(t, tab))
	}
}

func TestOrderedLevelsGetLighter(t *testing.T) {
	datasets := gridPanel(t, 3).datasets
	slices.SortFunc(datasets, func(a, b *dataset) int { return int(a.factors[1].number - b.factors[1].number) })
	last := 0.0
	for _, line := range datasets {
		c := line.look.colour.Alpha(0xff)
		light := 0.2126*float64(c.R) + 0.7152*float64(c.G) + 0.0722*float64(c.B)
		if light < last+20 {
			t.Errorf("%s has lightness %.0f, after %.0f", line.label, light, last)
		}
		last = light
	}
}

func TestAwkwardValuesInNewKinds(t *testing.T) {
	for _, values := range [][]float64{{0}, {0, 0, 0}, {-2, -2}, {-1, 0, 3}, {1e-9, 1, 1e12}, {1, 1 + 1e-15}, {0, 7, math.NaN()}, {1, math.Inf(1)}} {
		tab := tabletest.New(1)
		tabletest.Add(tab, tabletest.Sweep{
			Axes:     []experiment.Axis{tabletest.Names("<a>", "<b>"), tabletest.Numbers("n", "", []float64{0, 1, 20}[:len(values)]...)},
			Measures: figuretest.Goodputs("g"), Read: func(r tabletest.Run) result.Reading { return result.Reading{Value: values[r.Levels[1]]} },
		})
		for _, log := range []bool{false, true} {
			tab.Experiment.Plots = []experiment.Plot{
				{Style: "heatmap", X: "n", Rows: "<a>", Y: []string{"g"}, LogY: log}, {Style: "scatter", X: "g", Y: []string{"g"}, LogX: log, LogY: log},
			}
			if words := strings.Join(figuretest.Texts(t, mustDraw(t, tab)), " "); strings.Contains(words, "Not drawn") || strings.Contains(words, "NaN") {
				t.Errorf("%v: %s", values, words)
			}
		}
	}
}
