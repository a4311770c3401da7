package panel

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// scaleAxes makes room for the datasets, their intervals, the reported values and the guides, within the plot's limits.
func (p *Panel) scaleAxes() error {
	p.x.SetEnds(p.plot.XMin, p.plot.XMax)
	p.y.SetEnds(p.plot.YMin, p.plot.YMax)
	for _, g := range p.plot.Guides {
		if g.Y == nil && g.Formula == "" && (len(g.Points) < 2 || slices.ContainsFunc(g.Points, func(c []float64) bool { return len(c) != 2 })) {
			return fmt.Errorf("guide %q needs y, or at least two points [x, y]", g.Label)
		}
	}
	if p.scale != nil {
		p.scale(p)
	} else {
		p.scaleBoth()
	}
	for _, span := range []float64{p.x.Max - p.x.Min, p.y.Max - p.y.Min} {
		if !(span > 1e-300) || math.IsInf(span, 0) {
			return errors.New("the values are too large or too small to draw")
		}
	}
	return nil
}

func (p *Panel) scaleBoth() {
	var xs, ys, reach []float64
	for _, d := range p.data() {
		xs = append(xs, d.X)
		if d.Known() && p.x.Side(d.X) == 0 {
			ys, reach = append(ys, d.Y), append(reach, d.Low, d.High)
		}
	}
	ys = append(ys, p.curveHeights(xs)...)
	for _, g := range p.plot.Guides {
		if g.Y != nil {
			ys = append(ys, *g.Y)
		}
		for i, corner := range g.Points { // a corner counts if a stretch of line from it may show
			before, after := g.Points[max(i-1, 0)], g.Points[min(i+1, len(g.Points)-1)]
			if g.Steps {
				before = corner
			}
			if p.x.Side(before[0]) <= 0 && (p.x.Side(after[0]) >= 0 || i == len(g.Points)-1) {
				ys = append(ys, corner[len(corner)-1])
			}
		}
	}
	if p.categories != nil {
		p.x.Min, p.x.Max = -0.5, float64(len(p.categories))-0.5
	} else {
		p.x.Scale(xs, func(shown []float64) { p.x.ScaleHorizontal(shown, p.overTime) })
	}
	reach = slices.DeleteFunc(reach, func(v float64) bool { return p.y.Side(v) != 0 })
	p.y.Scale(ys, func(shown []float64) { p.y.ScaleVertical(shown, reach, p.solid) })
	if p.y.Max == p.y.Min { // yMax is 0, and so is every value that it leaves
		p.y.Min--
	}
}

// maxSqueeze is the most by which a shared linear scale may be taller than the one that a panel would have alone.
const maxSqueeze = 5

// shareScales gives panels of one quantity the same vertical axis, since a reader compares them by eye.
func shareScales(panels []*Panel) {
	free := func(p *Panel) bool { return !p.y.FixedMax && p.y.ZeroAt == 0 && p.y.Max > 0 }
	rest := slices.DeleteFunc(slices.Clone(panels), func(p *Panel) bool { return !free(p) })
	for len(rest) > 0 {
		tallest := rest[0]
		for _, p := range rest {
			if p.y.Max > tallest.y.Max {
				tallest = p
			}
		}
		shared := tallest.y
		var group []*Panel
		rest = slices.DeleteFunc(rest, func(p *Panel) bool {
			alike := p.y.Label == shared.Label && p.y.Log == shared.Log && p.overTime == tallest.overTime && p.solid == tallest.solid &&
				(p.rows == nil) == (tallest.rows == nil)
			if !alike || (!shared.Log && p.y.Max*maxSqueeze < shared.Max) {
				return false
			}
			group, shared.Min = append(group, p), min(shared.Min, p.y.Min)
			return true
		})
		for _, p := range group {
			own := p.y
			p.y, p.y.FixedMin = shared, own.FixedMin
			if own.FixedMin {
				p.y.Min = own.Min
			}
		}
	}
}
