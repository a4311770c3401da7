// Package tabletest builds small tables for the tests of the stages after simulation.
package tabletest

import (
	"slices"
	"strconv"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
)

// New returns the empty table of a published experiment, paper/fig01.
func New(seeds int) *table.Table {
	return &table.Table{Experiment: &experiment.Experiment{
		Paper: experiment.Paper{ID: "paper", Title: "A paper"}, Name: "fig01", Title: "A title",
		Standing: experiment.Published, Seeds: seeds,
	}}
}

// Names returns an axis of named levels.
func Names(name string, keys ...string) experiment.Axis {
	a := experiment.Axis{Name: name}
	for _, key := range keys {
		a.Levels = append(a.Levels, experiment.Level{Key: key})
	}
	return a
}

// Numbers returns a numeric axis.
func Numbers(name, unit string, numbers ...float64) experiment.Axis {
	a := experiment.Axis{Name: name, Unit: unit, Numeric: true}
	for _, n := range numbers {
		a.Levels = append(a.Levels, experiment.Level{Key: strconv.FormatFloat(n, 'g', -1, 64), Number: n})
	}
	return a
}

// Run says which reading is wanted.
type Run struct {
	Levels        []int
	Measure, Seed int
}

// Sweep is one part of an experiment or of a variation.
type Sweep struct {
	Variation, Part string
	Axes            []experiment.Axis
	Measures        []scenario.Measure
	Read            func(Run) result.Reading
}

// Add appends the rows of a sweep, and declares its variation.
func Add(t *table.Table, s Sweep) {
	e := t.Experiment
	if s.Variation != "" && !slices.ContainsFunc(e.Variations, func(v experiment.Variation) bool { return v.Name == s.Variation }) {
		e.Variations = append(e.Variations, experiment.Variation{Name: s.Variation})
	}
	grid := [][]int{nil}
	for _, axis := range s.Axes {
		var longer [][]int
		for _, levels := range grid {
			for i := range axis.Levels {
				longer = append(longer, append(slices.Clone(levels), i))
			}
		}
		grid = longer
	}
	part := &experiment.Part{Name: s.Part, Axes: s.Axes}
	for _, levels := range grid {
		point := &experiment.Point{Levels: levels, Scenario: &scenario.Scenario{Measures: s.Measures}}
		part.Points = append(part.Points, *point)
		for seed := 1; seed <= e.Seeds; seed++ {
			row := table.Row{Variation: s.Variation, Part: part, Point: point, Seed: seed}
			for m := range s.Measures {
				reading := s.Read(Run{levels, m, seed})
				if seed > 1 && !e.PicksSeed(s.Variation, s.Measures[m].Name) {
					reading.Series = nil
				}
				row.Readings = append(row.Readings, reading)
			}
			t.Rows = append(t.Rows, row)
		}
	}
	if i := slices.IndexFunc(e.Variations, func(v experiment.Variation) bool { return v.Name == s.Variation }); i >= 0 {
		e.Variations[i].Parts = append(e.Variations[i].Parts, *part)
	} else {
		e.Parts = append(e.Parts, *part)
	}
}
