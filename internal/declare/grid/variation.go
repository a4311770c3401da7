package grid

import (
	"slices"

	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// VariedSetup is a variation before its parts are expanded.
type VariedSetup struct {
	experiment.Variation
	Setup *Setup // the parts that it runs
	Whole *Setup // all parts, for what its claims see
}

// Setup applies the variation on top of the experiment's own overrides.
func (v variation) Setup(d *Declaration, before []override.Override) (VariedSetup, error) {
	overrides, err := override.ParseSet(v.Set)
	varied := VariedSetup{Variation: experiment.Variation{Name: v.Name, Why: v.Why}}
	switch {
	case err != nil:
		return varied, err
	case len(overrides) == 0:
		return varied, tree.FaultAt([]string{"set"}, "a variation must change something")
	case v.Set.Child("seeds") != nil:
		return varied, tree.FaultAt([]string{"set", "seeds"}, "a variation runs on the experiment's seeds")
	}
	varied.Whole, err = NewSetup(d, slices.Concat(before, overrides))
	if err != nil {
		return varied, err
	}
	varied.Setup, varied.Changes = varied.Whole, varied.Whole.Describe(overrides)
	if len(v.Parts) == 0 {
		return varied, nil
	}
	s := *varied.Whole
	var kept []*Grid
	for _, name := range v.Parts {
		g, err := s.partNamed(name)
		if err != nil {
			return varied, tree.Under(err, "parts")
		}
		kept = append(kept, g)
	}
	s.Grids = slices.DeleteFunc(slices.Clone(s.Grids), func(g *Grid) bool { return !slices.Contains(kept, g) })
	// The experiment's own patches may concern only the parts left out.
	s.patches = slices.DeleteFunc(slices.Clone(s.patches), func(p *override.Patch) bool {
		return slices.ContainsFunc(before, func(o override.Override) bool { return o.Value == p.Value })
	})
	varied.Setup = &s
	return varied, nil
}
