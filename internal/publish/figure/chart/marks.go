package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// DrawLine draws a line through the values, with a gap wherever one is missing.
func (f Frame) DrawLine(s draw.LineStyle, line []Datum) {
	var stretch []vg.Point
	for i, d := range line {
		if d.Known() {
			stretch = append(stretch, f.Point(d.X, d.Y))
		}
		if !d.Known() || i == len(line)-1 {
			if len(stretch) > 1 {
				f.StrokeLines(s, f.clip(stretch)...)
			}
			stretch = stretch[:0]
		}
	}
}

// DrawWhiskers leaves the cap off an end that is cut off, and puts an arrow where the value itself is.
func (f Frame) DrawWhiskers(colour canvas.RGB, d Datum) {
	if x, low, high := f.Point(d.X, d.Y).X, f.ClampedY(d.Low), f.ClampedY(d.High); high-low > 1 {
		canvas.Stroke(f.Canvas, colour, 0.7, canvas.Segment(x, low, x, high))
		for _, end := range []float64{d.Low, d.High} {
			if y := f.ClampedY(end); f.YAxis.Side(end) == 0 {
				canvas.Stroke(f.Canvas, colour, 0.7, canvas.Segment(x-2, y, x+2, y))
			}
		}
	}
	f.DrawCuts(colour, []Datum{d})
}

// DrawWhiskersAcross draws a horizontal whisker at the height y.
func (f Frame) DrawWhiskersAcross(colour canvas.RGB, d Datum, y vg.Length) {
	if low, high := f.ClampedX(d.Low), f.ClampedX(d.High); high-low > 1 {
		canvas.Stroke(f.Canvas, colour, 0.7, canvas.Segment(low, y, high, y))
		for _, end := range []float64{d.Low, d.High} {
			if x := f.ClampedX(end); f.XAxis.Side(end) == 0 {
				canvas.Stroke(f.Canvas, colour, 0.7, canvas.Segment(x, y-2, x, y+2))
			}
		}
	}
}

// arrowGap is the least distance between the arrows of one line.
const arrowGap vg.Length = 6

// DrawCuts puts an arrow at the top or bottom edge where values lie beyond it.
func (f Frame) DrawCuts(colour canvas.RGB, line []Datum) {
	free := map[int]vg.Length{} // where the next arrow may stand, on each side
	for _, d := range line {
		side := f.YAxis.Side(d.Y)
		if side == 0 || !d.Known() || f.XAxis.Side(d.X) != 0 {
			continue
		}
		if tip := (vg.Point{X: f.Point(d.X, d.Y).X, Y: f.ClampedY(d.Y)}); tip.X >= free[side] {
			canvas.DrawArrow(f.Canvas, colour, tip, vg.Point{Y: vg.Length(side)})
			free[side] = tip.X + arrowGap
		}
	}
}

// DrawSideCuts puts an arrow at the left or right edge if the values go on beyond it, at the height where they leave.
func (f Frame) DrawSideCuts(colour canvas.RGB, line []Datum) {
	line = slices.DeleteFunc(slices.Clone(line), func(d Datum) bool { return !d.Known() })
	for _, end := range []struct {
		side int
		x    vg.Length
	}{{1, f.Max.X}, {-1, f.Min.X}} {
		if i := slices.IndexFunc(line, func(d Datum) bool { return f.XAxis.Side(d.X) == end.side }); i >= 0 {
			before := line[max(i-1, 0)]
			from, to := f.Point(before.X, before.Y), f.Point(line[i].X, line[i].Y)
			if i > 0 {
				to.Y = from.Y + (to.Y-from.Y)*(end.x-from.X)/(to.X-from.X)
			}
			canvas.DrawArrow(f.Canvas, colour, vg.Point{X: end.x, Y: min(max(to.Y, f.Min.Y), f.Max.Y)}, vg.Point{X: vg.Length(end.side)})
		}
		slices.Reverse(line)
	}
}
