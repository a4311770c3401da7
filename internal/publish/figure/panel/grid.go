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

// Grid lays out the large panels in one or two columns, and then the small ones. In the figure of a paper, the scored
// set-up comes first and largest: the panels of variations are small, and are tagged as not scored.
func Grid(panels []*Panel, ofPaper bool) []canvas.Block {
	var large, small []*Panel
	for _, p := range panels {
		if p.plot.Small || ofPaper && p.plot.Variation != "" {
			small = append(small, p)
		} else {
			large = append(large, p)
		}
	}
	if len(large) == 0 {
		large, small = small, nil
	}
	for _, p := range small {
		p.small, p.noLegend = true, slices.ContainsFunc(large, p.hasLegendOf)
		p.y.LabelRoom = smallHeight - 30 // a longer label wraps
	}
	tagged := ofPaper && slices.ContainsFunc(panels, func(p *Panel) bool { return p.plot.Variation != "" })
	if len(large) == 1 && len(small) == 1 && !slices.ContainsFunc(panels, (*Panel).needsWidth) {
		return []canvas.Block{beside(large[0], small[0], tagged), canvas.Space(10)}
	}
	above := largeLayout(large, tagged)
	return slices.Concat(above.rows(large), smallLayout(small, above).rows(small))
}

// The heights of a frame with its axes.
const (
	loneHeight    vg.Length = 280 // of the only large panel
	halfHeight    vg.Length = 215 // of one of two columns
	stackedHeight vg.Length = 175 // of one of several that each take the whole width
	smallHeight   vg.Length = 130
)

func largeLayout(panels []*Panel, tagged bool) layout {
	l := layout{width: canvas.ContentWidth, height: halfHeight, columns: 2, tagged: tagged, stretch: true}
	allOverTime := !slices.ContainsFunc(panels, func(p *Panel) bool { return !p.overTime })
	switch {
	case len(panels) == 1:
		l.columns, l.height = 1, loneHeight
	case slices.ContainsFunc(panels, (*Panel).crowded), len(panels) <= 3 && allOverTime:
		l.columns, l.height = 1, stackedHeight
	}
	return l
}

// smallLayout has more columns than the layout of the large panels above it, unless a panel needs the whole width.
func smallLayout(panels []*Panel, above layout) layout {
	l := layout{width: above.width, height: smallHeight, columns: 3, tagged: above.tagged}
	switch {
	case slices.ContainsFunc(panels, (*Panel).crowded):
		l.columns = 1
	case len(panels) == 4:
		l.columns = 4
	case len(panels) <= 2:
		l.columns = above.columns + 1
	}
	return l
}

// beside sets a small panel to the right of a large one.
func beside(large, small *Panel, tagged bool) canvas.Block {
	const smallWidth = (canvas.ContentWidth - 2*gutter) / 3
	left := layout{width: canvas.ContentWidth - gutter - smallWidth, height: loneHeight, columns: 1, tagged: tagged}.row([]*Panel{large})
	right := layout{width: smallWidth, height: smallHeight + 20, columns: 1, tagged: tagged}.row([]*Panel{small})
	return canvas.Block{Height: max(left.Height, right.Height), Draw: func(c draw.Canvas) {
		left.Draw(draw.Crop(c, 0, -gutter-smallWidth, c.Size().Y-left.Height, 0))
		right.Draw(draw.Crop(c, c.Size().X-smallWidth, 0, c.Size().Y-right.Height, 0))
	}}
}

func (p *Panel) faceted() bool { return len(p.facets()) > 1 }

func (p *Panel) needsWidth() bool { return p.crowded() || p.faceted() }

// hasLegendOf reports whether another panel's legend explains all that this one's would.
func (p *Panel) hasLegendOf(other *Panel) bool {
	sameLook := func(a, b *dataset) bool { return a.label == b.label && a.look == b.look }
	sameLabel := func(a, b canvas.LegendEntry) bool { return a.Label == b.Label }
	return slices.EqualFunc(p.datasets, other.datasets, sameLook) && slices.EqualFunc(p.legendEntries(), other.legendEntries(), sameLabel)
}

// layout is the room that panels get.
type layout struct {
	width   vg.Length // of a row
	height  vg.Length // of a frame with its axes
	columns int
	tagged  bool // the headings say whether a panel is scored
	stretch bool // a row with fewer panels than columns still takes the whole width
}

// rows gives a panel with facets the whole width.
func (l layout) rows(panels []*Panel) []canvas.Block {
	var rows []canvas.Block
	for len(panels) > 0 {
		n := min(l.columns, len(panels))
		if i := slices.IndexFunc(panels[:n], (*Panel).faceted); i >= 0 {
			n = max(i, 1)
		}
		if panels[0].faceted() {
			rows = append(rows, l.facetRows(panels[0]))
		} else {
			rows = append(rows, l.row(panels[:n]))
		}
		rows, panels = append(rows, canvas.Space(10)), panels[n:]
	}
	return rows
}

// head is all that stands above a panel's frame.
func (l layout) head(p *Panel, width vg.Length) canvas.Block {
	var entries []canvas.LegendEntry
	if !p.noLegend {
		entries = p.legendEntries()
	}
	return canvas.Stack([]canvas.Block{
		l.heading(p, width),
		canvas.Paragraph(canvas.Regular(8, canvas.Muted), strings.Join(p.notes, " "), width),
		canvas.Paragraph(canvas.Regular(8, canvas.Caution), strings.Join(p.gaps, " "), width),
		canvas.Legend(entries, width),
		canvas.Space(4),
	})
}

// row sets panels side by side, with their axes level whatever the height of their titles and legends.
func (l layout) row(panels []*Panel) canvas.Block {
	columns := l.columns
	if l.stretch {
		columns = len(panels)
	}
	width := (l.width+gutter)/vg.Length(columns) - gutter
	heads := make([]canvas.Block, len(panels))
	var headHeight vg.Length
	for i, p := range panels {
		heads[i] = l.head(p, width)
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
func (l layout) heading(p *Panel, width vg.Length) canvas.Block {
	titleStyle := canvas.Bold(10, canvas.Ink)
	if p.small {
		titleStyle = canvas.Bold(9, canvas.Muted)
	}
	if !l.tagged || p.small && p.plot.Variation == "" {
		return canvas.Paragraph(titleStyle, p.title, width)
	}
	tag, s, ground := "Not scored", canvas.Regular(8, canvas.Muted), canvas.Faint
	if p.plot.Variation == "" {
		tag, s, ground = "Scored set-up", canvas.Bold(8, canvas.White), canvas.Ink
	}
	tagWidth := s.Width(tag) + 14 // a browser may use a wider font
	title := canvas.Paragraph(titleStyle, p.title, width-tagWidth-5)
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
	l := layout{width: width, columns: 1, stretch: true}
	if len(panels) > 1 && l.width >= 2*leastPanelWidth+gutter && !slices.ContainsFunc(panels, (*Panel).crowded) {
		l.columns = 2
	}
	l.height = min(max(0.62*l.width/vg.Length(l.columns), 120), 230)
	rows := l.rows(panels)
	return canvas.Stack(rows[:len(rows)-1]), nil // without the space under the last
}
