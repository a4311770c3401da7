package canvas

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Sizes in a legend.
const (
	SampleWidth   vg.Length = 22
	legendLeading vg.Length = 13
)

// LegendEntry is one item of a legend.
type LegendEntry struct {
	Label  string
	Sample func(c draw.Canvas, centre vg.Point)
}

// SampleLine draws the piece of line that stands for a curve in a legend, centred on a point.
func SampleLine(c draw.Canvas, s draw.LineStyle, at vg.Point) {
	c.StrokeLine2(s, at.X-SampleWidth/2, at.Y, at.X+SampleWidth/2, at.Y)
}

// Legend sets its entries in rows, like words.
func Legend(entries []LegendEntry, width vg.Length) Block {
	if len(entries) == 0 {
		return Space(0)
	}
	s := Regular(8.5, Ink)
	places := make([]vg.Point, len(entries)) // from the top left corner
	next := vg.Point{Y: -legendLeading / 2}
	for i := range entries {
		entries[i].Label = Shorten(s, entries[i].Label, width-SampleWidth-4)
		size := SampleWidth + 4 + s.Width(entries[i].Label)
		if next.X > 0 && next.X+size > width {
			next = vg.Point{Y: next.Y - legendLeading}
		}
		places[i] = next
		next.X += size + 10
	}
	return Block{legendLeading/2 - next.Y, func(c draw.Canvas) {
		for i, e := range entries {
			x, y := c.Min.X+places[i].X, c.Max.Y+places[i].Y
			e.Sample(c, vg.Point{X: x + SampleWidth/2, Y: y})
			Write(c, s, x+SampleWidth+4, y, e.Label)
		}
	}}
}
