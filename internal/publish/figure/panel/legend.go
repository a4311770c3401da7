package panel

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

func (p *Panel) legendEntries() []canvas.LegendEntry {
	if p.legend != nil {
		return p.legend(p)
	}
	return p.usualEntries()
}

func (p *Panel) usualEntries() []canvas.LegendEntry {
	var entries []canvas.LegendEntry
	add := func(e canvas.LegendEntry) {
		if e.Label != "" && !slices.ContainsFunc(entries, func(old canvas.LegendEntry) bool { return old.Label == e.Label }) {
			entries = append(entries, e)
		}
	}
	for i, t := range p.datasets {
		add(canvas.LegendEntry{Label: t.label, Sample: func(c draw.Canvas, at vg.Point) {
			if len(p.hidden(i)) > 0 {
				c.StrokeLine2(halo(p.colour(t.look), 1), at.X, at.Y, at.X+canvas.SampleWidth/2, at.Y)
			}
			p.sample(c, t.look, at)
		}})
	}
	for _, r := range p.reported {
		add(r.legend)
	}
	for i, g := range p.plot.Guides {
		add(canvas.LegendEntry{Label: g.Label, Sample: func(c draw.Canvas, at vg.Point) { canvas.SampleLine(c, p.guideLine(i), at) }})
	}
	if p.seedRange {
		add(canvas.LegendEntry{Label: "least to greatest seed", Sample: func(c draw.Canvas, at vg.Point) {
			c.Min, c.Max = at.Sub(vg.Point{Y: 4}), at.Add(vg.Point{Y: 4})
			chart.Frame{Canvas: c, XAxis: chart.Axis{Max: 1}, YAxis: chart.Axis{Max: 1}}.DrawWhiskers(canvas.Muted, chart.Datum{High: 1})
		}})
	}
	data := p.data()
	return slices.Concat(entries, p.missingEntries(data), p.cutEntries(data))
}

func (p *Panel) missingEntries(data []chart.Datum) []canvas.LegendEntry {
	if p.ofMeans() && slices.ContainsFunc(data, func(d chart.Datum) bool { return !d.Known() && p.x.Side(d.X) == 0 }) {
		return []canvas.LegendEntry{{Label: "no value", Sample: func(c draw.Canvas, at vg.Point) { canvas.DrawMissing(c, canvas.Muted, at) }}}
	}
	return nil
}

// cutEntries names each edge that cuts off some of the data.
func (p *Panel) cutEntries(data []chart.Datum) []canvas.LegendEntry {
	var entries []canvas.LegendEntry
	for _, edge := range []struct {
		along vg.Point
		label string
	}{
		{vg.Point{Y: 1}, "cut off at " + chart.TickText(p.y.Max)}, {vg.Point{Y: -1}, "cut off below " + chart.TickText(p.y.Min)},
		{vg.Point{X: -1}, "not shown before " + chart.TickText(p.x.Min)}, {vg.Point{X: 1}, "not shown after " + chart.TickText(p.x.Max)},
	} {
		if slices.ContainsFunc(data, func(d chart.Datum) bool {
			if side := p.x.Side(d.X); side != 0 {
				return d.Known() && edge.along.X == vg.Length(side)
			}
			return d.Known() && edge.along == vg.Point{Y: vg.Length(p.y.Side(d.Y))}
		}) {
			entries = append(entries, canvas.LegendEntry{Label: edge.label, Sample: func(c draw.Canvas, at vg.Point) {
				canvas.DrawArrow(c, canvas.Muted, at.Add(edge.along.Scale(3.5)), edge.along)
			}})
		}
	}
	return entries
}
