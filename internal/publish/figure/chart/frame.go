package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// Datum is a point with the ends of its vertical whisker.
type Datum struct{ X, Y, Low, High float64 }

// At returns a point without a whisker.
func At(x, y float64) Datum { return Datum{x, y, y, y} }

// Known reports whether there is a value to draw.
func (d Datum) Known() bool { return !math.IsNaN(d.Y) && !math.IsInf(d.Y, 0) }

// Frame is the area between two axes.
type Frame struct {
	draw.Canvas
	XAxis, YAxis Axis
}

// Point returns the place of a value, which may lie outside the frame.
func (f Frame) Point(x, y float64) vg.Point {
	return vg.Point{X: f.X(f.XAxis.Position(x)), Y: f.Y(f.YAxis.Position(y))}
}

// ClampedX returns the horizontal place of a value, or the nearer edge if it lies outside.
func (f Frame) ClampedX(x float64) vg.Length {
	return f.X(min(max(f.XAxis.Position(x), 0), 1))
}

// ClampedY is ClampedX for the vertical axis.
func (f Frame) ClampedY(y float64) vg.Length {
	return f.Y(min(max(f.YAxis.Position(y), 0), 1))
}

// DrawBreaks cuts a logarithmic axis between 0 and the positive values.
func (f Frame) DrawBreaks() {
	cut := func(at vg.Point, along, across vg.Point) {
		canvas.Stroke(f.Canvas, canvas.White, 2, canvas.Polyline(at.Sub(along), at.Add(along)))
		for _, end := range []vg.Point{at.Sub(along), at.Add(along)} {
			canvas.Stroke(f.Canvas, canvas.Muted, 0.7, canvas.Polyline(end.Sub(across).Sub(along), end.Add(across).Add(along)))
		}
	}
	if f.XAxis.BreakAt > 0 {
		cut(vg.Point{X: f.Point(f.XAxis.BreakAt, 1).X, Y: f.Min.Y}, vg.Point{X: 1.5}, vg.Point{Y: 3.5})
	}
	if f.YAxis.BreakAt > 0 {
		cut(vg.Point{X: f.Min.X, Y: f.ClampedY(f.YAxis.BreakAt)}, vg.Point{Y: 1.5}, vg.Point{X: 3.5})
	}
}

// Shows reports whether a datum has a value within the plot's limits.
func (f Frame) Shows(d Datum) bool {
	return d.Known() && f.XAxis.Side(d.X) == 0 && f.YAxis.Side(d.Y) == 0
}

// clip returns the stretches of a line that lie in the frame.
func (f Frame) clip(line []vg.Point) [][]vg.Point {
	return f.ClipLinesY(f.ClipLinesX(line)...)
}
