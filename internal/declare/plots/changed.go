package plots

import (
	"fmt"
	"maps"
	"slices"

	"github.com/westbench/westbench/internal/model/experiment"
)

// showAddedLevels draws the levels that an override has added to an axis, which the panels were not written for.
// A panel that compares some levels of the axis gets them as further curves. Panels that show one level each are
// repeated for them.
func showAddedLevels(e *experiment.Experiment) {
	for _, part := range e.Parts {
		for _, axis := range part.Axes {
			for _, level := range axis.Levels {
				if level.Added && !axis.Numeric {
					showLevel(e, part, axis.Name, level.Key)
				}
			}
		}
	}
}

func showLevel(e *experiment.Experiment, part experiment.Part, axis, level string) {
	var repeated []experiment.Plot
	for _, plot := range e.Plots {
		drawn, _, err := partToDraw(e.Parts, plot.Y)
		kept, chosen := plot.Where[axis]
		switch {
		case err != nil || drawn.Name != part.Name || !chosen || slices.Contains(kept, level) || plot.Variation != "":
		case len(kept) > 1:
			plot.Where[axis] = append(kept, level)
		default:
			plot.Where = maps.Clone(plot.Where)
			plot.Where[axis] = []string{level}
			plot.Title, plot.Reported = "", nil // those were the other level's
			if !slices.ContainsFunc(repeated, func(other experiment.Plot) bool {
				return slices.Equal(other.Y, plot.Y) && maps.EqualFunc(other.Where, plot.Where, slices.Equal)
			}) {
				repeated = append(repeated, plot)
			}
		}
	}
	e.Plots = append(e.Plots, repeated...)
}

// nameStandIns labels the curves that are called after one variant, and were made by another.
func nameStandIns(e *experiment.Experiment) {
	for i := range e.Plots {
		plot := &e.Plots[i]
		part, _, _ := partToDraw(e.Parts, plot.Y)
		for name, standIn := range part.StandIns {
			if plot.Names == nil {
				plot.Names = map[string]string{}
			}
			plot.Names[name] = fmt.Sprintf("%s, in place of %s", standIn.Variant, name)
		}
	}
}
