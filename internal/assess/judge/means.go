package judge

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
)

// Means returns the mean of each scalar measure at each of the experiment's own points, in the order of the points.
// It is NaN where a point was skipped.
func Means(t *table.Table) []experiment.Mean {
	return reading{samples: samplesOn(t, "", t.Experiment.Parts)}.means(table.Sample.Mean)
}

// Values returns the value of each claim on these means, or NaN where it has none.
func Values(claims experiment.Evaluator, means []experiment.Mean) []float64 {
	var values []float64
	for _, o := range (reading{claims: claims}).evaluateMeans(means) {
		if o.Err != nil {
			o.Value = math.NaN()
		}
		values = append(values, o.Value)
	}
	return values
}

// Swapped returns the means with the baseline in the contender's place. swap maps each name of the contender,
// a measure or a level, to that of the baseline, whose values are taken from baselines.
func Swapped(means, baselines []experiment.Mean, swap map[string]string) []experiment.Mean {
	values := map[string]float64{}
	for _, m := range baselines {
		values[placeOf(m, nil)] = m.Value
	}
	swapped := slices.Clone(means)
	for i, m := range means {
		place := placeOf(m, swap)
		if value, found := values[place]; found && place != placeOf(m, nil) {
			swapped[i].Value = value
		}
	}
	return swapped
}

// placeOf identifies a mean by its measure and levels, after replacing some of those names.
func placeOf(m experiment.Mean, replace map[string]string) string {
	names := append([]string{m.Measure}, m.Keys...)
	for i, name := range names {
		names[i] = cmp.Or(replace[name], name)
	}
	return strings.Join(names, "\x00")
}
