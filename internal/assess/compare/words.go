package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/paired"
	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
)

// Title names the result and the measure, as in "tibet/fig15: long (Mb/s)".
func (d Difference) Title() string {
	title := d.Result + ": " + d.Measure.Name
	switch {
	case d.Kind == InPresence:
		return title + " (share of seeds with a value)"
	case d.Measure.Unit != "":
		return title + " (" + d.Measure.Unit + ")"
	}
	return title
}

// Unit returns the unit of Old and New.
func (d Difference) Unit() string {
	if d.Kind == InPresence {
		return ""
	}
	return d.Measure.Unit
}

// Where names the point, as in "variant=reno, loss_percent=1".
func (d Difference) Where() string {
	if d.Kind == OverSweep {
		return strings.TrimPrefix(pointText(d.Point)+", mean of the sweep", ", ")
	}
	return pointText(d.Point)
}

func pointText(point []table.Coordinate) string {
	parts := make([]string, len(point))
	for i, c := range point {
		parts[i] = c.Column + "=" + c.Level
	}
	return strings.Join(parts, ", ")
}

// Percent returns a difference as a percentage of Old. It is infinite if Old is 0.
func (d Difference) Percent(difference float64) float64 {
	if difference == 0 {
		return 0
	}
	return 100 * difference / math.Abs(d.Old)
}

// ChangeText gives New − Old with its margin, in percent unless Old is 0.
func (d Difference) ChangeText() string {
	change, margin, unit := d.New-d.Old, (d.High-d.Low)/2, ""
	if d.Old != 0 {
		change, margin, unit = d.Percent(change), d.Percent(margin), " %"
	}
	text := short(change)
	if change > 0 {
		text = "+" + text
	}
	if margin > 0 && !math.IsInf(margin, 0) {
		text += " ± " + short(margin)
	}
	return text + unit
}

// short gives two significant digits, and larger numbers whole.
func short(v float64) string {
	if math.Abs(v) >= 10 {
		return scorecard.Number(math.Round(v))
	}
	return fmt.Sprintf("%.2g", v)
}

// Summary says in one sentence what was found.
func (c *Comparison) Summary() string {
	scope := fmt.Sprintf("%d pairs of runs", c.Pairs)
	if c.Pairs == 1 {
		scope = "1 pair of runs"
	}
	switch changes := len(c.Changes()); {
	case len(c.Differences) == 0:
		return "No number differs in " + scope + "."
	case changes == 0:
		return "No measure differs beyond chance in " + scope + "."
	case changes == 1:
		return "1 change beyond chance in " + scope + "."
	default:
		return fmt.Sprintf("%d changes beyond chance in %s.", changes, scope)
	}
}

// Doubt names the largest difference that is within chance, so that too few seeds do not pass for no change. It may be empty.
func (c *Comparison) Doubt() string {
	within := slices.DeleteFunc(slices.Clone(c.Differences), func(d Difference) bool { return d.Changed })
	if len(within) == 0 {
		return ""
	}
	d := Largest(within, 1)[0]
	return fmt.Sprintf("The largest difference within chance is %s, in %s. More seeds narrow the margins.",
		d.ChangeText(), strings.TrimSuffix(d.Title()+" at "+d.Where(), " at "))
}

// Method says what the margins mean.
func (c *Comparison) Method() string {
	return fmt.Sprintf("Runs are paired by seed. The margins allow for the number of tests, %d, so that all hold together with %g %% confidence.",
		c.Tests, 100*(1-paired.FalseAlarms))
}
