package panel

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// trajectoryKind draws one time series against another, as the path that the two take together.
func trajectoryKind() kind {
	k := seriesKind()
	k.style, k.joined = "scatter", false
	k.read, k.draw, k.scale = (*Panel).readTrajectory, (*Panel).drawTrajectory, (*Panel).scaleTrajectory
	k.legend = func(p *Panel) []canvas.LegendEntry {
		start := canvas.LegendEntry{Label: "start", Sample: func(c draw.Canvas, at vg.Point) { drawStart(c, canvas.Ink, at) }}
		return append(p.usualEntries(), start)
	}
	return k
}

func (p *Panel) readTrajectory(cells []table.Cell) {
	p.noteTypical(cells)
	for _, cell := range cells {
		x, ok := cell.Find(p.plot.X)
		if !ok {
			continue
		}
		p.x = measureAxis(p.plot.XLabel, p.plot.LogX, cell.Measures()[x])
		var across []result.Point
		if series := p.shownSeries(cell, x); len(series) > 0 {
			across = series[0].Points
		}
		p.addSeries([]table.Cell{cell}, p.shownSeries, func(up []result.Point) []chart.Datum { return pairByTime(across, up) })
	}
}

// pairByTime gives each sample of up the latest sample of across. Those before the first of across are left out.
func pairByTime(across, up []result.Point) []chart.Datum {
	var line []chart.Datum
	seen := 0 // samples of across
	for _, y := range up {
		for seen < len(across) && across[seen].At <= y.At {
			seen++
		}
		if seen > 0 && chart.At(0, across[seen-1].Value).Known() {
			line = append(line, chart.At(across[seen-1].Value, y.Value))
		}
	}
	return line
}

func (p *Panel) scaleTrajectory() {
	p.scaleBoth()
	p.x.Whole = false
}

func (p *Panel) drawTrajectory(f chart.Frame, index int) {
	t := p.datasets[index]
	for _, line := range t.lines {
		f.DrawLine(draw.LineStyle{Color: t.look.shaded(), Width: 0.9}, line)
		f.DrawCuts(t.look.shaded(), line)
		f.DrawSideCuts(t.look.shaded(), line)
		if f.Shows(line[0]) {
			drawStart(f.Canvas, t.look.shaded(), f.Point(line[0].X, line[0].Y))
		}
	}
}

func drawStart(c draw.Canvas, colour canvas.RGB, at vg.Point) {
	canvas.Fill(c, colour, canvas.Circle.At(at, 3))
}
