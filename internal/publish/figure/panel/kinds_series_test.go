package panel

import (
	"math"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/chart"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
	"github.com/westbench/westbench/netsim/units"
)

// uniformTable spreads the values of seed 1 evenly over 0 to 1, and those of seed 2 over 1 to 2, for both variants.
func uniformTable(n int) *table.Table {
	tab := tabletest.New(2)
	tabletest.Add(tab, tabletest.Sweep{
		Axes: []experiment.Axis{tabletest.Names("variant", "reno", "sack")}, Measures: []scenario.Measure{{Name: "time", Of: "completion", Across: "cdf"}},
		Read: func(tabletest.Run) result.Reading { return result.Reading{Value: math.NaN()} },
	})
	for _, row := range tab.Rows {
		var s result.Series
		for i := range n {
			share := float64(i+1) / float64(n)
			s.Points = append(s.Points, result.Point{At: units.Seconds(float64(row.Seed-1) + share), Value: share})
		}
		row.Readings[0].Series = []result.Series{s}
	}
	return tab
}

func TestCDFPoolsTheSeedsInVisibleSteps(t *testing.T) {
	for _, n := range []int{1, 3, 1000} {
		for _, plot := range []experiment.Plot{{}, {YMin: new(0.99)}, {LogX: true, LogY: true}} {
			plot.Style, plot.Y = "cdf", []string{"time"}
			tab := uniformTable(n)
			p := mustPanels(t, tab, plot)[0]
			line := p.datasets[0].lines[0]
			for i := len(line) - 1; i > 0; i -= 2 {
				if top := line[i]; math.Abs(top.Y-top.X/2) > 1e-9 || line[i-1].X != top.X {
					t.Fatalf("%d values: a step ends at %v", n, top)
				}
			}
			if last := line[len(line)-1]; last.X != 2 || last.Y != 1 || (plot.YMin == nil && !plot.LogY && len(line) > 804) {
				t.Errorf("%d values: %d corners end at %v", n, len(line), last)
			}
			if len(p.hidden(0)) == 0 {
				t.Errorf("%d values: Reno's line is lost under SACK's", n)
			}
			figuretest.Texts(t, mustDraw(t, tab))
		}
	}
}

func TestPacketsHaveAFacetForEachRunAndNoDropIsNoGap(t *testing.T) {
	tab := tabletest.New(1)
	tabletest.Add(tab, tabletest.Sweep{
		Axes:     []experiment.Axis{tabletest.Names("variant", "reno", "sack")},
		Measures: []scenario.Measure{{Name: "lost", Of: "dropSequence", Stat: "series"}, {Name: "sent", Of: "sentSequence", Stat: "series"}},
		Read: func(r tabletest.Run) result.Reading {
			if r.Measure == 0 && r.Levels[0] == 0 {
				return result.Reading{Value: math.NaN()}
			}
			return result.Reading{Value: math.NaN(), Series: []result.Series{figuretest.Course("", 1+50000*r.Measure, func(i int) int { return i })}}
		},
	})
	p := mustPanels(t, tab, experiment.Plot{Style: "packets", Y: []string{"lost", "sent"}})[0]
	facets := p.facets()
	if len(facets) != 2 || len(facets[0].datasets) != 1 || facets[1].title != "SACK" || p.gaps != nil {
		t.Fatalf("%d facets, and the gaps %q", len(facets), p.gaps)
	}
	if top := facets[1].datasets[1]; top.mark.quantity != "dropSequence" || !slices.Equal(legendOf(p), []string{"lost", "sent"}) {
		t.Errorf("%s lies on top, and the legend is %q", top.mark.quantity, legendOf(p))
	}
	if size := len(mustDraw(t, tab)); size > 100_000 {
		t.Errorf("100,000 packets take %d bytes", size)
	}
}

func TestATrajectoryPairsSamplesByTime(t *testing.T) {
	across := []result.Point{{At: 1, Value: 10}, {At: 3, Value: 30}}
	up := []result.Point{{At: 0, Value: 1}, {At: 1, Value: 2}, {At: 2, Value: 3}, {At: 4, Value: 4}}
	if got, want := pairByTime(across, up), []chart.Datum{chart.At(10, 2), chart.At(10, 3), chart.At(30, 4)}; !slices.Equal(got, want) {
		t.Errorf("the path is %v, want %v", got, want)
	}
	p := mustPanels(t, figuretest.Series(), experiment.Plot{Style: "scatter", X: "ssthresh", Y: []string{"cwnd"}})[0]
	if len(p.datasets) != 2 || p.datasets[1].lines[0][18] != chart.At(15, 16) || p.x.Label != "Window (segments)" {
		t.Errorf("%d paths along %q, with the gaps %q", len(p.datasets), p.x.Label, p.gaps)
	}
}
