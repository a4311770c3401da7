package plots

import (
	"cmp"
	"slices"

	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
)

// checkStyle checks what a style asks of the other fields, and names the style that only one kind of measure has.
func checkStyle(plot *experiment.Plot, part experiment.Part, drawn []scenario.Measure) error {
	notPackets := slices.IndexFunc(drawn, func(m scenario.Measure) bool { return !m.OverTime() || !m.Quantity().NumbersPackets })
	if plot.Style == "" && notPackets < 0 {
		plot.Style = "packets"
	}
	switch {
	case drawn[0].IsDistribution():
		return checkCDF(plot)
	case plot.Style == "cdf":
		return tree.FaultAt([]string{"style"}, `%q is no distribution; give the measure stat: "cdf" for its samples, or across: "cdf" for its flows`, drawn[0].Name)
	case plot.Style == "packets" && notPackets >= 0:
		return tree.FaultAt([]string{"style"}, "%q is not a series of sentSequence, resentSequence, ackSequence or dropSequence", drawn[notPackets].Name)
	case plot.Style == "scatter" && drawn[0].OverTime():
		return checkTrajectory(plot, part)
	case drawn[0].IsSeries() && !slices.Contains([]string{"", "lines", "points", "packets"}, plot.Style):
		return tree.FaultAt([]string{"style"}, "a time series is drawn as lines or points, or as a scatter against another")
	case plot.Style == "heatmap":
		return checkHeatmap(plot, part)
	case plot.Rows != "":
		return tree.FaultAt([]string{"rows"}, `only a heatmap has rows; add style: "heatmap"`)
	case plot.Style == "scatter":
		return checkScatter(plot, part)
	}
	return nil
}

func checkCDF(plot *experiment.Plot) error {
	plot.Style = cmp.Or(plot.Style, "cdf")
	if plot.Style != "cdf" {
		return tree.FaultAt([]string{"style"}, "a distribution is drawn as cdf")
	}
	return cmp.Or(
		unused(plot, "x", plot.X != ""), unused(plot, "rows", plot.Rows != ""), unused(plot, "typical", plot.Typical != ""),
		unused(plot, "spread", plot.Spread != ""), unused(plot, "relativeTo", plot.RelativeTo != ""),
	)
}

func checkScatter(plot *experiment.Plot, part experiment.Part) error {
	if plot.X == "" {
		return tree.FaultAt([]string{"style"}, "a scatter needs x, the measure along its horizontal axis")
	}
	return cmp.Or(tree.Under(singleNumber(part, plot.X), "x"), unused(plot, "relativeTo", plot.RelativeTo != ""))
}

// checkTrajectory checks a scatter of time series, whose x must be one series too.
func checkTrajectory(plot *experiment.Plot, part experiment.Part) error {
	var series []string
	for _, m := range part.Measures() {
		if m.OverTime() && m.Across != "each" {
			series = append(series, m.Name)
		}
	}
	if plot.X == "" {
		return tree.FaultAt([]string{"style"}, "a scatter of a time series needs x, the time series along its horizontal axis")
	}
	return tree.Under(tree.AllKnown("single time series", []string{plot.X}, series), "x")
}

func checkHeatmap(plot *experiment.Plot, part experiment.Part) error {
	switch {
	case plot.X == "" || plot.Rows == "":
		return tree.FaultAt([]string{"style"}, "a heatmap needs two swept parameters, x and rows; the measure in y gives the colour")
	case plot.X == plot.Rows:
		return tree.FaultAt([]string{"rows"}, "%q is already along x", plot.X)
	case len(plot.Y) > 1:
		return tree.FaultAt([]string{"y"}, "a heatmap shows one measure; give each a plot of its own")
	}
	_, err := axisNamed(part, plot.Rows)
	return cmp.Or(
		tree.Under(err, "rows"), unused(plot, "logX", plot.LogX), unused(plot, "xMin", plot.XMin != nil), unused(plot, "xMax", plot.XMax != nil),
		unused(plot, "spread", plot.Spread != ""), unused(plot, "reported", len(plot.Reported) > 0), unused(plot, "guides", len(plot.Guides) > 0),
	)
}

// unused refuses a field that the style would ignore.
func unused(plot *experiment.Plot, field string, given bool) error {
	if given {
		return tree.FaultAt([]string{field}, "does not go with style %q", plot.Style)
	}
	return nil
}

func seriesNoun(m scenario.Measure) string {
	switch {
	case m.IsDistribution():
		return "a distribution"
	case m.IsPerFlow():
		return "a table of flows"
	}
	return "a time series"
}

// singleNumber checks that a part has a measure of this name, with one number for each run.
func singleNumber(part experiment.Part, name string) error {
	var numbers []string
	for _, m := range part.Measures() {
		if !m.IsSeries() {
			numbers = append(numbers, m.Name)
		} else if m.Name == name {
			return tree.Errorf("%q is %s; name a measure that gives one number for each run", m.Name, seriesNoun(m))
		}
	}
	return tree.AllKnown("single-number measure of these runs named", []string{name}, numbers)
}
