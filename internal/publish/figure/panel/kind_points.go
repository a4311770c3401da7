package panel

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// pointKind draws means as markers. Those of one category stand close, so that they read as a group.
func pointKind() kind {
	return kind{
		style: "points", read: (*Panel).readMeans, colour: look.shaded, spacing: 0.5, whiskers: true,
		draw:   func(p *Panel, f chart.Frame, index int) { p.drawMeans(f, index, p.drawMarker) },
		sample: func(c draw.Canvas, l look, at vg.Point) { canvas.Fill(c, l.shaded(), l.shape.At(at, markerRadius)) },
	}
}
