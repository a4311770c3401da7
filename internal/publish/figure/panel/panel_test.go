package panel

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
)

func mustPanels(t *testing.T, tab *table.Table, plots ...experiment.Plot) []*Panel {
	t.Helper()
	tab.Experiment.Plots = plots
	panels, err := All(tab)
	if err != nil {
		t.Fatal(err)
	}
	return panels
}

func legendOf(p *Panel) []string {
	var all []string
	for _, e := range p.legendEntries() {
		all = append(all, e.Label)
	}
	return all
}

// levelsTable sweeps n over 0, 1 and 2. Measure a, b, … has the first, second, … value throughout.
func levelsTable(values ...float64) *table.Table {
	tab := tabletest.New(1)
	tabletest.Add(tab, tabletest.Sweep{
		Axes: []experiment.Axis{tabletest.Numbers("n", "", 0, 1, 2)}, Measures: figuretest.Goodputs("a", "b", "c")[:len(values)],
		Read: func(r tabletest.Run) result.Reading { return result.Reading{Value: values[r.Measure]} },
	})
	return tab
}

func alongN(y ...string) experiment.Plot { return experiment.Plot{X: "n", Y: y} }

func TestAnEmptyPopulationIsNotAMissingValue(t *testing.T) {
	for count, want := range [][]string{{"a", "b"}, {"a", "b", "no value"}} {
		tab := levelsTable(1, 2)
		first := &tab.Rows[0]
		first.Readings[0].Value = math.NaN()
		first.Point.Scenario.Measures[0].Flows = []string{"some"}
		first.Point.Scenario.Flows = []scenario.Flow{{Name: "some", Placement: scenario.Placement{Count: &count}}, {Name: "other"}}
		got := legendOf(mustPanels(t, tab, alongN("a", "b"))[0])
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Errorf("with %d flows the legend is %q, want %q", count, got, want)
		}
	}
}

func TestADatasetLooksLikeTheVariantItMeasures(t *testing.T) {
	tab := levelsTable(1, 2, 3)
	for _, row := range tab.Rows {
		s := row.Point.Scenario
		s.Flows = []scenario.Flow{{Name: "up", Variant: "vegas"}, {Name: "down", Variant: "reno"}}
		s.Measures[0].Flows, s.Measures[1].Estimator = []string{"up.2"}, "tibet"
	}
	datasets := mustPanels(t, tab, alongN("a", "b", "c"))[0].datasets
	want := fixedLooks.looksFor([]string{"vegas", "tibet", "c"})
	for i, set := range datasets {
		if set.look != want[i] {
			t.Errorf("%s looks like %+v, want %+v", set.label, set.look, want[i])
		}
	}
}

func TestSchemesDrawnTogetherDifferInColour(t *testing.T) {
	names := []string{"reno", "westwood", "Snoop", "ELN", "BA-TCP"}
	looks := fixedLooks.looksFor(names)
	for i, l := range looks {
		if _, ok := fixedLooks.variantIn(names[i]); !ok {
			t.Errorf("%s has no look of its own", names[i])
		}
		for j := range i {
			if l.colour.Distance(looks[j].colour) < 100 {
				t.Errorf("%s is near %s", names[i], names[j])
			}
		}
	}
}

func TestPanelsOfOneQuantityShareAScaleUnlessFarApart(t *testing.T) {
	p := mustPanels(t, levelsTable(1, 3, 100), alongN("a"), alongN("b"), alongN("c"))
	if p[0].y != p[1].y || p[0].y.Max < 3 || p[0].y.Max > 4 || p[2].y.Max < 100 {
		t.Errorf("the axes are %+v, %+v and %+v", p[0].y, p[1].y, p[2].y)
	}
}

func TestCoincidingLinesStayVisible(t *testing.T) {
	tab := levelsTable(1, 1.001, 1.002)
	tab.Rows[2].Readings[2].Value = 2 // c leaves the others at the last point
	p := mustPanels(t, tab, alongN("a", "b", "c"))[0]
	for i, want := range [][]int{{2, 1}, {1}, nil} {
		var depths []int
		for _, s := range p.hidden(i) {
			depths = append(depths, s.depth)
		}
		if radius := p.radiusAt(i, p.datasets[i].lines[0][0]); !slices.Equal(depths, want) || radius != markerRadius+nestingStep*vg.Length(2-i) {
			t.Errorf("line %d lies under %v others, want %v; its first marker has the radius %g", i, depths, want, radius)
		}
	}
	if radius := p.radiusAt(1, p.datasets[1].lines[0][2]); radius != markerRadius {
		t.Errorf("a marker that nothing covers has the radius %g", radius)
	}
	series, plot := figuretest.Series(), experiment.Plot{Y: []string{"cwnd"}}
	apart := len(mustPanels(t, series, plot)[0].hidden(0))
	series.Rows[2].Readings = series.Rows[0].Readings
	if together := len(mustPanels(t, series, plot)[0].hidden(0)); apart != 0 || together != 1 {
		t.Errorf("%d stretches of a series are hidden by another, and %d by its copy", apart, together)
	}
}

func TestAGuideIsDashedUnlikeEveryLineOfTheFigure(t *testing.T) {
	panels := mustPanels(t, figuretest.Sweep(), figuretest.Sweep().Experiment.Plots...)
	guide := panels[0].guideLine(0).Dashes
	for _, set := range slices.Concat(panels[0].datasets, panels[1].datasets) {
		if slices.Equal(set.look.dashes(), guide) {
			t.Errorf("%s has the guide's dashes, %v", set.label, guide)
		}
	}
}

func TestALogAxisGetsPointsInPlaceOfBars(t *testing.T) {
	if p := mustPanels(t, figuretest.Bars(), experiment.Plot{X: "variant", Y: []string{"alone"}, LogY: true})[0]; p.style != "points" {
		t.Errorf("the style is %s", p.style)
	}
}

func TestLegendsHoldNoStrayIdentifiers(t *testing.T) {
	p := mustPanels(t, figuretest.Series(), experiment.Plot{Y: []string{"sequence"}, Where: map[string][]string{"variant": {"reno"}}})[0]
	if got := legendOf(p); !slices.Equal(got, []string{"Reno (20 flows)"}) {
		t.Errorf("the legend is %q", got)
	}
	stream := tabletest.Names("stream", "ack", "reno")
	stream.Label = "Stream"
	for i, want := range []string{"Stream: ack", "Reno"} {
		if got := p.levelFactor(stream, stream.Levels[i]).label; got != want {
			t.Errorf("label %q, want %q", got, want)
		}
	}
}

func TestANewVariantGetsALookOfItsOwnForTheWholeFigure(t *testing.T) {
	tab := levelsTable(1, 2, 3)
	for _, row := range tab.Rows {
		s := row.Point.Scenario
		s.Flows = []scenario.Flow{{Name: "old", Variant: "westwood"}, {Name: "new", Variant: "westwood-next"}}
		s.Measures[0].Flows, s.Measures[1].Flows, s.Measures[2].Flows = []string{"old"}, []string{"new"}, []string{"new"}
	}
	panels := mustPanels(t, tab, alongN("a", "b"), alongN("c"))
	old, fresh, again := panels[0].datasets[0].look, panels[0].datasets[1].look, panels[1].datasets[0].look
	if fresh.colour.Distance(old.colour) < 100 || fresh.shape == old.shape || again != fresh {
		t.Errorf("beside %+v it looks like %+v, and alone like %+v", old, fresh, again)
	}
}

// mustDraw returns the SVG of a table's panels and their footnote.
func mustDraw(t *testing.T, tab *table.Table) []byte {
	t.Helper()
	panels := mustPanels(t, tab, tab.Experiment.Plots...)
	footnote := canvas.Paragraph(canvas.Regular(8, canvas.Muted), Footnote(tab.Experiment.Seeds, panels), canvas.ContentWidth)
	svg, err := canvas.Render(canvas.Stack(append(Grid(panels, false), footnote)), canvas.PageWidth, "", canvas.SVG)
	if err != nil {
		t.Fatal(err)
	}
	return svg
}
