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
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/chart"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
)

func TestLimitsSayWhatTheyCutOff(t *testing.T) {
	for _, c := range []struct {
		plot     experiment.Plot
		min, max float64
		legend   []string
	}{
		{experiment.Plot{YMin: new(0.0), YMax: new(100.0)}, 0, 100, nil},
		{experiment.Plot{YMin: new(6.0), YMax: new(50.0)}, 6, 50, []string{"cut off at 50", "cut off below 6"}},
		{experiment.Plot{YMin: new(6.0), YMax: new(50.0), LogY: true}, 6, 50, []string{"cut off at 50", "cut off below 6"}},
		{experiment.Plot{XMin: new(0.5)}, 0, 10.5, []string{"not shown before 0.5"}}, // the hidden 90 sets no scale
		{experiment.Plot{XMax: new(5.0), YMin: new(6.0), YMax: new(95.0)}, 6, 95, []string{"not shown after 5"}},
		{experiment.Plot{XMin: new(30.0)}, 0, 1.05, []string{"not shown before 30"}},
		{experiment.Plot{YMax: new(0.0)}, -1, 0, []string{"cut off at 0"}},
	} {
		tab := valuesTable(c.plot, 90, 10, 5)
		p := mustPanels(t, tab, tab.Experiment.Plots...)[0]
		if got := legendOf(p); p.y.Min != c.min || p.y.Max != c.max || !slices.Equal(got, c.legend) {
			t.Errorf("y runs from %g to %g with %q, want %g to %g with %q", p.y.Min, p.y.Max, got, c.min, c.max, c.legend)
		}
		figuretest.Texts(t, mustDraw(t, tab))
	}
}

// seedsTable has a flat series at the height of its seed, and a goodput for each seed.
func seedsTable(plot experiment.Plot, goodput ...float64) *table.Table {
	tab := tabletest.New(len(goodput))
	tab.Experiment.Plots = []experiment.Plot{plot}
	tabletest.Add(tab, tabletest.Sweep{
		Measures: append(figuretest.Goodputs("g"), scenario.Measure{Name: "w", Of: "cwnd", Stat: "series"}),
		Read: func(r tabletest.Run) result.Reading {
			if r.Measure == 0 {
				return result.Reading{Value: goodput[r.Seed-1]}
			}
			return result.Reading{Value: math.NaN(), Series: []result.Series{figuretest.Course("", 2, func(int) int { return r.Seed })}}
		},
	})
	return tab
}

func TestTheTypicalRunIsDrawnNamedAndStored(t *testing.T) {
	plot := experiment.Plot{Y: []string{"w"}, Typical: "g"}
	tab := seedsTable(plot, 9, math.NaN(), 1, 4, 7)
	p := mustPanels(t, tab, plot)[0]
	want := "The median run of 5 by goodput: seed 4 with 4 Mb/s (seeds span 1 to 9, 1 without a value)."
	if y := p.datasets[0].lines[0][0].Y; y != 4 || !slices.Equal(p.notes, []string{want}) {
		t.Errorf("seed %g is drawn, with %q", y, p.notes)
	}
	if got := string(tab.CSV()[1].Data); got != "seed,measure,time_s,value_segments\n4,w,0,4\n4,w,50,4\n" {
		t.Errorf("the series file is\n%s", got)
	}
	if strings.Contains(string(mustDraw(t, tab)), "the first of") {
		t.Error("the figure speaks of the first seed")
	}
}

func TestWhiskersCanSpanTheSeeds(t *testing.T) {
	plot := experiment.Plot{Y: []string{"g"}, Spread: "range"}
	p := mustPanels(t, seedsTable(plot, 9, 1, 2), plot)[0]
	if d := p.datasets[0].lines[0][0]; d != (chart.Datum{X: 0, Y: 4, Low: 1, High: 9}) || !slices.Contains(legendOf(p), "least to greatest seed") {
		t.Errorf("%+v is drawn, with %q", d, legendOf(p))
	}
}
