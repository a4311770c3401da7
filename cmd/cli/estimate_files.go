package cli

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/atomicfile"
	"github.com/westbench/westbench/internal/peer/capture"
	"github.com/westbench/westbench/internal/publish/figure"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/panel"
	"github.com/westbench/westbench/netsim/units"
)

// writeCurves writes the figure and the CSV, and returns the lines that name them.
func (a *app) writeCurves(e estimates, f *estimateFlags) ([]string, error) {
	shown := e.largest(fewFlows)
	if f.out == "" {
		if !slices.ContainsFunc(shown, func(f capture.Flow) bool { return f.Estimates != nil }) {
			return nil, nil
		}
		return []string{"--out DIR draws the estimates over time, with a CSV."}, nil
	}
	flows := slices.DeleteFunc(slices.Clone(shown), func(f capture.Flow) bool { return f.Curve == nil })
	if len(flows) == 0 {
		a.log.Warn().Msgf("no flow has estimates, so nothing was written in %s", f.out)
		return nil, nil
	}
	if len(flows) == capture.MaxCurves && len(shown) > len(flows) {
		a.log.Warn().Msgf("the figure and the CSV hold the %d largest flows; choose others with --flow", len(flows))
	}
	stem := filepath.Join(f.out, "estimates.")
	var files []atomicfile.Content
	var lines []string
	for _, format := range []canvas.Format{canvas.SVG, canvas.PNG, canvas.PDF} {
		if format != canvas.SVG && !slices.Contains(f.formats, format) {
			continue
		}
		data, err := e.draw(flows, format)
		if err != nil {
			return nil, err
		}
		files, lines = append(files, atomicfile.Content{Path: stem + string(format), Data: data}), append(lines, "Figure: "+stem+string(format))
	}
	files = append(files, atomicfile.Content{Path: stem + "csv", Data: e.csv(flows)})
	return append(lines, "Data: "+stem+"csv"), atomicfile.WriteAll(files, nil)
}

func (e estimates) draw(flows []capture.Flow, format canvas.Format) ([]byte, error) {
	drawn := make([]panel.EstimatedFlow, len(flows))
	for i, f := range flows {
		unit, size := rateUnit(f.Goodput)
		d := panel.EstimatedFlow{Name: f.Name, Unit: unit, MeanGoodput: float64(f.Goodput / size), Estimates: make([][]float64, len(e.names))}
		d.Note = fmt.Sprintf("%s Each point is a mean over %.3g s.", strings.ReplaceAll(describeFlow(&f), "\n", " "), f.Curve[0].To-f.Curve[0].From)
		for _, doubt := range f.Doubts {
			d.Warning += "Warning: " + string(doubt) + ". "
		}
		for _, step := range f.Curve {
			d.Times, d.Goodput = append(d.Times, float64(step.From+step.To)/2), append(d.Goodput, float64(step.Goodput/size))
			for j, rate := range step.Estimates {
				d.Estimates[j] = append(d.Estimates[j], float64(rate/size))
			}
		}
		drawn[i] = d
	}
	title := "Bandwidth estimates: " + filepath.Base(e.source)
	if len(e.changes) > 0 {
		title += ", with " + strings.Join(e.changes, ", ")
	}
	return figure.DrawEstimates(title, e.names, drawn, format)
}

func (e estimates) csv(flows []capture.Flow) []byte {
	moment := func(t units.Seconds) string { return strconv.FormatFloat(float64(t), 'f', 6, 64) }
	rate := func(r units.BitsPerSecond) string {
		if math.IsNaN(float64(r)) || math.IsInf(float64(r), 0) {
			return ""
		}
		return strconv.FormatFloat(float64(r), 'f', 1, 64)
	}
	rows := [][]string{{"flow", "estimator", "from_s", "to_s", "estimate_bps", "goodput_bps"}}
	for _, f := range flows {
		for i, name := range e.names {
			if strings.IndexAny(name, "=+-@") == 0 { // a spreadsheet would read a formula
				name = "'" + name
			}
			for _, step := range f.Curve {
				rows = append(rows, []string{f.Name, name, moment(step.From), moment(step.To), rate(step.Estimates[i]), rate(step.Goodput)})
			}
		}
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(rows) // a buffer does not fail
	return out.Bytes()
}
