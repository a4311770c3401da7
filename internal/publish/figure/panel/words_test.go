package panel

import (
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
)

func TestAnAxisOrItsLegendNamesTheStatistic(t *testing.T) {
	tab := tabletest.New(1)
	tabletest.Add(tab, tabletest.Sweep{
		Axes: []experiment.Axis{tabletest.Numbers("n", "", 0, 1)},
		Measures: []scenario.Measure{
			{Name: "mean", Of: "delay"}, {Name: "tail", Of: "delay", Stat: "p99.9"}, {Name: "p1", Of: "delay", Stat: "p1"},
			{Name: "slow", Of: "completion", Across: "p12"}, {Name: "both", Of: "delay", Stat: "p92", Across: "max"},
		},
		Read: func(r tabletest.Run) result.Reading { return result.Reading{Value: float64(1 + r.Measure)} },
	})
	for _, c := range []struct {
		y      []string
		axis   string
		legend []string
	}{
		{[]string{"mean"}, "Delay (ms)", nil},
		{[]string{"tail"}, "Delay, 99.9th percentile (ms)", nil},
		{[]string{"slow"}, "Transfer time, 12th percentile over the flows (s)", nil},
		{[]string{"both"}, "Delay, 92nd percentile, maximum over the flows (ms)", nil},
		{[]string{"mean", "tail", "p1"}, "Delay (ms)", []string{"mean", "tail (99.9th percentile)", "1st percentile"}},
	} {
		if p := mustPanels(t, tab, alongN(c.y...))[0]; p.y.Label != c.axis || !slices.Equal(legendOf(p), c.legend) {
			t.Errorf("%q has the axis %q and the legend %q", c.y, p.y.Label, legendOf(p))
		}
	}
	if p := mustPanels(t, tab, experiment.Plot{Style: "scatter", X: "tail", Y: []string{"mean"}})[0]; p.x.Label != "Delay, 99.9th percentile (ms)" {
		t.Errorf("a scatter has the horizontal axis %q", p.x.Label)
	}
}

func TestLevelsAreShownInWords(t *testing.T) {
	tab := tabletest.New(1)
	tabletest.Add(tab, tabletest.Sweep{
		Axes: []experiment.Axis{tabletest.Names("filter", "false", "true"), tabletest.Names("stream", "ack", "sent")}, Measures: figuretest.Goodputs("g"),
		Read: func(tabletest.Run) result.Reading { return result.Reading{Value: 1} },
	})
	p := mustPanels(t, tab, experiment.Plot{X: "filter", Y: []string{"g"}, Names: map[string]string{"ack": "From ACKs"}})[0]
	if labels(p.categories) != "off, on" || !slices.Equal(legendOf(p), []string{"From ACKs", "sent"}) {
		t.Errorf("the bars are %q and the legend is %q", labels(p.categories), legendOf(p))
	}
}

func TestNoTwoLinesOfAPanelAreAlike(t *testing.T) {
	var names []string
	for _, v := range fixedLooks {
		names = append(names, v.name)
	}
	looks := fixedLooks.looksFor(names)
	for i, l := range looks {
		for j, other := range looks[:i] {
			if l.colour.Distance(other.colour) < alikeColours && slices.Equal(l.dashes(), other.dashes()) {
				t.Errorf("%s has the dashes and nearly the colour of %s", names[i], names[j])
			}
		}
	}
}
