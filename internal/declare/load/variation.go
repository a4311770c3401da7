package load

import (
	"slices"

	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// variations prepares the experiment's variations. A changed copy of a paper's result leaves out the paper's own,
// as they explain results that the copy does not have.
func (b *builder) variations() ([]grid.VariedSetup, error) {
	var all []grid.VariedSetup
	for _, v := range b.declaration.Variations {
		if b.inherited(v.Set) {
			continue
		}
		varied, err := v.Setup(b.declaration, b.overrides)
		if err == nil {
			all = append(all, varied)
		} else if err := b.refuseVariation(v.Name, err); err != nil {
			return nil, err
		}
	}
	if fit, found := b.bestFit(); found {
		all = append(all, fit)
	}
	return all, nil
}

// bestFit returns the paper's best fit as a variation, if it changes this experiment.
func (b *builder) bestFit() (grid.VariedSetup, bool) {
	if b.experiment.Paper.Fit == nil {
		return grid.VariedSetup{}, false
	}
	ranges := b.own.Ranges()
	values := experiment.Changed(ranges, b.experiment.Paper.Fit.Changes)
	v := grid.VariedSetup{Variation: experiment.Variation{
		Name: experiment.FitName, Why: "The paper's best fit. It was found by looking at the results, so it is shown and not scored.",
	}}
	for _, r := range ranges {
		if value, changed := values[r.Key]; changed && !slices.Contains(v.Changes, r.Name+"="+value.Text) {
			v.Changes = append(v.Changes, r.Name+"="+value.Text)
		}
	}
	v.Setup = b.own.Drawn(values)
	v.Whole = v.Setup
	return v, len(values) > 0
}

// refuseVariation returns the fault, unless the command line may have caused it: then the variation is only dropped.
func (b *builder) refuseVariation(name string, fault error) error {
	if !b.typed {
		return tree.Under(fault, "variations", name)
	}
	b.warn("the variation %q is dropped: %s", name, tree.AsError(fault).Message)
	return nil
}
