package panel

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// barKind draws means as bars, with a category for each level.
func barKind() kind {
	paint := func(c draw.Canvas, l look, bar vg.Path) {
		canvas.Fill(c, l.tinted(), bar)
		canvas.Stroke(c, l.colour, 0.6, bar)
	}
	return kind{
		style: "bars", read: (*Panel).readMeans, colour: func(l look) canvas.RGB { return l.colour }, solid: true, whiskers: true, spacing: 1,
		draw: func(p *Panel, f chart.Frame, index int) {
			p.drawMeans(f, index, func(f chart.Frame, l look, d chart.Datum, _ vg.Length) {
				x, half := f.Point(d.X, d.Y).X, (f.Point(p.barWidth(), 1).X-f.Point(0, 1).X)*0.46
				paint(f.Canvas, l, canvas.Box(x-half, f.ClampedY(min(0, f.YAxis.Max)), x+half, f.ClampedY(d.Y)))
				f.DrawWhiskers(canvas.Ink, d)
			})
		},
		sample: func(c draw.Canvas, l look, at vg.Point) { paint(c, l, canvas.Box(at.X-7, at.Y-4, at.X+7, at.Y+4)) },
	}
}
