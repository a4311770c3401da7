package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/quantity"
	"github.com/westbench/westbench/internal/model/suggest"
)

// Address names a point of an experiment as the columns of its CSV file do.
type Address struct {
	Variation string // empty for the experiment's own runs
	Part      *experiment.Part
	Point     *experiment.Point
}

// Choice is one AXIS=LEVEL. The axis may also be the column variation or part.
type Choice struct{ Axis, Level string }

// Locate finds the point that the choices name. An axis goes by its name or by its column's, as in loss or loss_percent.
// One with a single level may be left out, and so may the part if the axes leave no doubt.
func Locate(e *experiment.Experiment, choices []Choice) (Address, error) {
	var at Address
	parts := e.Parts
	variation, choices := takeColumn(choices, "variation", parts)
	if variation != "" && variation != mainName {
		names := namesOf(e.Variations, func(v experiment.Variation) string { return v.Name })
		i := slices.Index(names, variation)
		if i < 0 {
			return at, unknown("variation", variation, names)
		}
		at.Variation, parts = variation, e.Variations[i].Parts
	}
	partName, choices := takeColumn(choices, "part", parts)
	var err error
	at.Part, err = choosePart(parts, partName, choices)
	if err != nil {
		return at, err
	}
	levels, err := chooseLevels(at.Part, choices)
	if err != nil {
		return at, err
	}
	at.Point = &at.Part.Points[slices.IndexFunc(at.Part.Points, func(p experiment.Point) bool { return slices.Equal(p.Levels, levels) })]
	return at, nil
}

// Choices is the inverse of Locate.
func (a Address) Choices() []Choice {
	var choices []Choice
	if a.Variation != "" {
		choices = append(choices, Choice{"variation", a.Variation})
	}
	if a.Part.Name != "" {
		choices = append(choices, Choice{"part", a.Part.Name})
	}
	for i, key := range a.Part.KeysOf(*a.Point) {
		choices = append(choices, Choice{a.Part.Axes[i].Name, key})
	}
	return choices
}

// takeColumn removes the choice of variation or part from the others, unless a swept parameter has that name.
func takeColumn(choices []Choice, column string, parts []experiment.Part) (level string, rest []Choice) {
	i := slices.IndexFunc(choices, func(c Choice) bool { return c.Axis == column })
	if i < 0 || slices.ContainsFunc(parts, func(p experiment.Part) bool { return axisCalled(p.Axes, column) >= 0 }) {
		return "", choices
	}
	return choices[i].Level, slices.Delete(slices.Clone(choices), i, i+1)
}

func choosePart(parts []experiment.Part, name string, choices []Choice) (*experiment.Part, error) {
	names := namesOf(parts, func(p experiment.Part) string { return cmp.Or(p.Name, mainName) })
	if name != "" {
		if i := slices.Index(names, name); i >= 0 {
			return &parts[i], nil
		}
		return nil, unknown("part", name, names)
	}
	var fitting []int // the parts that have all the chosen axes
	for i, part := range parts {
		if !slices.ContainsFunc(choices, func(c Choice) bool { return axisCalled(part.Axes, c.Axis) < 0 }) {
			fitting = append(fitting, i)
		}
	}
	switch {
	case len(parts) == 1:
		return &parts[0], nil
	case len(fitting) == 1, len(fitting) > 1 && parts[fitting[0]].Name == "":
		return &parts[fitting[0]], nil
	}
	return nil, fmt.Errorf("choose a part with --at part=NAME; the parts are %s", strings.Join(names, ", "))
}

// chooseLevels returns an index into each axis.
func chooseLevels(part *experiment.Part, choices []Choice) ([]int, error) {
	axes := part.Axes
	levels := slices.Repeat([]int{-1}, len(axes))
	for _, c := range choices {
		i := axisCalled(axes, c.Axis)
		if i < 0 {
			return nil, unknown("swept parameter", c.Axis, namesOf(axes, func(a experiment.Axis) string { return a.Name }))
		}
		level := levelCalled(part, axes[i], c.Level)
		switch {
		case level < 0:
			return nil, unknown("level of "+axes[i].Name, c.Level, axes[i].Keys())
		case levels[i] >= 0 && levels[i] != level:
			return nil, fmt.Errorf("a run has one level of %s, but --at names two", axes[i].Name)
		}
		levels[i] = level
	}
	var open []string
	for i, a := range axes {
		if levels[i] < 0 && len(a.Levels) > 1 {
			open = append(open, "--at "+a.Name+"="+strings.Join(a.Keys(), "|"))
		}
		levels[i] = max(levels[i], 0)
	}
	if open != nil {
		return nil, fmt.Errorf("choose one point of the sweep: %s", strings.Join(open, " "))
	}
	return levels, nil
}

func axisCalled(axes []experiment.Axis, name string) int {
	if i := slices.IndexFunc(axes, func(a experiment.Axis) bool { return a.Name == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(axes, func(a experiment.Axis) bool { return a.Unit != "" && a.Name+"_"+unitInHeading(a.Unit) == name })
}

// levelCalled finds a level as it is declared, or as the CSV file has it: a number in the axis's unit, which may follow it.
func levelCalled(part *experiment.Part, a experiment.Axis, written string) int {
	if i := slices.IndexFunc(a.Levels, func(l experiment.Level) bool { return l.Key == written || AsText(part.DataName(l.Key)) == written }); i >= 0 || !a.Numeric {
		return i
	}
	value, err := quantity.Number(strings.TrimSpace(strings.TrimSuffix(written, a.Unit)))
	if err != nil {
		return -1
	}
	return slices.IndexFunc(a.Levels, func(l experiment.Level) bool { return precise(l.Number) == precise(value) })
}

func namesOf[E any](all []E, name func(E) string) []string {
	names := make([]string, len(all))
	for i, e := range all {
		names[i] = name(e)
	}
	return names
}

func unknown(what, name string, known []string) error {
	if len(known) == 0 {
		return fmt.Errorf("there is no %s %q, nor any other", what, name)
	}
	return fmt.Errorf("there is no %s %q%s", what, name, suggest.DidYouMean(name, known))
}
