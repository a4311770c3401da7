package panel

import (
	"math"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
)

// fittedTable has a fit, and a variation that equals it. They halve b and barely move a.
func fittedTable() *table.Table {
	tab := levelsTable(1, 2)
	for _, name := range []string{"same", experiment.FitName} {
		tabletest.Add(tab, tabletest.Sweep{
			Variation: name, Axes: []experiment.Axis{tabletest.Numbers("n", "", 0, 1, 2)}, Measures: figuretest.Goodputs("a", "b"),
			Read: func(tabletest.Run) result.Reading { return result.Reading{Value: 1.01} },
		})
	}
	return tab
}

func TestAFitIsDrawnOnlyWhereItShowsSomethingNew(t *testing.T) {
	under := func(variation string) experiment.Plot {
		return experiment.Plot{X: "n", Y: []string{"b"}, Variation: variation}
	}
	control := fittedTable()
	control.Experiment.Claims = []experiment.Claim{{Control: &experiment.Control{Variation: experiment.FitName}}}
	for name, c := range map[string]struct {
		panels []*Panel
		fitAt  int
	}{
		"differs":       {mustPanels(t, fittedTable(), alongN("b"), alongN("a")), 2},
		"alike":         {mustPanels(t, fittedTable(), alongN("a")), -1},
		"declared":      {mustPanels(t, fittedTable(), alongN("b"), under(experiment.FitName)), -1},
		"shown already": {mustPanels(t, fittedTable(), alongN("b"), under("same")), -1},
		"a control":     {mustPanels(t, control, alongN("b")), -1},
	} {
		at := slices.IndexFunc(c.panels, func(p *Panel) bool { return p.plot.Small })
		if at != c.fitAt || (at >= 0 && (len(c.panels) != 3 || c.panels[at].title != "Our closest fit")) {
			t.Errorf("%s: the fit is panel %d of %d, want %d", name, at, len(c.panels), c.fitAt)
		}
	}
}

func TestValuesRelativeToALevelOrAMeasure(t *testing.T) {
	// Every seed scales all variants alike, so the ratio is certain: at 1 % loss it is (1+9)/(1+5).
	where := map[string][]string{"variant": {"westwood+"}, "rtt": {"200"}}
	p := mustPanels(t, figuretest.Sweep(), experiment.Plot{X: "loss", Y: []string{"goodput"}, Where: where, RelativeTo: "newreno"})[0]
	if d := p.datasets[0].lines[0][3]; math.Abs(d.Y-10.0/6) > 1e-9 || d.High-d.Low > 1e-9 || p.y.Label != "Goodput relative to NewReno" {
		t.Errorf("%s is %+v", p.y.Label, d)
	}
	p = mustPanels(t, levelsTable(4, 2), experiment.Plot{X: "n", Y: []string{"a"}, RelativeTo: "b"})[0]
	if d := p.datasets[0].lines[0][0]; d.Y != 2 {
		t.Errorf("4 over 2 is %+v", d)
	}
}

func TestTheScoredPanelIsMarkedAmongVariations(t *testing.T) {
	for measure, want := range map[string]bool{"a": false, "b": true} {
		svg, err := canvas.Render(canvas.Stack(Grid(mustPanels(t, fittedTable(), alongN(measure)), true)), canvas.PageWidth, "", canvas.SVG)
		words := figuretest.Texts(t, svg)
		if err != nil || slices.Contains(words, "Scored set-up") != want || slices.Contains(words, "Not scored") != want {
			t.Errorf("the figure of %s says %q: %v", measure, words, err)
		}
	}
}

func TestAPapersScoredPanelComesFirstAndLargest(t *testing.T) {
	varied := func(title string) experiment.Plot {
		return experiment.Plot{Title: title, X: "n", Y: []string{"b"}, Variation: "same"}
	}
	scored := alongN("b")
	scored.Title = "scored"
	for _, ofPaper := range []bool{true, false} {
		panels := mustPanels(t, fittedTable(), varied("one"), varied("two"), scored)
		svg, err := canvas.Render(canvas.Stack(Grid(panels, ofPaper)), canvas.PageWidth, "", canvas.SVG)
		if err != nil {
			t.Fatal(err)
		}
		words := figuretest.Texts(t, svg)
		first := slices.Index(words, "scored") < slices.Index(words, "one")
		if first != ofPaper || panels[0].small != ofPaper || panels[2].small || slices.Contains(words, "Not scored") != ofPaper {
			t.Errorf("of a paper: %v; the variation is small: %v; the words are %q", ofPaper, panels[0].small, words)
		}
	}
}
