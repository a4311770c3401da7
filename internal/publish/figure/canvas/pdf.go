package canvas

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas uses the library under gonum's PDF canvas directly: that canvas stamps the date and has no Unicode text.
type pdfCanvas struct {
	pen
	doc *fpdf.Fpdf
}

func newPDF(width, height vg.Length, title string) *pdfCanvas {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: float64(width), Ht: float64(height)}})
	doc.SetCatalogSort(true)
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.SetTitle(basicPlane(title), true)
	// The library may write to a font's bytes as it makes a subset.
	doc.AddUTF8FontFromBytes("sans", "", slices.Clone(liberationsansregular.TTF))
	doc.AddUTF8FontFromBytes("sans", "B", slices.Clone(liberationsansbold.TTF))
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	return &pdfCanvas{pen{width: width, height: height}, doc}
}

// basicPlane replaces the characters that the library cannot encode.
func basicPlane(s string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xffff {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

func (c *pdfCanvas) rgb() (r, g, b int) { return int(c.colour.R), int(c.colour.G), int(c.colour.B) }

func (c *pdfCanvas) Stroke(p vg.Path) {
	dashes := make([]float64, len(c.dashes))
	for i, d := range c.dashes {
		dashes[i] = float64(d)
	}
	c.doc.SetDashPattern(dashes, 0)
	c.doc.SetLineWidth(float64(c.lineWidth))
	c.doc.SetDrawColor(c.rgb())
	c.path(p, "D")
}

func (c *pdfCanvas) Fill(p vg.Path) {
	c.doc.SetFillColor(c.rgb())
	if c.colour.A < 0xff {
		c.doc.SetAlpha(float64(c.colour.A)/0xff, "Normal")
		defer c.doc.SetAlpha(1, "Normal")
	}
	c.path(p, "F")
}

func (c *pdfCanvas) path(p vg.Path, operation string) {
	for _, step := range p {
		x, y := c.onPage(step.Pos)
		switch step.Type {
		case vg.MoveComp:
			c.doc.MoveTo(x, y)
		case vg.LineComp:
			c.doc.LineTo(x, y)
		case vg.ArcComp:
			c.doc.ArcTo(x, y, float64(step.Radius), float64(step.Radius), 0, 0, 360)
		case vg.CloseComp:
			c.doc.ClosePath()
		}
	}
	c.doc.DrawPath(operation)
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, line string) {
	weight := ""
	if face.Font.Weight == xfont.WeightBold {
		weight = "B"
	}
	c.doc.SetFont("sans", weight, float64(face.Font.Size))
	c.doc.SetFillColor(c.rgb())
	c.doc.SetTextColor(c.rgb())
	x, y := c.onPage(at)
	if c.angle != 0 {
		c.doc.TransformBegin()
		defer c.doc.TransformEnd()
		c.doc.TransformRotate(c.degrees(), x, y)
	}
	c.doc.Text(x, y, basicPlane(line))
}

func (c *pdfCanvas) WriteTo(w io.Writer) (int64, error) {
	var out bytes.Buffer
	if err := c.doc.Output(&out); err != nil {
		return 0, err
	}
	return out.WriteTo(w)
}
