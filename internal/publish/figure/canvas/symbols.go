package canvas

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// OpenRadius is the usual size of an open marker, which a filled one fits inside.
const OpenRadius vg.Length = 3.3

// OpenMarker is how every reported value is drawn.
func OpenMarker(c draw.Canvas, colour RGB, s Shape, at vg.Point, radius vg.Length) {
	Fill(c, White.Alpha(0x99), s.At(at, radius))
	Stroke(c, colour, 0.9, s.At(at, radius))
}

// DrawMissing marks a point that has no value.
func DrawMissing(c draw.Canvas, colour RGB, at vg.Point) {
	Stroke(c, colour, 0.9, Segment(at.X-2.5, at.Y-2.5, at.X+2.5, at.Y+2.5))
	Stroke(c, colour, 0.9, Segment(at.X-2.5, at.Y+2.5, at.X+2.5, at.Y-2.5))
}

// DrawArrow draws a short arrow that points along a unit vector and ends at tip.
func DrawArrow(c draw.Canvas, colour RGB, tip, along vg.Point) {
	base, across := tip.Sub(along.Scale(3)), vg.Point{X: along.Y, Y: along.X}.Scale(2.5)
	Stroke(c, colour, 0.9, Polyline(base.Sub(across), tip, base.Add(across)))
	Stroke(c, colour, 0.9, Polyline(tip, tip.Sub(along.Scale(7))))
}

// DrawBand draws the interval of a claim as a horizontal band, centred on y.
func DrawBand(c draw.Canvas, left, right, y vg.Length) {
	Fill(c, BandBlue, Box(left, y-4.5, max(right, left+1), y+4.5))
}
