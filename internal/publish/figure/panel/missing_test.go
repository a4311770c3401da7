package panel

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
)

func valuesTable(plot experiment.Plot, values ...float64) *table.Table {
	tab := tabletest.New(1)
	tabletest.Add(tab, tabletest.Sweep{
		Axes: []experiment.Axis{tabletest.Numbers("n", "", []float64{0, 1, 20}[:len(values)]...)}, Measures: figuretest.Goodputs("g"),
		Read: func(r tabletest.Run) result.Reading { return result.Reading{Value: values[r.Levels[0]]} },
	})
	plot.X, plot.Y = "n", []string{"g"}
	tab.Experiment.Plots = []experiment.Plot{plot}
	return tab
}

func TestAwkwardValuesLandInsideTheFrame(t *testing.T) {
	for _, values := range [][]float64{{0}, {5}, {0, 0, 0}, {-2, -2}, {-1, 0, 3}, {1e-9, 1, 1e12}, {1, 1 + 1e-15}, {0, 7, math.NaN()}, {1, math.Inf(1)}} {
		for _, plot := range []experiment.Plot{{}, {LogX: true, LogY: true}, {Style: "bars"}, {Style: "bars", LogY: true}} {
			tab := valuesTable(plot, values...)
			figuretest.Texts(t, mustDraw(t, tab))
			p, _ := newPanel(tab, tab.Experiment.Plots[0])
			for _, d := range p.datasets[0].lines[0] {
				if x, y := p.x.Position(d.X), p.y.Position(d.Y); d.Known() && !(x >= 0 && x <= 1 && y >= 0 && y <= 1) {
					t.Errorf("%v, %+v: %v lies at %g, %g", values, plot, d, x, y)
				}
			}
		}
	}
}

func TestWhatIsMissingCostsOnlyItself(t *testing.T) {
	noSamples, noSeries, noFlow, noMeasure := figuretest.Series(), figuretest.Series(), figuretest.Series(), figuretest.Sweep()
	noSamples.Rows[0].Readings[0].Series[0].Points = nil
	noSeries.Rows[0].Readings[0].Series = nil
	noFlow.Rows[2].Readings[2].Series[7].Points = nil
	noMeasure.Experiment.Plots[1].Y = []string{"other"}
	for _, c := range []struct {
		tab  *table.Table
		want string
	}{
		{noSamples, "2: No value for Reno."},
		{noSeries, "2: No value for Reno."},
		{noFlow, "3: No value for 1 of Westwood (20 flows)."},
		{noMeasure, `2: Not drawn: these runs have no other.`},
		{valuesTable(experiment.Plot{}, math.NaN()), `1: Not drawn: no value for "g".`},
		{valuesTable(experiment.Plot{Where: map[string][]string{"n": {"7"}}}, 1), `1: Not drawn: these runs have no g.`},
	} {
		if got := Gaps(c.tab); !slices.Equal(got, []string{"paper/fig01: plot " + c.want}) {
			t.Errorf("the gaps are %q, want %q", got, c.want)
		}
		if !slices.Contains(figuretest.Texts(t, mustDraw(t, c.tab)), c.want[3:]) {
			t.Errorf("the figure does not say %q", c.want)
		}
	}
	if got := legendOf(mustPanels(t, noSamples, noSamples.Experiment.Plots...)[1]); !slices.Equal(got, []string{"Westwood"}) {
		t.Errorf("the panel keeps %q", got)
	}
	if _, err := All(tabletest.New(1)); err == nil || !strings.Contains(err.Error(), "has no measure") {
		t.Errorf("an experiment without measures gives %v", err)
	}
}

func TestAMeasureMayBeAbsentAtSomePoints(t *testing.T) {
	tab := tabletest.New(1)
	tabletest.Add(tab, tabletest.Sweep{
		Axes:     []experiment.Axis{tabletest.Numbers("n", "", 0, 1, 2)},
		Measures: figuretest.Goodputs("reno", "tibet"),
		Read:     func(tabletest.Run) result.Reading { return result.Reading{Value: 1} },
	})
	for row, only := range map[int]string{0: "tibet", 2: "reno"} {
		tab.Rows[row].Point.Scenario.Measures = figuretest.Goodputs(only)
		tab.Rows[row].Readings = tab.Rows[row].Readings[:1]
	}
	p, err := newPanel(tab, experiment.Plot{X: "n", Y: []string{"reno", "tibet"}})
	if err != nil {
		t.Fatal(err)
	}
	got := map[string][2]float64{}
	for _, line := range p.datasets {
		points := line.lines[0]
		got[line.factors[0].key] = [2]float64{points[0].X, points[len(points)-1].X}
	}
	if got["tibet"] != [2]float64{0, 1} || got["reno"] != [2]float64{1, 2} {
		t.Errorf("the lines span %v, want tibet from 0 to 1 and reno from 1 to 2", got)
	}
	if p := panelOrGap(tab, experiment.Plot{X: "n", Y: []string{"reno", "other"}}); !slices.Equal(p.gaps, []string{"These runs have no other."}) {
		t.Errorf("a measure that no point has gives %q", p.gaps)
	}
}

func TestVariantsAreFoundByName(t *testing.T) {
	for name, want := range map[string]string{
		"reno": "reno", "NewReno": "newreno", "WestwoodPlus": "westwood+", "westwood+ goodput": "westwood+", "westwood2": "westwood2",
		"renoShare": "reno", "sack.3": "sack", "westwood-ucla-newreno": "westwood-ucla-newreno", "packetPair": "packet-pair", "reverse": "", "before": "", "": "",
	} {
		if got, _ := fixedLooks.variantIn(name); got.name != want {
			t.Errorf("%q is %q, want %q", name, got.name, want)
		}
	}
}

func TestLooksAreDistinctAndVariantsKeepTheirs(t *testing.T) {
	names := strings.Fields("a b c d e f g h i j k l m n o p q r s t reno")
	for _, v := range fixedLooks {
		names = append(names, v.name)
	}
	looks := fixedLooks.looksFor(names)
	for i, l := range looks {
		if slices.Index(looks, l) != i {
			t.Errorf("%s looks like %s", names[i], names[slices.Index(looks, l)])
		}
		if v, ok := fixedLooks.variantIn(names[i]); ok && (l.colour != v.colour || l.shape != v.shape) {
			t.Errorf("%s lost its look", names[i])
		}
	}
}
