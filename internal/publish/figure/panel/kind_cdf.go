package panel

import (
	"cmp"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// cdfKind draws the share at or below each value, with the seeds pooled.
func cdfKind() kind {
	k := seriesKind()
	k.style, k.overTime, k.distribution = "cdf", false, true
	k.read, k.scale = (*Panel).readCDF, (*Panel).scaleCDF
	return k
}

func (p *Panel) readCDF(cells []table.Cell) {
	p.x = measureAxis(p.plot.XLabel, p.plot.LogX, p.measures...)
	p.y.Label = cmp.Or(p.plot.YLabel, "Cumulative fraction")
	p.addSeries(cells, table.Cell.Distribution, p.staircase)
}

// staircase turns a distribution into a line of steps. A step too low to see is merged into the next.
func (p *Panel) staircase(points []result.Point) []chart.Datum {
	const mostSteps = 400
	low, high := *cmp.Or(p.plot.YMin, new(0.0)), *cmp.Or(p.plot.YMax, new(1.0))
	var line []chart.Datum
	height := 0.0
	for i, pt := range points {
		least := (high - low) / mostSteps
		if p.y.Log {
			least = min(least, height/100)
		}
		if x := float64(pt.At); i == 0 || i == len(points)-1 || pt.Value-height >= least {
			if height > 0 || !p.y.Log {
				line = append(line, chart.At(x, height))
			}
			height = pt.Value
			line = append(line, chart.At(x, height))
		}
	}
	return line
}

func (p *Panel) scaleCDF() {
	p.scaleBoth()
	p.x.Whole = false
}
