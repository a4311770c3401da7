package judge

import (
	"errors"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
)

// sample is one measure at one point.
type sample struct {
	measure string
	keys    []string
	values  table.Sample
}

func (s sample) varies() bool {
	return slices.ContainsFunc(s.values, func(v float64) bool { return math.Float64bits(v) != math.Float64bits(s.values[0]) })
}

func samplesOf(cells []table.Cell) []sample {
	var samples []sample
	for _, cell := range cells {
		keys := cell.Keys()
		for i, m := range cell.Measures() {
			if !m.IsSeries() {
				samples = append(samples, sample{m.Name, keys, cell.Sample(i)})
			}
		}
	}
	return samples
}

// samplesOn returns the samples of a variation, or for the empty name the experiment's own, in the order of the parts' points.
// A skipped point gets samples without values, so that a claim that does read it has no value.
func samplesOn(t *table.Table, variation string, parts []experiment.Part) []sample {
	var samples []sample
	cells := t.Cells(variation)
	for _, part := range parts {
		for _, point := range part.Points {
			if !point.Skipped {
				samples, cells = append(samples, samplesOf(cells[:1])...), cells[1:]
				continue
			}
			for _, m := range point.Scenario.Measures {
				if !m.IsSeries() {
					samples = append(samples, sample{m.Name, part.KeysOf(point), slices.Repeat(table.Sample{math.NaN()}, t.Experiment.Seeds)})
				}
			}
		}
	}
	return samples
}

// reading is a set of runs with the claims that read them.
type reading struct {
	claims  experiment.Evaluator
	samples []sample
}

// evaluate computes every claim with seed i counted counts[i] times.
func (r reading) evaluate(counts []int) []experiment.Outcome {
	return r.evaluateOn(func(s table.Sample) float64 { return s.Resampled(counts) })
}

// evaluateOn computes every claim on one number for each sample. An outcome without an error is finite.
func (r reading) evaluateOn(number func(table.Sample) float64) []experiment.Outcome {
	return r.evaluateMeans(r.means(number))
}

func (r reading) evaluateMeans(means []experiment.Mean) []experiment.Outcome {
	outcomes := slices.Clone(r.claims.Evaluate(means))
	for i, o := range outcomes {
		if o.Err == nil && (math.IsNaN(o.Value) || math.IsInf(o.Value, 0)) {
			outcomes[i].Err = errors.New("the result is not a finite number")
		}
	}
	return outcomes
}

func (r reading) means(number func(table.Sample) float64) []experiment.Mean {
	means := make([]experiment.Mean, len(r.samples))
	for i, s := range r.samples {
		means[i] = experiment.Mean{Measure: s.measure, Keys: s.keys, Value: number(s.values)}
	}
	return means
}
