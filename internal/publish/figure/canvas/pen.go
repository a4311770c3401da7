package canvas

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// pen is the state that the SVG and PDF canvases share. It covers what figures use:
// lines, whole circles and turned text, but no curves, scaling or images.
type pen struct {
	penState
	saved         []penState
	width, height vg.Length
}

type penState struct {
	colour    color.NRGBA
	lineWidth vg.Length
	dashes    []vg.Length
	origin    vg.Point
	angle     float64
}

func (p *pen) Size() (w, h vg.Length)                      { return p.width, p.height }
func (p *pen) SetLineWidth(w vg.Length)                    { p.lineWidth = w }
func (p *pen) SetLineDash(dashes []vg.Length, _ vg.Length) { p.dashes = dashes }
func (p *pen) Rotate(radians float64)                      { p.angle += radians }
func (p *pen) Translate(by vg.Point)                       { p.origin = p.transform(by) }
func (p *pen) Push()                                       { p.saved = append(p.saved, p.penState) }
func (p *pen) Scale(_, _ float64)                          { panic("figure: scaling is not supported") }
func (p *pen) DrawImage(vg.Rectangle, image.Image)         { panic("figure: images are not supported") }

func (p *pen) Pop() {
	last := len(p.saved) - 1
	p.penState, p.saved = p.saved[last], p.saved[:last]
}

func (p *pen) SetColor(c color.Color) {
	p.colour, _ = color.NRGBAModel.Convert(c).(color.NRGBA)
}

func (p *pen) transform(pt vg.Point) vg.Point {
	if p.angle != 0 {
		sin, cos := math.Sincos(p.angle)
		pt = vg.Point{X: pt.X*vg.Length(cos) - pt.Y*vg.Length(sin), Y: pt.X*vg.Length(sin) + pt.Y*vg.Length(cos)}
	}
	return p.origin.Add(pt)
}

// onPage returns a point's distances from the top left corner.
func (p *pen) onPage(pt vg.Point) (x, y float64) {
	pt = p.transform(pt)
	return float64(pt.X), float64(p.height - pt.Y)
}

func (p *pen) degrees() float64 { return math.Round(p.angle * 180 / math.Pi) }
