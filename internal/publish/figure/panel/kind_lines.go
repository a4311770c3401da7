package panel

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// lineKind joins the means of a sweep.
func lineKind() kind {
	return kind{
		style: "lines", read: (*Panel).readMeans, colour: func(l look) canvas.RGB { return l.colour }, joined: true, whiskers: true,
		draw: func(p *Panel, f chart.Frame, index int) {
			t := p.datasets[index]
			f.DrawLine(draw.LineStyle{Color: t.look.colour, Width: 1.3, Dashes: t.look.dashes()}, t.lines[0])
			p.drawMeans(f, index, p.drawMarker)
		},
		sample: func(c draw.Canvas, l look, at vg.Point) {
			canvas.SampleLine(c, draw.LineStyle{Color: l.colour, Width: 1.4, Dashes: l.dashes()}, at)
			canvas.Fill(c, l.colour, l.shape.At(at, markerRadius))
		},
	}
}
