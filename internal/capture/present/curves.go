package present

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/capture"
	"github.com/westbench/westbench/internal/publish/figure"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/panel"
	"github.com/westbench/westbench/netsim/units"
)

// Curved returns the shown flows that have estimates over time.
func (e Estimates) Curved() []capture.Flow {
	return slices.DeleteFunc(slices.Clone(e.Shown()), func(f capture.Flow) bool { return f.Curve == nil })
}

// Draw returns the figure of those flows.
func (e Estimates) Draw(format canvas.Format) ([]byte, error) {
	var drawn []panel.EstimatedFlow
	for _, f := range e.Curved() {
		drawn = append(drawn, e.curvesOf(&f))
	}
	title := "Bandwidth estimates: " + filepath.Base(e.Source)
	if len(e.Changes) > 0 {
		title += ", with " + strings.Join(e.Changes, ", ")
	}
	return figure.DrawEstimates(title, e.Names, drawn, format)
}

func (e Estimates) curvesOf(f *capture.Flow) panel.EstimatedFlow {
	unit, size := rateUnit(f.Goodput)
	d := panel.EstimatedFlow{Name: f.Name, Unit: unit, MeanGoodput: float64(f.Goodput / size), Estimates: make([][]float64, len(e.Names))}
	d.Note = fmt.Sprintf("%s Each point is a mean over %.3g s.", strings.Join(describe(f), " "), f.Curve[0].To-f.Curve[0].From)
	for _, doubt := range f.Doubts {
		d.Warning += "Warning: " + string(doubt) + ". "
	}
	for _, step := range f.Curve {
		d.Times = append(d.Times, float64(step.From+step.To)/2)
		d.Goodput = append(d.Goodput, float64(step.Goodput/size))
		for j, rate := range step.Estimates {
			d.Estimates[j] = append(d.Estimates[j], float64(rate/size))
		}
	}
	return d
}

// CSV returns the figure's data, with a row for each flow, estimator and interval.
func (e Estimates) CSV() []byte {
	moment := func(t units.Seconds) string { return strconv.FormatFloat(float64(t), 'f', 6, 64) }
	rate := func(r units.BitsPerSecond) string {
		if !isNumber(r) {
			return ""
		}
		return strconv.FormatFloat(float64(r), 'f', 1, 64)
	}
	rows := [][]string{{"flow", "estimator", "from_s", "to_s", "estimate_bps", "goodput_bps"}}
	for _, f := range e.Curved() {
		for i, name := range e.Names {
			for _, step := range f.Curve {
				rows = append(rows, []string{f.Name, table.AsText(name), moment(step.From), moment(step.To), rate(step.Estimates[i]), rate(step.Goodput)})
			}
		}
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(rows) // a buffer does not fail
	return out.Bytes()
}
