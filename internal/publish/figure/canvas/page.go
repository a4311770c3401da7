// Package canvas is the paper that figures are drawn on: blocks stacked on a page, text, colours, markers and legends,
// written as SVG, PDF or PNG. It knows nothing of experiments. The same drawing always gives the same bytes.
package canvas

import (
	"bytes"
	"fmt"
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// Format is a kind of image file, named by its extension.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// Lengths are in points.
const (
	PageWidth    vg.Length = 720
	PageMargin   vg.Length = 14
	ContentWidth           = PageWidth - 2*PageMargin
	pngDPI                 = 192
	maxPNGHeight vg.Length = 12000 // about 250 MB of pixels; a taller page gets a lower resolution
)

// Block is a horizontal strip of the page. Draw is given a canvas of that height.
type Block struct {
	Height vg.Length
	Draw   func(draw.Canvas)
}

// Render sets a block on a white page of some width, within the usual margins, and encodes the page.
func Render(page Block, width vg.Length, title string, format Format) ([]byte, error) {
	return RenderWithin(page, width, PageMargin, title, format)
}

// RenderWithin is Render with margins of another width.
func RenderWithin(page Block, width, margin vg.Length, title string, format Format) ([]byte, error) {
	height := page.Height + 2*margin
	var surface vg.CanvasWriterTo
	switch format {
	case SVG:
		surface = newSVG(width, height, title)
	case PDF:
		surface = newPDF(width, height, title)
	case PNG:
		dpi := max(1, int(pngDPI*min(1, maxPNGHeight/height)))
		surface = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi))}
	default:
		return nil, fmt.Errorf("unknown figure format %q; use svg, png or pdf", format)
	}
	c := draw.New(surface)
	Fill(c, color.White, c.Path())
	page.Draw(draw.Crop(c, margin, -margin, margin, -margin))
	var out bytes.Buffer
	if _, err := surface.WriteTo(&out); err != nil {
		return nil, fmt.Errorf("encoding the figure: %w", err)
	}
	return out.Bytes(), nil
}

// Stack puts blocks one under the other.
func Stack(blocks []Block) Block {
	var height vg.Length
	for _, b := range blocks {
		height += b.Height
	}
	return Block{height, func(c draw.Canvas) {
		for _, b := range blocks {
			c.Min.Y = c.Max.Y - b.Height
			b.Draw(c)
			c.Max.Y = c.Min.Y
		}
	}}
}

// Space is an empty block.
func Space(height vg.Length) Block { return Block{height, func(draw.Canvas) {}} }
