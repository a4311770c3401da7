package plots

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/formula"
	"github.com/westbench/westbench/internal/model/quantity"
	"github.com/westbench/westbench/internal/model/scenario"
)

// check refuses a panel that cannot be drawn from the runs. In a changed experiment it first leaves out the levels that are gone.
func check(e *experiment.Experiment, plot *experiment.Plot, changed bool) error {
	parts := e.Parts
	if plot.Variation != "" {
		v, err := grid.VariationNamed(e, plot.Variation)
		if err != nil {
			return tree.Under(err, "variation")
		}
		parts = v.Parts
	}
	part, drawn, err := partToDraw(parts, plot.Y)
	if err != nil {
		return tree.Under(err, "y")
	}
	series := drawn[0].IsSeries()
	if err := checkStyle(plot, part, drawn); err != nil {
		return err
	}
	places, numeric := plot.Y, series || plot.Style == "scatter"
	if plot.X != "" && plot.Style != "scatter" {
		x, err := axisNamed(part, plot.X)
		if err == nil && series {
			err = tree.Errorf("%q is a time series, drawn against time; leave x out", plot.Y[0])
		}
		if err != nil {
			return tree.Under(err, "x")
		}
		places, numeric = x.Keys(), x.Numeric
	}
	for _, name := range slices.Sorted(maps.Keys(plot.Where)) {
		plot.Where[name], err = levelsToKeep(part, name, plot.Where[name], changed)
		if err != nil {
			return tree.Under(err, "where", name)
		}
	}
	if err := tree.AllKnown("measure in y or level named", slices.Sorted(maps.Keys(plot.Names)), nameable(plot, part)); err != nil && !changed {
		return tree.Under(err, "names")
	}
	if err := checkReported(plot, places, changed); err != nil {
		return err
	}
	return cmp.Or(
		checkLimits(plot, numeric), checkSeeds(plot, part, series), checkBaseline(plot, part, series),
		checkGuides(plot, part, numeric), checkFrames(plot, part),
	)
}

// checkFrames counts the frames of the styles that draw one for each combination of the levels that they do not show.
func checkFrames(plot *experiment.Plot, part experiment.Part) error {
	if plot.Style != "heatmap" && plot.Style != "packets" {
		return nil
	}
	frames := 1
	for _, a := range part.Axes {
		switch kept, chosen := plot.Where[a.Name]; {
		case a.Name == plot.X || a.Name == plot.Rows:
		case chosen:
			frames *= len(kept)
		default:
			frames *= len(a.Levels)
		}
	}
	if frames > experiment.MaxFrames {
		return tree.Errorf("the panel of %q would have %d frames, more than the limit of %d; keep fewer levels with where", plot.Y[0], frames, experiment.MaxFrames)
	}
	return nil
}

// nameable lists what a plot may give words for.
func nameable(plot *experiment.Plot, part experiment.Part) []string {
	names := slices.Clone(plot.Y)
	if plot.Typical != "" {
		names = append(names, plot.Typical)
	}
	for _, a := range part.Axes {
		if !a.Numeric {
			names = append(names, a.Keys()...)
		}
	}
	return names
}

// checkLimits checks the ends of the axes. numeric says whether x is a number or time.
func checkLimits(plot *experiment.Plot, numeric bool) error {
	bars := plot.Style == "bars" || (plot.Style == "" && !numeric && !plot.LogY)
	for _, a := range []struct {
		name      string
		low, high *float64
		log       bool
	}{{"x", plot.XMin, plot.XMax, plot.LogX}, {"y", plot.YMin, plot.YMax, plot.LogY}} {
		for i, end := range []*float64{a.low, a.high} {
			path := []string{a.name + []string{"Min", "Max"}[i]}
			switch {
			case end == nil:
			case a.name == "x" && (bars || !numeric):
				return tree.FaultAt(path, "the horizontal axis has names or bars, not a scale; choose among them with where")
			case a.log && *end <= 0:
				return tree.FaultAt(path, "must be above 0 on a logarithmic axis")
			case i == 1 && a.low != nil && *end <= *a.low:
				return tree.FaultAt(path, "must be above %sMin, which is %g", a.name, *a.low)
			}
		}
	}
	if bars && !plot.LogY && plot.YMin != nil && *plot.YMin > 0 {
		return tree.FaultAt([]string{"yMin"}, `bars that do not start at 0 mislead; add style: "points"`)
	}
	return nil
}

// checkBaseline checks that relativeTo names exactly one thing to divide by.
func checkBaseline(plot *experiment.Plot, part experiment.Part, series bool) error {
	if plot.RelativeTo == "" {
		return nil
	}
	path := []string{"relativeTo"}
	if series || plot.Spread == "range" {
		return tree.FaultAt(path, "divides one mean by another, so it goes with neither a time series nor the range of the seeds")
	}
	measures := part.Measures()
	drawn := measures[slices.IndexFunc(measures, func(m scenario.Measure) bool { return m.Name == plot.Y[0] })]
	var names []string
	for _, m := range measures {
		if !m.IsSeries() && m.Unit() == drawn.Unit() {
			names = append(names, m.Name)
		} else if m.Name == plot.RelativeTo {
			return tree.FaultAt(path, "%q is not a single number in the unit of %q", m.Name, drawn.Name)
		}
	}
	for _, a := range part.Axes {
		names = append(names, a.Keys()...)
	}
	if i := slices.Index(names, plot.RelativeTo); i >= 0 && slices.Contains(names[i+1:], plot.RelativeTo) {
		return tree.FaultAt(path, "%q names more than one level or measure", plot.RelativeTo)
	}
	return tree.Under(tree.AllKnown("level or measure", []string{plot.RelativeTo}, names), path...)
}

// checkSeeds checks how a plot shows the seeds: a typical one for a time series, and a spread for the rest.
func checkSeeds(plot *experiment.Plot, part experiment.Part, series bool) error {
	if series && plot.Spread != "" {
		return tree.FaultAt([]string{"spread"}, "a time series shows one run; typical chooses it, and gives the spread in words")
	}
	if plot.Typical == "" {
		return nil
	}
	path := []string{"typical"}
	if !series {
		return tree.FaultAt(path, "%q is drawn as a mean over the seeds; typical is for time series", plot.Y[0])
	}
	return tree.Under(singleNumber(part, plot.Typical), path...)
}

// partToDraw returns the part that all the measures belong to, and the measures.
func partToDraw(parts []experiment.Part, y []string) (part experiment.Part, drawn []scenario.Measure, err error) {
	var (
		names    []string
		measures []scenario.Measure
		owners   []int
	)
	for i, part := range parts {
		for _, m := range part.Measures() {
			names, measures, owners = append(names, m.Name), append(measures, m), append(owners, i)
		}
	}
	if len(y) == 0 {
		return part, nil, tree.Errorf("name at least one measure")
	}
	if err := tree.AllKnown("measure", y, names); err != nil {
		return part, nil, err
	}
	first := slices.Index(names, y[0])
	for _, name := range y {
		var differ string
		i := slices.Index(names, name)
		drawn = append(drawn, measures[i])
		switch {
		case measures[i].IsPerFlow():
			return part, nil, tree.Errorf(`%q is a table with a row for each flow; across: "cdf" draws their distribution`, name)
		case owners[i] != owners[first]:
			differ = "belong to different parts"
		case measures[i].Unit() != measures[first].Unit():
			differ = "have different units"
		case measures[i].IsDistribution() != measures[first].IsDistribution():
			differ = "are not both distributions"
		case measures[i].IsSeries() != measures[first].IsSeries():
			differ = "are a time series and a single number"
		default:
			continue
		}
		return part, nil, tree.Errorf("%q and %q %s; give each a plot of its own", y[0], name, differ)
	}
	return parts[owners[first]], drawn, nil
}

func axisNamed(part experiment.Part, name string) (experiment.Axis, error) {
	var names []string
	for _, a := range part.Axes {
		if a.Name == name {
			return a, nil
		}
		names = append(names, a.Name)
	}
	return experiment.Axis{}, tree.Unknown("swept parameter", name, names)
}

// levelsToKeep turns levels as written into their keys, so that 1 finds 1.0.
func levelsToKeep(part experiment.Part, name string, written []string, changed bool) ([]string, error) {
	a, err := axisNamed(part, name)
	if err != nil {
		return nil, err
	}
	var keys []string
	for _, key := range written {
		number, notNumber := quantity.Number(key)
		i := slices.Index(a.Keys(), key)
		if i < 0 && a.Numeric && notNumber == nil {
			i = slices.IndexFunc(a.Levels, func(level experiment.Level) bool { return level.Number == number })
		}
		if i >= 0 {
			keys = append(keys, a.Levels[i].Key)
		} else if !changed {
			return nil, tree.Unknown("level", key, a.Keys())
		}
	}
	if len(keys) == 0 {
		return nil, tree.Errorf("name at least one level")
	}
	return keys, nil
}

// checkReported checks that each reported point has its bar, or in a changed experiment drops those that have none.
func checkReported(plot *experiment.Plot, places []string, changed bool) error {
	misplaced := func(p experiment.ReportedPoint) bool { return p.At != "" && !slices.Contains(places, p.At) }
	for i, set := range plot.Reported {
		if j := slices.IndexFunc(set.Points, misplaced); j >= 0 && !changed {
			return tree.Under(tree.Unknown("bar", set.Points[j].At, places), "reported", strconv.Itoa(i), "points", strconv.Itoa(j), "at")
		}
		plot.Reported[i].Points = slices.DeleteFunc(set.Points, misplaced)
	}
	plot.Reported = slices.DeleteFunc(plot.Reported, func(set experiment.Reported) bool { return len(set.Points) == 0 })
	return nil
}

// checkGuides checks the guide lines. numeric says whether x is a number or time.
func checkGuides(plot *experiment.Plot, part experiment.Part, numeric bool) error {
	for i, guide := range plot.Guides {
		path := []string{"guides", strconv.Itoa(i)}
		switch {
		case guide.Formula != "" && guide.Y == nil && len(guide.Points) == 0:
			if !numeric || plot.Style == "bars" {
				return tree.FaultAt(append(path, "formula"), "the horizontal axis has names or bars, not a scale")
			}
			if _, err := formula.Parse(guide.Formula, part.Variables()); err != nil {
				return tree.FaultAt(append(path, "formula"), "%v", err)
			}
		case guide.Formula != "" || (guide.Y == nil) == (len(guide.Points) == 0):
			return tree.FaultAt(path, "give one of y, points and formula")
		case slices.ContainsFunc(guide.Points, func(corner []float64) bool { return len(corner) != 2 }):
			return tree.FaultAt(append(path, "points"), "each point must be [x, y]")
		}
	}
	return nil
}
