package panel

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// guideLine is the style of a guide. It has dashes that no dataset has, so that a guide cannot be taken for data.
func (p *Panel) guideLine(index int) draw.LineStyle {
	return draw.LineStyle{Color: canvas.Ink, Width: 0.7, Dashes: look{repeat: 1 + (p.dashesTaken+index)%5}.dashes()}
}

func guidePoints(f chart.Frame, g experiment.Guide) []vg.Point {
	if g.Y != nil {
		y := f.Point(1, *g.Y).Y
		return []vg.Point{{X: f.Min.X, Y: y}, {X: f.Max.X, Y: y}}
	}
	var corners []vg.Point
	for i, corner := range g.Points {
		at := f.Point(corner[0], corner[1])
		if g.Steps && i > 0 {
			corners = append(corners, vg.Point{X: at.X, Y: corners[len(corners)-1].Y})
		}
		corners = append(corners, at)
	}
	if last := corners[len(corners)-1]; g.Steps && last.X < f.Max.X {
		corners = append(corners, vg.Point{X: f.Max.X, Y: last.Y})
	}
	return corners
}

// assignDashes tells each panel how many dash patterns the datasets of the whole figure use. Its guides take the next ones.
func assignDashes(panels []*Panel) {
	taken := 0
	for _, p := range panels {
		for _, t := range p.datasets {
			if p.joined {
				taken = max(taken, t.look.repeat)
			}
		}
	}
	for _, p := range panels {
		p.dashesTaken = taken
	}
}
