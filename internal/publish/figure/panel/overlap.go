package panel

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// About the share of a panel's height that a line covers, and that a marker does.
const (
	lineThickness   = 0.01
	markerThickness = 0.012
)

// nestingStep is how much larger a marker is for each that stands on top of it.
const nestingStep vg.Length = 1.3

// heightAt returns the height of a line at x, as a share of the panel's, or NaN where it has none.
// A step has two heights, of which it takes the nearer to a value.
func (p *Panel) heightAt(line []chart.Datum, x, near float64) float64 {
	i, exact := slices.BinarySearchFunc(line, x, func(d chart.Datum, x float64) int { return cmp.Compare(d.X, x) })
	switch {
	case exact && p.distribution && i+1 < len(line) && line[i+1].X == x && math.Abs(line[i+1].Y-near) < math.Abs(line[i].Y-near):
		return p.y.Position(line[i+1].Y)
	case exact:
		return p.y.Position(line[i].Y)
	case i == 0 || i == len(line):
		return math.NaN()
	}
	from, to := p.y.Position(line[i-1].Y), p.y.Position(line[i].Y)
	left, right := p.x.Position(line[i-1].X), p.x.Position(line[i].X)
	return from + (to-from)*(p.x.Position(x)-left)/(right-left)
}

func (p *Panel) passesThrough(t *dataset, d chart.Datum, within float64) bool {
	return len(t.lines) == 1 && math.Abs(p.heightAt(t.lines[0], d.X, d.Y)-p.y.Position(d.Y)) < within
}

// covering counts the datasets that are drawn over most of a stretch of another.
func (p *Panel) covering(index int, stretch []chart.Datum) int {
	n := 0
	for _, over := range p.datasets[index+1:] {
		hidden := 0
		for _, d := range stretch {
			if p.passesThrough(over, d, lineThickness) {
				hidden++
			}
		}
		if 5*hidden > 4*len(stretch) {
			n++
		}
	}
	return n
}

// hiddenStretch is a part of a line that others cover.
type hiddenStretch struct {
	data  []chart.Datum
	depth int
}

// hidden finds where a line is covered: a line of means from point to point, and a time series as a whole.
func (p *Panel) hidden(index int) []hiddenStretch {
	lines := p.datasets[index].lines
	if !p.joined || len(lines) != 1 {
		return nil
	}
	line, step := lines[0], 1
	if !p.ofMeans() {
		step = max(len(line)-1, 1)
	}
	var all []hiddenStretch
	for i := 0; i+step < len(line); i += step {
		if depth := p.covering(index, line[i:i+step+1]); depth > 0 {
			all = append(all, hiddenStretch{line[i : i+step+1], depth})
		}
	}
	return all
}

// halo is the wide, pale line under a stretch that depth other lines cover. It shows on both sides of them.
func halo(colour canvas.RGB, depth int) draw.LineStyle {
	return draw.LineStyle{Color: colour.Toward(canvas.White, 40), Width: 1.6 + 2.2*vg.Length(min(depth, 3))}
}

func (p *Panel) hasHalos() bool {
	for i := range p.datasets {
		if len(p.hidden(i)) > 0 {
			return true
		}
	}
	return false
}

func (p *Panel) drawHalos(f chart.Frame) {
	for i, t := range p.datasets {
		for _, s := range p.hidden(i) {
			f.DrawLine(halo(p.colour(t.look), s.depth), s.data)
		}
	}
}

// radiusAt enlarges a marker that later datasets cover, so that it shows around them and still stands on its value.
func (p *Panel) radiusAt(index int, d chart.Datum) vg.Length {
	const deepest = 3
	if p.categories != nil && p.spacing > 0 { // the datasets of a category stand side by side
		return markerRadius
	}
	covers := func(o chart.Datum) bool {
		return o.X == d.X && (math.Abs(p.y.Position(o.Y)-p.y.Position(d.Y)) < markerThickness || !o.Known() && !d.Known())
	}
	depth := 0
	for _, over := range p.datasets[index+1:] {
		if slices.ContainsFunc(over.lines[0], covers) {
			depth++
		}
	}
	return markerRadius + nestingStep*vg.Length(min(depth, deepest))
}
