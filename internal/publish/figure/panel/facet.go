package panel

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// facetOf lists a point's levels on the axes that vary among the drawn points, but for those that the panel shows itself.
// A facet is a copy of the frame for one such combination, such as one heatmap for each variant.
func (p *Panel) facetOf(c table.Cell, cells []table.Cell, shown ...int) []factor {
	var facet []factor
	for i, f := range p.levelFactors(c, -1) {
		if !slices.Contains(shown, i) && varies(cells, i) {
			facet = append(facet, f)
		}
	}
	return facet
}

// facets splits a panel into copies with the same axes, each with the datasets of one facet.
func (p *Panel) facets() []*Panel {
	var all []*Panel
	for _, t := range p.datasets {
		i := slices.IndexFunc(all, func(f *Panel) bool { return slices.Equal(f.datasets[0].facet, t.facet) })
		if i < 0 {
			facet := *p
			facet.title, facet.datasets = labels(t.facet), nil
			i, all = len(all), append(all, &facet)
		}
		all[i].datasets = append(all[i].datasets, t)
	}
	return all
}

// facetRows sets the facets under one heading and legend. If there is room, the last parameter runs along each row.
func (l layout) facetRows(p *Panel) canvas.Block {
	const between vg.Length = 8
	facets := p.facets()
	columns := len(facets)
	if again := slices.IndexFunc(facets[1:], func(f *Panel) bool { return lastLevel(f) == lastLevel(facets[0]) }); again >= 0 {
		columns = again + 1
	}
	perRow := max(int((l.width+between)/(p.facetWidth+between)), 1)
	lines := (columns + perRow - 1) / perRow
	columns = (columns + lines - 1) / lines
	height := min(max(0.7*l.width/vg.Length(columns), 140), l.height)
	var yWords, xWords vg.Length // only the first column and the last row name their axes
	if p.frame == nil {
		for _, f := range facets {
			f.y.LabelRoom = height - 36 // gonum would shrink a frame to fit a label that is longer than it
		}
		yWords, xWords = facets[0].labelRoom(vg.Point{X: l.width / vg.Length(columns), Y: height})
	}
	width := (l.width-yWords+between)/vg.Length(columns) - between
	blocks := []canvas.Block{l.head(p, l.width)}
	for start := 0; start < len(facets); start += columns {
		row, last := facets[start:min(start+columns, len(facets))], start+columns >= len(facets)
		titles := make([]canvas.Block, len(row))
		var above, spared vg.Length
		for i, f := range row {
			titles[i] = canvas.Paragraph(canvas.Bold(8.5, canvas.Ink), f.title, width)
			above = max(above, titles[i].Height+2)
			if i > 0 && yWords > 0 {
				f.y.Label = ""
			}
			if !last && xWords > 0 {
				f.x.Label, spared = "", xWords
			}
		}
		blocks = append(blocks, canvas.Block{Height: above + height - spared, Draw: func(c draw.Canvas) {
			for i, f := range row {
				c.Max.X = c.Min.X + width
				if i == 0 {
					c.Max.X += yWords
				}
				titles[i].Draw(draw.Crop(c, c.Size().X-width, 0, 0, 0))
				f.drawFramed(draw.Crop(c, 0, 0, 0, -above))
				c.Min.X = c.Max.X + between
			}
		}}, canvas.Space(6))
	}
	return canvas.Stack(blocks[:len(blocks)-1])
}

func lastLevel(facet *Panel) factor {
	levels := facet.datasets[0].facet
	if len(levels) == 0 {
		return factor{}
	}
	return levels[len(levels)-1]
}

// labelRoom is what the words on the vertical and the horizontal axis take from a canvas of some size.
func (p *Panel) labelRoom(size vg.Point) (left, below vg.Length) {
	c, bare := draw.Canvas{Rectangle: vg.Rectangle{Max: size}}, *p
	bare.x.Label, bare.y.Label = "", ""
	room := p.axes(c).DataCanvas(c).Min.Sub(bare.axes(c).DataCanvas(c).Min)
	return room.X, room.Y
}
