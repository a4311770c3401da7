package canvas

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"math"
	"strconv"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// svgCanvas writes paths in relative steps of whole tenths of a point, and names a font that browsers have.
// gonum's own SVG canvas takes several times the bytes, and figures are committed.
type svgCanvas struct {
	pen
	out        bytes.Buffer
	openStroke string // the attributes of the path element that the next stroke may join
}

func newSVG(width, height vg.Length, title string) *svgCanvas {
	c := &svgCanvas{pen: pen{width: width, height: height}}
	fmt.Fprintf(&c.out, `<svg xmlns="http://www.w3.org/2000/svg" width="%gpt" height="%.1fpt" viewBox="0 0 %d %d" role="img" `+
		`font-family="'Liberation Sans',Arial,Helvetica,sans-serif" stroke-linejoin="round">`+"\n<title>%s</title>\n",
		float64(Tenths(float64(width)))/10, height, Tenths(float64(width)), Tenths(float64(height)), html.EscapeString(Printable(title)))
	return c
}

// Tenths rounds points to whole tenths. It rounds a little off the half, since a value that lies exactly on the half
// would otherwise fall either way from one processor to the next.
func Tenths(points float64) int { return int(math.Floor(points*10 + 0.5001)) }

func (c *svgCanvas) paint(attribute string) string {
	s := fmt.Sprintf(`%s="#%02x%02x%02x"`, attribute, c.colour.R, c.colour.G, c.colour.B)
	if c.colour.A < 0xff {
		s += fmt.Sprintf(` opacity="%.2f"`, float64(c.colour.A)/0xff)
	}
	return s
}

func (c *svgCanvas) Stroke(p vg.Path) {
	attributes := fmt.Sprintf(`fill="none" %s stroke-width="%d"`, c.paint("stroke"), Tenths(float64(c.lineWidth)))
	if len(c.dashes) > 0 {
		var pattern []byte
		for _, d := range c.dashes {
			pattern = fmt.Appendf(pattern, " %d", Tenths(float64(d)))
		}
		attributes += fmt.Sprintf(` stroke-dasharray="%s"`, pattern[1:])
	}
	if attributes != c.openStroke {
		c.endStroke()
		c.openStroke = attributes
		fmt.Fprintf(&c.out, `<path %s d="`, attributes)
	}
	c.out.Write(c.pathData(p))
}

func (c *svgCanvas) endStroke() {
	if c.openStroke != "" {
		c.openStroke = ""
		c.out.WriteString("\"/>\n")
	}
}

func (c *svgCanvas) Fill(p vg.Path) {
	c.endStroke()
	fmt.Fprintf(&c.out, "<path %s d=\"%s\"/>\n", c.paint("fill"), c.pathData(p))
}

func (c *svgCanvas) pathData(p vg.Path) []byte {
	var d []byte
	var lastX, lastY int
	inLine := false
	for _, step := range p {
		pageX, pageY := c.onPage(step.Pos)
		x, y := Tenths(pageX), Tenths(pageY)
		switch step.Type {
		case vg.MoveComp:
			d, inLine = fmt.Appendf(d, "M%d %d", x, y), false
		case vg.LineComp:
			if x == lastX && y == lastY {
				continue
			}
			if !inLine {
				d, inLine = append(d, 'l'), true
			}
			d = appendNumber(appendNumber(d, x-lastX), y-lastY)
		case vg.ArcComp:
			r := Tenths(float64(step.Radius))
			d = fmt.Appendf(d, "a%[1]d %[1]d 0 1 0 0 .1", r) // an arc whose ends all but meet
		case vg.CloseComp:
			d = append(d, 'z')
		}
		lastX, lastY = x, y
	}
	return d
}

func appendNumber(d []byte, n int) []byte {
	if n >= 0 && d[len(d)-1] != 'l' {
		d = append(d, ' ')
	}
	return strconv.AppendInt(d, int64(n), 10)
}

func (c *svgCanvas) FillString(face font.Face, at vg.Point, line string) {
	c.endStroke()
	pageX, pageY := c.onPage(at)
	x, y := Tenths(pageX), Tenths(pageY)
	fmt.Fprintf(&c.out, `<text x="%d" y="%d" font-size="%d" %s`, x, y, Tenths(float64(face.Font.Size)), c.paint("fill"))
	if face.Font.Weight == xfont.WeightBold {
		c.out.WriteString(` font-weight="bold"`)
	}
	if c.angle != 0 {
		fmt.Fprintf(&c.out, ` transform="rotate(%g %d %d)"`, -c.degrees(), x, y)
	}
	fmt.Fprintf(&c.out, ">%s</text>\n", html.EscapeString(Printable(line)))
}

func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	c.endStroke()
	c.out.WriteString("</svg>\n")
	return c.out.WriteTo(w)
}
