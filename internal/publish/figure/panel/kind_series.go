package panel

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

const (
	maxNamedFlows = 5   // the most flows, or populations, that a legend names one by one
	denseSeries   = 400 // the samples above which a line of full width would merge into a block
)

// seriesKind draws time series as lines.
func seriesKind() kind {
	return kind{
		style: "lines", overTime: true, read: (*Panel).readSeries, draw: (*Panel).drawSeries, colour: look.shaded, joined: true,
		sample: func(c draw.Canvas, l look, at vg.Point) {
			canvas.SampleLine(c, draw.LineStyle{Color: l.shaded(), Width: 1.4, Dashes: l.dashes()}, at)
		},
	}
}

// sampleKind draws the samples of time series as markers, with no line.
func sampleKind() kind {
	k := seriesKind()
	k.style, k.joined, k.sample = "points", false, pointKind().sample
	return k
}

func (p *Panel) readSeries(cells []table.Cell) {
	p.x = chart.Axis{Label: labelOr(p.plot.XLabel, "Time", "s"), Log: p.plot.LogX}
	p.noteTypical(cells)
	p.addSeries(cells, p.shownSeries, samples)
}

// shownSeries returns the series of the seed that the panel shows: the first, or the typical one.
func (p *Panel) shownSeries(cell table.Cell, measure int) []result.Series {
	return cell.Rows[cell.Typical(p.plot.Typical)].Readings[measure].Series
}

func samples(points []result.Point) []chart.Datum {
	line := make([]chart.Datum, len(points))
	for i, pt := range points {
		line[i] = chart.At(float64(pt.At), pt.Value)
	}
	return line
}

// addSeries makes a dataset of each measure at each point, and of each flow if they are few.
func (p *Panel) addSeries(cells []table.Cell, seriesOf func(table.Cell, int) []result.Series, lineOf func([]result.Point) []chart.Datum) {
	for _, cell := range cells {
		for _, m := range measuresAt(cell, p.plot.Y) {
			factors := append(p.levelFactors(cell, -1), p.measureFactor(cell.Measures()[m].Name))
			all := seriesOf(cell, m)
			if len(all) == 0 {
				all = []result.Series{{}}
			}
			for i, group := range flowGroups(all) {
				t := p.datasetOf(append(factors, factor{key: group, label: p.displayName(group)}))
				t.lines = append(t.lines, lineOf(all[i].Points))
				p.noteVariants(t, cell, cell.Measures()[m])
			}
		}
	}
}

// flowGroups names the dataset of each series: its flow if they are few, else its population if those are few.
func flowGroups(all []result.Series) []string {
	groups := make([]string, len(all))
	for i, s := range all {
		groups[i] = s.Flow
		if dot := strings.LastIndexByte(s.Flow, '.'); dot > 0 && len(all) > maxNamedFlows {
			groups[i] = s.Flow[:dot]
		}
	}
	if n := len(slices.Compact(slices.Clone(groups))); n == 1 || n > maxNamedFlows {
		clear(groups)
	}
	return groups
}

func (p *Panel) drawSeries(f chart.Frame, index int) {
	t := p.datasets[index]
	for i, line := range t.lines {
		s := draw.LineStyle{Color: t.look.shaded(), Width: 0.9, Dashes: t.look.dashes()}
		if len(t.lines) > 1 { // neighbouring flows differ a little, so that the eye can follow one
			s.Color, s.Width = t.look.shaded().Toward([...]canvas.RGB{canvas.White, 0}[i%2], i*17%45), 0.6
		}
		if p.distribution && len(t.lines) == 1 {
			s.Width = 1.3
		} else if len(line) > denseSeries && t.look.repeat == 0 && p.overTime {
			s.Width = 0.7
		}
		f.DrawCuts(t.look.shaded(), line)
		f.DrawSideCuts(t.look.shaded(), line)
		if p.joined && len(line) > 1 {
			f.DrawLine(s, line)
			continue
		}
		var dots vg.Path
		for _, d := range line {
			if f.Shows(d) {
				dots = append(dots, t.look.shape.At(f.Point(d.X, d.Y), sampleRadius)...)
			}
		}
		canvas.Fill(f.Canvas, s.Color, dots)
	}
}
