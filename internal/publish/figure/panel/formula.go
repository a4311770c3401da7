package panel

import (
	"fmt"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/formula"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// curveSteps is the number of straight pieces in a curve.
const curveSteps = 160

// function is a formula at one level of each parameter that is not along x.
type function func(x float64) float64

// readFormulas gives each guide that is a formula its curves.
func (p *Panel) readFormulas(cells []table.Cell) error {
	p.curves = map[int][]function{}
	names := cells[0].Part.Variables()
	along := slices.Index(names[1:], p.plot.X) + 1 // or 0, the place of x itself
	if p.style == "scatter" {
		along = 0
	}
	for i, g := range p.plot.Guides {
		if g.Formula == "" {
			continue
		}
		f, err := formula.Parse(g.Formula, names)
		if err != nil {
			return fmt.Errorf("guide %q: %w", g.Label, err)
		}
		used := variablesOf(g.Formula, names)
		var seen [][]float64
		for _, cell := range cells {
			values := []float64{0}
			for axis, a := range cell.Part.Axes {
				if a.Numeric {
					values = append(values, cell.Level(axis).Number)
				}
			}
			for v := range values {
				if v == along || !used[v] {
					values[v] = 0
				}
			}
			if !slices.ContainsFunc(seen, func(old []float64) bool { return slices.Equal(old, values) }) {
				seen = append(seen, slices.Clone(values))
				p.curves[i] = append(p.curves[i], func(x float64) float64 {
					values[0], values[along] = x, x
					return f(values)
				})
			}
		}
	}
	return nil
}

// variablesOf reports for each name whether a formula needs it.
func variablesOf(text string, names []string) []bool {
	used := make([]bool, len(names))
	for i := range names {
		_, err := formula.Parse(text, slices.Delete(slices.Clone(names), i, i+1))
		used[i] = err != nil
	}
	return used
}

// curveHeight is NaN where the curve has no place on the vertical axis.
func (p *Panel) curveHeight(c function, x float64) float64 {
	if y := c(x); !math.IsInf(y, 0) && (y > 0 || !p.y.Log) {
		return y
	}
	return math.NaN()
}

// curveHeights lists the curves' values where there are data. Beyond the data, a curve may leave the frame.
func (p *Panel) curveHeights(xs []float64) []float64 {
	var ys []float64
	for i := range p.plot.Guides {
		for _, c := range p.curves[i] {
			for _, x := range xs {
				if y := p.curveHeight(c, x); !math.IsNaN(y) && p.x.Side(x) == 0 {
					ys = append(ys, y)
				}
			}
		}
	}
	return ys
}

// sampleCurve samples a curve at even steps across the frame.
func (p *Panel) sampleCurve(c function) []chart.Datum {
	const far = 1000 // heights of the frame; clipping loses its precision on lines much longer
	var line []chart.Datum
	for i := range curveSteps + 1 {
		if x := p.x.ValueAt(float64(i) / curveSteps); !p.x.Log || x >= p.x.BreakAt {
			y := p.curveHeight(c, x)
			if math.Abs(p.y.Position(y)) > far {
				y = math.NaN()
			}
			line = append(line, chart.Datum{X: x, Y: y})
		}
	}
	return line
}

// noteUnseenCurves notes each formula that is in the legend but has no value within the axes.
func (p *Panel) noteUnseenCurves() {
	inFrame := func(d chart.Datum) bool { return d.Y >= p.y.Min && d.Y <= p.y.Max }
	for i, g := range p.plot.Guides {
		if g.Formula != "" && !slices.ContainsFunc(p.curves[i], func(c function) bool { return slices.ContainsFunc(p.sampleCurve(c), inFrame) }) {
			p.gaps = append(p.gaps, fmt.Sprintf("The formula %q has no value within the axes.", g.Label))
		}
	}
}
