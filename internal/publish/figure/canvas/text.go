package canvas

import (
	"image/color"
	"strings"
	"unicode"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Regular is the type of figures, at a size in points.
func Regular(size vg.Length, c color.Color) text.Style {
	return text.Style{
		Color: c, Handler: plot.DefaultTextHandler,
		Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
	}
}

// Bold is Regular in bold.
func Bold(size vg.Length, c color.Color) text.Style {
	s := Regular(size, c)
	s.Font.Weight = xfont.WeightBold
	return s
}

// Write sets one line of text that starts at x and is centred on y.
func Write(c draw.Canvas, s text.Style, x, y vg.Length, line string) {
	if line != "" {
		c.SetColor(s.Color)
		c.FillString(s.Handler.Cache().Lookup(s.Font, s.Font.Size), vg.Point{X: x, Y: y - 0.34*s.Font.Size}, line)
	}
}

// WriteRight sets one line of text that ends at x.
func WriteRight(c draw.Canvas, s text.Style, x, y vg.Length, line string) {
	Write(c, s, x-s.Width(line), y, line)
}

// Paragraph wraps words to a width. Without words it takes no room.
func Paragraph(s text.Style, words string, width vg.Length) Block {
	return aligned(s, words, width, 0)
}

// Centred is Paragraph with each line in the middle of the canvas.
func Centred(s text.Style, words string, width vg.Length) Block { return aligned(s, words, width, 0.5) }

// aligned puts a share of the room that each line leaves before the line.
func aligned(s text.Style, words string, width, before vg.Length) Block {
	lines := Wrap(s, words, width)
	leading := 1.35 * s.Font.Size
	return Block{leading * vg.Length(len(lines)), func(c draw.Canvas) {
		for i, line := range lines {
			line = Shorten(s, line, width)
			Write(c, s, c.Min.X+before*(c.Size().X-s.Width(line)), c.Max.Y-leading*(vg.Length(i)+0.5), line)
		}
	}}
}

// Wrap breaks at spaces. A word wider than width gets a line of its own.
func Wrap(s text.Style, words string, width vg.Length) []string {
	var lines []string
	for _, word := range strings.Fields(Printable(words)) {
		if last := len(lines) - 1; last >= 0 && s.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// Shorten returns one line that fits, ending in an ellipsis if it was cut.
func Shorten(s text.Style, line string, width vg.Length) string {
	line = Printable(line)
	if s.Width(line) <= width {
		return line
	}
	runes := []rune(line)
	runes = runes[:min(len(runes), 300)]
	for len(runes) > 0 && s.Width(string(runes)+"…") > width {
		runes = runes[:len(runes)-1]
	}
	return string(runes) + "…"
}

// Printable replaces control characters, which XML cannot hold, by spaces.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, s)
}

// WithUnit adds a unit in brackets, if there is one.
func WithUnit(label, unit string) string {
	if unit == "" {
		return label
	}
	return label + " (" + unit + ")"
}

// Slack is added to a width that was measured from a text, so that rounding cannot make the text too long for it.
const Slack vg.Length = 0.01
