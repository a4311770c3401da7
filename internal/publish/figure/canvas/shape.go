package canvas

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Shape is a marker that can be drawn filled or open.
type Shape int

// The shapes.
const (
	Circle Shape = iota
	Square
	Triangle
	Diamond
	TriangleDown
	Plus
	Star
	Cross
	TriangleLeft
	TriangleRight
	Hexagon
	Shapes // their number
)

// At returns the outline around a point, with about the weight of a circle of radius r.
func (s Shape) At(centre vg.Point, r vg.Length) vg.Path {
	var p vg.Path
	if s == Circle {
		p.Move(vg.Point{X: centre.X + r, Y: centre.Y})
		p.Arc(centre, r, 0, 2*math.Pi)
		p.Close()
		return p
	}
	// Corners lie at even angles, and take the radii in turn.
	polygon := [...]struct {
		corners int
		degrees float64
		radii   []float64
	}{
		Square: {4, 45, []float64{1.25}}, Diamond: {4, 0, []float64{1.3}}, Hexagon: {6, 0, []float64{1.1}},
		Triangle: {3, 90, []float64{1.4}}, TriangleDown: {3, 270, []float64{1.4}},
		TriangleLeft: {3, 180, []float64{1.4}}, TriangleRight: {3, 0, []float64{1.4}},
		Plus: {12, -15, []float64{1.35, 1.35, 0.55}}, Cross: {12, 30, []float64{1.35, 1.35, 0.55}},
		Star: {10, 90, []float64{1.55, 0.7}},
	}[s]
	corners := make([]vg.Point, polygon.corners)
	for i := range corners {
		sin, cos := math.Sincos((polygon.degrees + 360*float64(i)/float64(polygon.corners)) * math.Pi / 180)
		reach := r * vg.Length(polygon.radii[i%len(polygon.radii)])
		corners[i] = centre.Add(vg.Point{X: reach * vg.Length(cos), Y: reach * vg.Length(sin)})
	}
	p = Polyline(corners...)
	p.Close()
	return p
}

// Polyline returns the path through some points.
func Polyline(points ...vg.Point) vg.Path {
	p := make(vg.Path, len(points))
	for i, pt := range points {
		p[i] = vg.PathComp{Type: vg.LineComp, Pos: pt}
	}
	p[0].Type = vg.MoveComp
	return p
}

// Segment returns a straight line.
func Segment(x0, y0, x1, y1 vg.Length) vg.Path {
	return Polyline(vg.Point{X: x0, Y: y0}, vg.Point{X: x1, Y: y1})
}

// Box returns the rectangle between two corners.
func Box(x0, y0, x1, y1 vg.Length) vg.Path {
	return vg.Rectangle{Min: vg.Point{X: x0, Y: y0}, Max: vg.Point{X: x1, Y: y1}}.Path()
}

// Fill paints the inside of a path, which may be empty.
func Fill(c draw.Canvas, colour color.Color, p vg.Path) {
	if len(p) > 0 {
		c.SetColor(colour)
		c.Fill(p)
	}
}

// Stroke draws a path as a solid line.
func Stroke(c draw.Canvas, colour color.Color, width vg.Length, p vg.Path) {
	c.SetLineStyle(draw.LineStyle{Color: colour, Width: width})
	c.Stroke(p)
}

// Fills gathers shapes by colour, as one path of many shapes takes far fewer bytes than many paths.
type Fills struct {
	colours []RGB
	paths   []vg.Path
}

// Add keeps a shape until Draw.
func (f *Fills) Add(colour RGB, p vg.Path) {
	i := slices.Index(f.colours, colour)
	if i < 0 {
		i, f.colours, f.paths = len(f.colours), append(f.colours, colour), append(f.paths, nil)
	}
	f.paths[i] = append(f.paths[i], p...)
}

// Draw paints all the shapes, in the order in which their colours were first added.
func (f *Fills) Draw(c draw.Canvas) {
	for i, colour := range f.colours {
		Fill(c, colour, f.paths[i])
	}
}
