package panel

import (
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// OfEstimates returns the panel of a captured flow: the estimates of the named estimators over its goodput, all at the same times.
func OfEstimates(f EstimatedFlow, names []string, estimates [][]float64) (*Panel, error) {
	p := &Panel{kind: seriesKind(), palette: fixedLooks, x: chart.Axis{Label: canvas.WithUnit("Time", "s")}, y: chart.Axis{Label: canvas.WithUnit("Rate", f.Unit)}}
	p.plot.YMin = new(0.0)
	p.plot.Guides = []experiment.Guide{{Label: "mean goodput", Y: &f.MeanGoodput}}
	add := func(label string, l look, values []float64) {
		line := make([]chart.Datum, len(values))
		for i, v := range values {
			line[i] = chart.At(f.Times[i], v)
		}
		p.datasets = append(p.datasets, &dataset{label: label, look: l, lines: [][]chart.Datum{line}})
	}
	add("goodput", look{colour: canvas.Grey.Toward(canvas.White, 55)}, f.Goodput)
	for i, l := range p.looksFor(names) {
		add(p.displayName(names[i]), l, estimates[i])
	}
	if err := p.noteGaps(); err != nil {
		return nil, err
	}
	return p, p.scaleAxes()
}

// EstimatedFlow is a captured flow with its estimates over time.
type EstimatedFlow struct {
	Name, Note  string
	Warning     string
	Unit        string // of the rates
	MeanGoodput float64
	Times       []float64
	Goodput     []float64
	Estimates   [][]float64 // for each estimator
}
