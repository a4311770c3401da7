package panel

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// readMeans makes a datum of each measure at each point. Without x, the measures are the categories.
func (p *Panel) readMeans(cells []table.Cell) {
	along, swept := axisNamed(cells[0].Part, p.plot.X)
	numeric := swept.Numeric && !p.solid
	p.x = chart.Axis{Label: labelOr(p.plot.XLabel, axisWords(swept), swept.Unit), Log: p.plot.LogX && numeric}
	for _, cell := range cells {
		for _, m := range measuresAt(cell, p.plot.Y) {
			d, factors, measure := p.mean(cell, m), p.levelFactors(cell, along), p.measureFactor(cell.Measures()[m].Name)
			if along < 0 {
				d.X = p.category(measure)
			} else {
				factors = append(factors, measure)
				d.X = cell.Level(along).Number
				if !numeric {
					d.X = p.category(p.tickFactor(swept, cell.Level(along)))
				}
			}
			t := p.datasetOf(factors)
			if t.lines == nil {
				t.lines = make([][]chart.Datum, 1)
			}
			t.lines[0] = append(t.lines[0], d)
			p.noteVariants(t, cell, cell.Measures()[m])
		}
	}
	for _, t := range p.datasets {
		slices.SortStableFunc(t.lines[0], func(a, b chart.Datum) int { return cmp.Compare(a.X, b.X) })
	}
}

// mean is over the seeds, with whiskers for its interval or for their range.
func (p *Panel) mean(c table.Cell, measure int) chart.Datum {
	s := c.Sample(measure)
	if p.plot.RelativeTo != "" {
		s = s.Over(c.Baseline(p.allCells, c.Measures()[measure].Name, p.plot.RelativeTo))
	}
	mean, margin := s.Mean(), s.Margin()
	if p.seedRange {
		return chart.Datum{Y: mean, Low: slices.Min(s), High: slices.Max(s)}
	}
	return chart.Datum{Y: mean, Low: mean - margin, High: mean + margin}
}

// barWidth is the share of a category's slot that one bar takes.
func (p *Panel) barWidth() float64 {
	return min(0.8/float64(len(p.datasets)), 0.14*float64(len(p.categories)))
}

// offset sets the datasets of one category side by side. It is 0 along a scale.
func (p *Panel) offset(index int) float64 {
	return (float64(index) - float64(len(p.datasets)-1)/2) * p.barWidth() * p.spacing
}

// drawMeans has mark draw each value of a dataset in its place, and marks those that are missing or out of view.
func (p *Panel) drawMeans(f chart.Frame, index int, mark func(f chart.Frame, l look, d chart.Datum, radius vg.Length)) {
	t := p.datasets[index]
	f.DrawSideCuts(p.colour(t.look), t.lines[0])
	for _, d := range t.lines[0] {
		if f.XAxis.Side(d.X) != 0 {
			continue
		}
		l, radius := p.lookAt(t, d), p.radiusAt(index, d)
		d.X += p.offset(index)
		if d.Known() {
			mark(f, l, d, p.markSize(radius))
		} else { // the crosses of several datasets stand one above the other
			canvas.DrawMissing(f.Canvas, p.colour(l), vg.Point{X: f.Point(d.X, d.Y).X, Y: f.Min.Y + 6 + 5*(radius-markerRadius)})
		}
	}
}

func (p *Panel) drawMarker(f chart.Frame, l look, d chart.Datum, radius vg.Length) {
	f.DrawWhiskers(p.colour(l), d)
	if f.Shows(d) {
		canvas.Fill(f.Canvas, p.colour(l), l.shape.At(f.Point(d.X, d.Y), radius))
	}
}
