package panel

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// gutter is the space between two panels of a row.
const gutter vg.Length = 18

// Grid lays the panels out in one or two columns. A fit stands beside its panel, and a lone panel takes the whole width.
func Grid(panels []*Panel, scored bool) []canvas.Block {
	columns, height := 2, vg.Length(195)
	switch {
	case len(panels) == 1:
		columns, height = 1, 280
	case slices.ContainsFunc(panels, (*Panel).crowded),
		len(panels) <= 3 && !slices.ContainsFunc(panels, func(p *Panel) bool { return !p.overTime }):
		columns, height = 1, 175
	}
	tagged := scored && slices.ContainsFunc(panels, func(p *Panel) bool { return p.plot.Variation != "" })
	return layout{canvas.ContentWidth, height, columns, tagged}.rows(panels)
}

// layout is the room that panels get.
type layout struct {
	width   vg.Length // of a row
	height  vg.Length // of a frame with its axes
	columns int
	tagged  bool // each heading says whether the panel is scored
}

// rows gives a panel with facets the whole width.
func (l layout) rows(panels []*Panel) []canvas.Block {
	faceted := func(p *Panel) bool { return len(p.facets()) > 1 }
	var rows []canvas.Block
	for len(panels) > 0 {
		n := min(l.columns, len(panels))
		if n == 2 && (len(panels) > 2 && panels[2].isFit || slices.ContainsFunc(panels[:n], faceted)) {
			n = 1
		}
		if faceted(panels[0]) {
			rows = append(rows, l.facetRows(panels[0]))
		} else {
			rows = append(rows, l.row(panels[:n]))
		}
		rows, panels = append(rows, canvas.Space(10)), panels[n:]
	}
	return rows
}

// head is all that stands above a panel's frame.
func (p *Panel) head(width vg.Length, tagged bool) canvas.Block {
	return canvas.Stack([]canvas.Block{
		p.heading(width, tagged), canvas.Paragraph(canvas.Regular(8, canvas.Muted), strings.Join(p.notes, " "), width),
		canvas.Paragraph(canvas.Regular(8, canvas.Caution), strings.Join(p.gaps, " "), width), canvas.Legend(p.legendEntries(), width), canvas.Space(4),
	})
}

// row sets panels side by side, with their axes level whatever the height of their titles and legends.
func (l layout) row(panels []*Panel) canvas.Block {
	width := (l.width+gutter)/vg.Length(len(panels)) - gutter
	heads := make([]canvas.Block, len(panels))
	var headHeight vg.Length
	for i, p := range panels {
		heads[i] = p.head(width, l.tagged)
		headHeight = max(headHeight, heads[i].Height)
	}
	return canvas.Block{Height: headHeight + l.height, Draw: func(c draw.Canvas) {
		for i, p := range panels {
			c.Max.X = c.Min.X + width
			heads[i].Draw(c)
			p.drawFramed(draw.Crop(c, 0, 0, 0, -headHeight))
			c.Min.X = c.Max.X + gutter
		}
	}}
}

// heading is the title, after a tag that says whether the claims are judged on these runs.
func (p *Panel) heading(width vg.Length, tagged bool) canvas.Block {
	if !tagged {
		return canvas.Paragraph(canvas.Bold(10, canvas.Ink), p.title, width)
	}
	tag, s, ground := "Not scored", canvas.Regular(8, canvas.Muted), canvas.Faint
	if p.plot.Variation == "" {
		tag, s, ground = "Scored set-up", canvas.Bold(8, canvas.White), canvas.Ink
	}
	tagWidth := s.Width(tag) + 14 // a browser may use a wider font
	title := canvas.Paragraph(canvas.Bold(10, canvas.Ink), p.title, width-tagWidth-5)
	return canvas.Block{Height: max(title.Height, 13.5) + 1, Draw: func(c draw.Canvas) {
		canvas.Fill(c, ground, canvas.Box(c.Min.X, c.Max.Y-12.5, c.Min.X+tagWidth, c.Max.Y-1))
		canvas.Write(c, s, c.Min.X+6, c.Max.Y-6.75, tag)
		title.Draw(draw.Crop(c, tagWidth+5, 0, 0, 0))
	}}
}

// PlainGrid lays out the declared panels for a manuscript, without their notes.
func PlainGrid(t *table.Table, width vg.Length) (canvas.Block, error) {
	const leastPanelWidth vg.Length = 200 // of two side by side
	panels, err := declaredPanels(t)
	if err != nil {
		return canvas.Block{}, err
	}
	Harmonise(panels)
	for _, p := range panels {
		p.notes = nil // they are for the caption, unlike the gaps
	}
	l := layout{width: width, columns: 1}
	if len(panels) > 1 && l.width >= 2*leastPanelWidth+gutter && !slices.ContainsFunc(panels, (*Panel).crowded) {
		l.columns = 2
	}
	l.height = min(max(0.62*l.width/vg.Length(l.columns), 120), 230)
	rows := l.rows(panels)
	return canvas.Stack(rows[:len(rows)-1]), nil // without the space under the last
}
