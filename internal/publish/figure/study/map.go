package study

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

const (
	// maxMapColumns is the most parameters that a map shows, unless more decide a claim.
	maxMapColumns              = 30
	mapLeading      vg.Length  = 12
	mapVerdictWidth vg.Length  = 118
	mapColour       canvas.RGB = 0x54278f
	mapSteps                   = 10
	mapHeadingSize  vg.Length  = 8.5
)

// DrawMap draws a paper's claims against its parameters, shaded by the share that each explains.
func DrawMap(p Paper, format canvas.Format) ([]byte, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	columns, leftOut := mapColumns(p.Claims)
	var nameWidth vg.Length
	for _, c := range p.Claims {
		nameWidth = min(170, max(nameWidth, canvas.Regular(8, canvas.Ink).Width(canvas.Printable(c.Name))+8))
	}
	left := nameWidth + mapVerdictWidth
	pitch := min(24, (canvas.ContentWidth-left-30)/vg.Length(len(columns)))

	title := p.Title + ": what decides each claim"
	page := []canvas.Block{canvas.Paragraph(canvas.Bold(12.5, canvas.Ink), title, canvas.ContentWidth), canvas.Space(2), mapLegend(), mapHeadings(columns, nameWidth, pitch)}
	page = append(page, canvas.Block{Height: mapLeading * vg.Length(len(p.Claims)), Draw: func(c draw.Canvas) {
		var cells canvas.Fills
		var deciding []vg.Point
		for row, claim := range p.Claims {
			y := c.Max.Y - mapLeading*(vg.Length(row)+0.5)
			if row == 0 || resultOf(claim) != resultOf(p.Claims[row-1]) {
				canvas.Stroke(c, canvas.Faint, 0.6, canvas.Segment(c.Min.X, y+mapLeading/2, c.Min.X+left+pitch*vg.Length(len(columns)), y+mapLeading/2))
			}
			canvas.Write(c, canvas.Regular(8, canvas.Ink), c.Min.X, y, canvas.Shorten(canvas.Regular(8, canvas.Ink), claim.Name, nameWidth-6))
			claim.drawDot(c, vg.Point{X: c.Min.X + nameWidth + 4, Y: y}, 4)
			canvas.Write(c, canvas.Regular(8, canvas.Ink), c.Min.X+nameWidth+12, y, claim.Verdict)
			canvas.WriteRight(c, canvas.Regular(8, canvas.Ink), c.Min.X+left-7, y, claim.Share.Count())
			for i, name := range columns {
				x := c.Min.X + left + pitch*vg.Length(i)
				if share, has := claim.Explained[name]; has && !math.IsNaN(share) {
					cells.Add(mapShade(share), canvas.Box(x+0.6, y-mapLeading/2+0.8, x+pitch-0.6, y+mapLeading/2-0.8))
				}
				if slices.Contains(claim.DecidedBy, name) {
					deciding = append(deciding, vg.Point{X: x + pitch/2, Y: y})
				}
			}
		}
		cells.Draw(c)
		drawDeciding(c, deciding...)
	}})
	note := fmt.Sprintf("%d plausible set-ups. A blank cell: the parameter is no part of that claim's set-up, or nothing varied.", p.Draws)
	if leftOut > 0 {
		note += fmt.Sprintf(" Parameters left out, as they explain least: %d.", leftOut)
	}
	return canvas.Render(canvas.Stack(append(page, canvas.Space(6), canvas.Paragraph(canvas.Regular(8, canvas.Muted), note, canvas.ContentWidth))), canvas.PageWidth, title, format)
}

func resultOf(c Claim) string { return c.Name[:max(0, strings.LastIndexByte(c.Name, '/'))] }

// mapColumns orders the parameters by the claims that they decide, then by all that they explain. Chance comes last.
func mapColumns(claims []Claim) (columns []string, leftOut int) {
	decides, explains := map[string]int{}, map[string]float64{}
	for _, c := range claims {
		for name, share := range c.Explained {
			if !math.IsNaN(share) {
				explains[name] += share
			}
		}
		for _, name := range c.DecidedBy {
			decides[name]++
			explains[name]++ // so that it has a column
		}
	}
	delete(explains, Chance)
	columns = slices.SortedFunc(maps.Keys(explains), func(a, b string) int {
		return cmp.Or(cmp.Compare(decides[b], decides[a]), cmp.Compare(explains[b], explains[a]), cmp.Compare(a, b))
	})
	shown := min(len(columns), max(maxMapColumns, len(decides)))
	return append(columns[:shown:shown], Chance), len(columns) - shown
}

func mapShade(share float64) canvas.RGB {
	step := int(math.Round(mapSteps * min(max(share, 0), 1)))
	return canvas.RGB(0xf3f2f6).Toward(mapColour, 100*step/mapSteps)
}

// drawDeciding marks cells in a way that shows on every shade.
func drawDeciding(c draw.Canvas, centres ...vg.Point) {
	for _, layer := range []struct {
		colour canvas.RGB
		radius vg.Length
	}{{canvas.White, 3.4}, {canvas.Ink, 2.1}} {
		var marks vg.Path
		for _, at := range centres {
			marks = append(marks, canvas.Diamond.At(at, layer.radius)...)
		}
		canvas.Fill(c, layer.colour, marks)
	}
}

func mapLegend() canvas.Block {
	var entries []canvas.LegendEntry
	for _, share := range []float64{0, 0.2, 0.5, 1} {
		entries = append(entries, canvas.LegendEntry{Label: percent(share), Sample: func(c draw.Canvas, at vg.Point) {
			canvas.Fill(c, mapShade(share), canvas.Box(at.X-9, at.Y-5, at.X+9, at.Y+5))
		}})
	}
	entries[len(entries)-1].Label += " explained by the parameter"
	return canvas.Legend(append(entries, canvas.LegendEntry{Label: "decides the claim", Sample: func(c draw.Canvas, at vg.Point) { drawDeciding(c, at) }}), canvas.ContentWidth)
}

// mapHeadings slants the names of the columns.
func mapHeadings(columns []string, nameWidth, pitch vg.Length) canvas.Block {
	const slant, longest = math.Pi / 3, 110
	s := canvas.Regular(mapHeadingSize, canvas.Ink)
	var length vg.Length
	for _, name := range columns {
		length = min(longest, max(length, s.Width(canvas.Printable(name))))
	}
	return canvas.Block{Height: length*0.87 + 14, Draw: func(c draw.Canvas) {
		left, y := c.Min.X+nameWidth+mapVerdictWidth, c.Min.Y+6
		canvas.Write(c, canvas.Bold(8, canvas.Muted), c.Min.X, y, "Claim")
		canvas.Write(c, canvas.Bold(8, canvas.Muted), c.Min.X+nameWidth, y, "Verdict")
		canvas.WriteRight(c, canvas.Bold(8, canvas.Muted), left-7, y, "Holds in")
		for i, name := range columns {
			c.Push()
			c.Translate(vg.Point{X: left + pitch*(vg.Length(i)+0.5) - 1, Y: y - 2})
			c.Rotate(slant)
			canvas.Write(c, s, 0, 0, canvas.Shorten(s, name, longest+canvas.Slack))
			c.Pop()
		}
	}}
}
