package load

import (
	"cmp"
	"slices"

	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
)

// addCriterion checks the declared criterion, if there is one, against the experiment's sweep and measures.
func (b *builder) addCriterion() error {
	if b.declaration.Criterion == nil {
		return nil
	}
	c := *b.declaration.Criterion
	c.ID, c.Argument = b.name, b.argument
	if b.paper != nil {
		c.Suite = b.paper.Paper
	}
	b.experiment.Criterion = &c
	return tree.Under(cmp.Or(checkMargin(&c), resolveCriterion(&c, b.experiment.Parts)), "criterion")
}

func checkMargin(c *experiment.Criterion) error {
	switch {
	case (c.Margin > 0) == (c.Ratio > 0):
		return tree.Errorf("give either margin, a difference, or ratio")
	case c.Ratio > 0 && c.Ratio <= 1:
		return tree.FaultAt([]string{"ratio"}, "must be above 1, such as 1.25 for a quarter more")
	case (c.Ratio > 0) != (c.Floor > 0):
		return tree.Errorf("ratio needs a floor above 0, and floor needs a ratio")
	}
	return nil
}

// resolveCriterion finds the criterion's baselines, and the unit and the words of its measure.
func resolveCriterion(c *experiment.Criterion, parts []experiment.Part) error {
	if len(parts) != 1 || len(parts[0].Axes) != 1 || parts[0].Axes[0].Name != experiment.ControllerAxis {
		return tree.Errorf("a criterion has one scenario, and sweeps only %q; give other parameters plausible values", experiment.ControllerAxis)
	}
	levels := parts[0].Axes[0].Keys()
	c.Baselines = slices.DeleteFunc(slices.Clone(levels), func(level string) bool {
		return level == experiment.TestedLevel || level == experiment.IdenticalLevel
	})
	if !slices.Contains(levels, experiment.TestedLevel) || len(c.Baselines) == 0 {
		return tree.Errorf("the axis %q needs the level %q and at least one baseline", experiment.ControllerAxis, experiment.TestedLevel)
	}
	m, err := singleNumber(parts[0], c.Measure)
	if err != nil {
		return err
	}
	c.Unit, c.Label = m.Unit(), cmp.Or(c.Label, m.Label())
	if c.Identical == nil {
		return nil
	}
	if !slices.Contains(levels, experiment.IdenticalLevel) {
		return tree.FaultAt([]string{"identical"}, "the axis %q needs the level %q", experiment.ControllerAxis, experiment.IdenticalLevel)
	}
	_, err = singleNumber(parts[0], c.Identical.Measure)
	return tree.Under(err, "identical")
}

func singleNumber(part experiment.Part, name string) (scenario.Measure, error) {
	var names []string
	for _, m := range part.Measures() {
		if m.IsSeries() {
			continue
		}
		if m.Name == name {
			return m, nil
		}
		names = append(names, m.Name)
	}
	return scenario.Measure{}, tree.Under(tree.Unknown("measure with a single number", name, names), "measure")
}
