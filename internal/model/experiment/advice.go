package experiment

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
)

// Advice is one column of the report's table of what to use, with its conclusion.
type Advice struct {
	Name string `json:"name"`
	// Heading of the column, in a few words.
	Heading string `json:"heading" required:"true"`
	// Unit of its values.
	Unit string `json:"unit,omitempty"`
	// Columns are shown from the lowest.
	Order int `json:"order,omitempty"`
	// A number for each row, by name: arithmetic on #mean.
	Values map[string]float64 `json:"values" required:"true"`
	// Which values are better: high ones, low ones, or those near the target.
	Prefer string `json:"prefer" required:"true" enum:"high,low,near"`
	// For near: the best value.
	Target float64 `json:"target,omitempty"`
	// The conclusion, in one sentence.
	Says string `json:"says,omitempty"`
	// Rows that the sentence calls best. `check` fails if another row beats one of them.
	Best []string `json:"best,omitempty"`
	// Rows that it calls worst. `check` fails if one of them beats another row.
	Worst []string `json:"worst,omitempty"`
	// Other comparisons that it makes. `check` fails if one of them is false.
	Ranks []Rank `json:"ranks,omitempty"`
	// For a time: the value from which on it is shown as "never".
	Never float64 `json:"never,omitempty" min:"0"`
	// The name of each row in words; by default its own.
	Labels map[string]string `json:"labels,omitempty"`
}

// Rank says that some rows of a column are better than others.
type Rank struct {
	// Rows that are better.
	Rows []string `json:"rows" required:"true"`
	// Each of them is better than each of these.
	Above []string `json:"above" required:"true"`
}

// Adviser computes an experiment's advice from its means. It is safe for concurrent use.
type Adviser interface {
	Advise(means []Mean) ([]Advice, error)
}

// shortfall is lower for a better row.
func (a Advice) shortfall(row string) float64 {
	switch v := a.Values[row]; a.Prefer {
	case "high":
		return -v
	case "near":
		return math.Abs(v - a.Target)
	default:
		return v
	}
}

// Ranked lists the rows from the best.
func (a Advice) Ranked() []string {
	var rows []string
	for row := range a.Values {
		rows = append(rows, row)
	}
	slices.SortFunc(rows, func(x, y string) int { return cmp.Or(cmp.Compare(a.shortfall(x), a.shortfall(y)), cmp.Compare(x, y)) })
	return rows
}

// Named lists the rows that the conclusion speaks of.
func (a Advice) Named() []string {
	named := slices.Concat(a.Best, a.Worst)
	for _, r := range a.Ranks {
		named = slices.Concat(named, r.Rows, r.Above)
	}
	return named
}

// Comparison is the statement that one row is no worse than another.
type Comparison struct{ Better, Worse string }

// Comparisons lists all that the conclusion states, pair by pair.
func (a Advice) Comparisons() []Comparison {
	rows := slices.Sorted(maps.Keys(a.Values))
	except := func(named []string) []string {
		return slices.DeleteFunc(slices.Clone(rows), func(row string) bool { return slices.Contains(named, row) })
	}
	var all []Comparison
	for _, r := range append([]Rank{{a.Best, except(a.Best)}, {except(a.Worst), a.Worst}}, a.Ranks...) {
		for _, better := range r.Rows {
			for _, worse := range r.Above {
				if c := (Comparison{better, worse}); !slices.Contains(all, c) {
					all = append(all, c)
				}
			}
		}
	}
	return all
}

// Bears reports whether the column's values bear out a comparison.
func (a Advice) Bears(c Comparison) bool { return a.shortfall(c.Better) <= a.shortfall(c.Worse) }

// Contradiction says why the values do not bear out the conclusion, or nothing if they do.
func (a Advice) Contradiction() string {
	for _, c := range a.Comparisons() {
		if !a.Bears(c) {
			return fmt.Sprintf("%s beats %s", c.Worse, c.Better)
		}
	}
	return ""
}
