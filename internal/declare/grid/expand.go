package grid

import (
	"crypto/sha256"
	"iter"
	"slices"
	"strings"

	"cuelang.org/go/cue"

	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/model/suggest"
)

// Limits on one experiment, its variations included.
const (
	maxPoints = 200_000
	maxRuns   = 2_000_000
)

// CheckSize refuses too large an experiment before any of its points is evaluated.
func CheckSize(seeds int, setups []*Setup) error {
	total := 0.0 // a product of lengths can overflow an int
	for _, s := range setups {
		for _, g := range s.Grids {
			points := 1.0
			for _, a := range g.Sweep {
				points *= float64(len(a.Values.Items))
			}
			total += points
		}
	}
	switch {
	case total > maxPoints:
		return tree.FaultAt([]string{"sweep"}, "%.0f points are more than the limit of %d; sweep fewer levels", total, maxPoints)
	case total*float64(seeds) > maxRuns:
		return tree.FaultAt([]string{"seeds"}, "%.0f runs are more than the limit of %d; use fewer seeds or levels", total*float64(seeds), maxRuns)
	}
	return nil
}

// Checker turns the data of one point into a checked scenario.
type Checker func(*tree.Node) (*scenario.Scenario, error)

// Expand evaluates the scenario of each part at each point of its grid.
func (s *Setup) Expand(check Checker) ([]experiment.Part, error) {
	var parts []experiment.Part
	owner := map[string]*Grid{}
	for _, g := range s.Grids {
		part, err := g.expand(check)
		if err != nil {
			return nil, err
		}
		measures := part.Measures()
		if len(measures) == 0 {
			return nil, tree.FaultAt(g.path(override.ScenarioRoot), `nothing is measured; add, say, measure: goodput: of: "goodput"`)
		}
		for _, m := range measures {
			if other, taken := owner[m.Name]; taken {
				return nil, tree.FaultAt(g.path(override.ScenarioRoot), "the part %q has a measure %q too; rename one", other.label(), m.Name)
			}
			owner[m.Name] = g
		}
		parts = append(parts, part)
	}
	for _, p := range s.patches {
		if err := p.Unused(); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// Scenarios yields the scenario of each point as it is written. It leaves faults for Expand to report.
func (s *Setup) Scenarios() iter.Seq[*tree.Node] {
	return func(yield func(*tree.Node) bool) {
		for _, g := range s.Grids {
			axes, err := g.axes()
			for levels, more := make([]int, len(axes)), err == nil; more; more = advance(levels, axes) {
				if n, err := g.patched(levels); err == nil && !yield(n) {
					return
				}
			}
		}
	}
}

func (g *Grid) axes() ([]experiment.Axis, error) {
	var axes []experiment.Axis
	for _, a := range g.Sweep {
		expanded, err := a.expand()
		if err != nil {
			return nil, tree.Under(err, g.path("sweep", a.Name)...)
		}
		axes = append(axes, expanded)
	}
	return axes, nil
}

func (g *Grid) expand(check Checker) (experiment.Part, error) {
	axes, err := g.axes()
	part := experiment.Part{Name: g.Name, Axes: axes}
	if err != nil {
		return part, err
	}
	for levels, more := make([]int, len(part.Axes)), true; more; more = advance(levels, part.Axes) {
		point, err := g.pointAt(levels, check)
		if err != nil {
			e := tree.AsError(err)
			if e.Undefined != "" {
				e.Message += suggest.DidYouMean(e.Undefined, g.Names())
			}
			// A fault at the first point is most likely at every point, so only a later point is named.
			if len(part.Points) > 0 {
				e.Message += " (at " + describePoint(part.Axes, levels) + ")"
			}
			return part, tree.Under(e, g.path(override.ScenarioRoot)...)
		}
		part.Points = append(part.Points, point)
	}
	return part, nil
}

// advance moves to the next point, last axis fastest, and reports whether there is one.
func advance(levels []int, axes []experiment.Axis) bool {
	for i := range slices.Backward(levels) {
		levels[i]++
		if levels[i] < len(axes[i].Levels) {
			return true
		}
		levels[i] = 0
	}
	return false
}

func describePoint(axes []experiment.Axis, levels []int) string {
	words := make([]string, len(axes))
	for i, a := range axes {
		words[i] = a.Name + "=" + a.Levels[levels[i]].Key
	}
	return strings.Join(words, ", ")
}

// at returns the part's scenario with #p filled in for one point.
func (g *Grid) at(levels []int) cue.Value { return g.ParametersAt(levels).fill(g.Scenario.CUE()) }

// ParametersAt returns what #p holds at one point.
func (g *Grid) ParametersAt(levels []int) Parameters {
	var values Parameters
	for _, p := range g.Given {
		if g.AxisIndex(p.Name) < 0 {
			values = append(values, parameter{p.Name, p.Value})
		}
	}
	for i, a := range g.Sweep {
		values = append(values, parameter{a.Name, a.Values.Items[levels[i]]})
	}
	return values
}

// patched returns the scenario of one point as data, with the overrides of its fields applied.
func (g *Grid) patched(levels []int) (*tree.Node, error) {
	n, err := tree.FromCUE(g.at(levels))
	if err != nil {
		return nil, err
	}
	for _, p := range g.Patches {
		if err := p.Apply(n); err != nil {
			return nil, err
		}
	}
	return n, nil
}

func (g *Grid) pointAt(levels []int, check Checker) (experiment.Point, error) {
	n, err := g.patched(levels)
	if err != nil {
		return experiment.Point{}, err
	}
	written := n.Named(n.Name) // a copy, as check may add defaults
	sc, err := check(n)
	if err != nil {
		return experiment.Point{}, err
	}
	return experiment.Point{Levels: slices.Clone(levels), Scenario: sc, Declared: digest(written, sc.Measures)}, nil
}

// digest identifies a scenario by its written data, without its time series. It changes that data.
func digest(written *tree.Node, measures []scenario.Measure) [sha256.Size]byte {
	if declared := written.Child("measure"); declared != nil {
		declared.Items = slices.DeleteFunc(declared.Items, func(item *tree.Node) bool {
			return slices.ContainsFunc(measures, func(m scenario.Measure) bool { return m.Name == item.Name && m.IsSeries() })
		})
	}
	sortFields(written)
	return sha256.Sum256([]byte(written.String()))
}

// sortFields orders the fields of every struct by name, as CUE's own order changes with the layout of the files.
func sortFields(n *tree.Node) {
	if n.Kind == tree.Struct {
		slices.SortFunc(n.Items, func(a, b *tree.Node) int { return strings.Compare(a.Name, b.Name) })
	}
	for _, item := range n.Items {
		sortFields(item)
	}
}

// RunsDiffer reports whether two set-ups with the same axes give different scenarios at any point. It calls step for each point.
func (s *Setup) RunsDiffer(other *Setup, step func()) bool {
	for i, g := range s.Grids {
		axes, _ := g.axes() // the set-up was expanded before
		for levels, more := make([]int, len(axes)), true; more; more = advance(levels, axes) {
			step()
			if TextOf(g.patched(levels)) != TextOf(other.Grids[i].patched(levels)) {
				return true
			}
		}
	}
	return false
}

// TextOf writes out a value, or the fault that stands in its place, so that two can be compared.
func TextOf(n *tree.Node, err error) string {
	if err != nil {
		return err.Error()
	}
	return n.String()
}
