package panel

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// scatterPoint is what a scatter knows of a point beside its datum.
type scatterPoint struct {
	across chart.Datum // the horizontal measure, with its whiskers
	level  factor      // on the parameter that the dataset follows, if any
}

// scatterKind draws the mean of one measure against that of another.
func scatterKind() kind {
	return kind{
		style: "scatter", read: (*Panel).readScatter, draw: (*Panel).drawScatter, colour: look.shaded, whiskers: true,
		sample: pointKind().sample, scale: (*Panel).scaleScatter,
		legend: func(p *Panel) []canvas.LegendEntry {
			if p.pathLabel == "" {
				return p.usualEntries()
			}
			return append(p.usualEntries(), canvas.LegendEntry{Label: p.pathLabel, Sample: func(c draw.Canvas, at vg.Point) {
				canvas.WriteRight(c, canvas.Regular(8, canvas.Muted), at.X+canvas.SampleWidth/2, at.Y, p.datasets[0].points[0].level.label+":")
			}})
		},
	}
}

// pathAxis is the parameter that each dataset follows: the last numeric one, if several vary. It is -1 if there is none.
func pathAxis(cells []table.Cell) int {
	path, varying := -1, 0
	for i, a := range cells[0].Part.Axes {
		if varies(cells, i) {
			varying++
			if a.Numeric {
				path = i
			}
		}
	}
	if varying < 2 {
		return -1
	}
	return path
}

func (p *Panel) readScatter(cells []table.Cell) {
	path := pathAxis(cells)
	for _, cell := range cells {
		for _, m := range measuresAt(cell, p.plot.Y) {
			d, xs, measure := p.mean(cell, m), measuresAt(cell, []string{p.plot.X}), p.measureFactor(cell.Measures()[m].Name)
			if xs == nil || !d.Known() || !p.mean(cell, xs[0]).Known() {
				p.gaps = append(p.gaps, "No value for "+labels(append(p.levelFactors(cell, -1), measure))+".")
				continue
			}
			s, across := scatterPoint{across: p.mean(cell, xs[0])}, cell.Measures()[xs[0]]
			p.x = measureAxis(p.plot.XLabel, p.plot.LogX, across)
			d.X = s.across.Y
			if path >= 0 {
				a := cell.Part.Axes[path]
				s.level, p.pathLabel = p.tickFactor(a, cell.Level(path)), canvas.WithUnit(cmp.Or(a.Label, a.Name), a.Unit)
			}
			t := p.datasetOf(append(p.levelFactors(cell, path), measure))
			if t.lines == nil {
				t.lines = make([][]chart.Datum, 1)
			}
			i, _ := slices.BinarySearchFunc(t.points, s.level.number, func(s scatterPoint, n float64) int { return cmp.Compare(s.level.number, n) })
			t.lines[0], t.points = slices.Insert(t.lines[0], i, d), slices.Insert(t.points, i, s)
			p.noteVariants(t, cell, cell.Measures()[m])
		}
	}
	if named := 5; len(p.gaps) > named+1 {
		p.gaps = append(p.gaps[:named], fmt.Sprintf("Nor for %d more.", len(p.gaps)-named))
	}
}

// scaleScatter treats the horizontal measure as the vertical one is treated.
func (p *Panel) scaleScatter() {
	p.scaleBoth()
	var xs, reach []float64
	for _, d := range p.data() {
		xs = append(xs, d.X)
	}
	for _, t := range p.datasets {
		for _, s := range t.points {
			reach = append(reach, s.across.Low, s.across.High)
		}
	}
	p.x.Whole = false
	reach = slices.DeleteFunc(reach, func(v float64) bool { return p.x.Side(v) != 0 })
	p.x.Scale(xs, func(shown []float64) { p.x.ScaleVertical(shown, reach, false) })
	if p.x.Max == p.x.Min {
		p.x.Min--
	}
}

func (p *Panel) drawScatter(f chart.Frame, index int) {
	t := p.datasets[index]
	colour := p.colour(t.look)
	f.DrawLine(draw.LineStyle{Color: colour.Toward(canvas.White, 35), Width: 0.8, Dashes: t.look.dashes()}, t.lines[0])
	for i, d := range t.lines[0] {
		if side := f.XAxis.Side(d.X); side != 0 {
			canvas.DrawArrow(f.Canvas, colour, vg.Point{X: f.ClampedX(d.X), Y: f.ClampedY(d.Y)}, vg.Point{X: vg.Length(side)})
			continue
		}
		if f.Shows(d) {
			f.DrawWhiskersAcross(colour, t.points[i].across, f.ClampedY(d.Y))
		}
		p.drawMarker(f, t.look, d, markerRadius)
	}
	if index == len(p.datasets)-1 && p.pathLabel != "" {
		p.drawLevels(f)
	}
}

// drawLevels writes each marker's level at its first corner that is free of markers and other levels, if it has one.
func (p *Panel) drawLevels(f chart.Frame) {
	var taken []vg.Rectangle
	for _, d := range p.data() {
		at, half := f.Point(d.X, d.Y), vg.Point{X: markerRadius, Y: markerRadius}
		taken = append(taken, vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)})
	}
	for _, t := range p.datasets {
		s := canvas.Regular(8, p.colour(t.look).Toward(0, 25))
		for i, d := range t.lines[0] {
			label := t.points[i].level.label
			size := vg.Point{X: s.Width(label), Y: 7}
			for _, corner := range []vg.Point{{X: 3, Y: -3 - size.Y}, {X: -3 - size.X, Y: 3}, {X: 3, Y: 3}, {X: -3 - size.X, Y: -3 - size.Y}} {
				from := f.Point(d.X, d.Y).Add(corner)
				to := from.Add(size)
				if f.Shows(d) && f.Contains(from) && f.Contains(to) && !slices.ContainsFunc(taken, func(r vg.Rectangle) bool {
					return r.Min.X < to.X && from.X < r.Max.X && r.Min.Y < to.Y && from.Y < r.Max.Y
				}) {
					canvas.Write(f.Canvas, s, from.X, from.Y+size.Y/2, label)
					taken = append(taken, vg.Rectangle{Min: from.Sub(vg.Point{X: 2}), Max: to.Add(vg.Point{X: 2})})
					break
				}
			}
		}
	}
}
