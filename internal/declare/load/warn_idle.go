package load

import (
	"reflect"
	"slices"

	"github.com/westbench/westbench/internal/declare/claims"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
)

// warnOfIdleOverrides names the overrides without which every run is the same, and marks them among the changes.
func (b *builder) warnOfIdleOverrides() {
	if b.experiment.Criterion != nil {
		return // the command of a drawn path sets every parameter, some of them to the values that they have
	}
	for i, o := range b.overrides {
		replaced := slices.ContainsFunc(b.overrides[i+1:], func(later override.Override) bool { return later.Key == o.Key })
		if o.Key == "seeds" || replaced || !b.sameRunsWith(slices.Delete(slices.Clone(b.overrides), i, i+1)) {
			continue
		}
		b.warn("the override %s changes no run", o)
		if b.changed() {
			b.experiment.Changes[i] += " (changes no run)"
		}
	}
}

// sameRunsWith reports whether other overrides give the scenarios that the experiment and its variations have now.
func (b *builder) sameRunsWith(overrides []override.Override) bool {
	own, err := grid.NewSetup(b.declaration, overrides)
	if err != nil || !b.givesRuns(own, b.experiment.Parts) {
		return false
	}
	for _, declared := range b.declaration.Variations {
		kept, err := grid.VariationNamed(b.experiment, declared.Name)
		if err != nil {
			continue
		}
		varied, err := declared.Setup(b.declaration, overrides)
		if err != nil || !b.givesRuns(varied.Setup, kept.Parts) {
			return false
		}
	}
	return true
}

// givesRuns reports whether a set-up comes to the scenarios of these parts. It stops at the first that differs.
func (b *builder) givesRuns(s *grid.Setup, parts []experiment.Part) bool {
	var points []experiment.Point
	for _, part := range parts {
		points = append(points, part.Points...)
	}
	for written := range s.Scenarios() {
		b.loader.watchdog.Step()
		sc, err := b.loader.decodeScenario(written, b.profile)
		if err != nil || len(points) == 0 {
			return false
		}
		want := *points[0].Scenario
		want.Measures = slices.DeleteFunc(slices.Clone(want.Measures), func(m scenario.Measure) bool { return m.Derived != nil })
		if !reflect.DeepEqual(*sc, want) {
			return false
		}
		points = points[1:]
	}
	return len(points) == 0
}

// warnOfIdleParameters names the axes and givens that the user wrote, and that change nothing.
func (b *builder) warnOfIdleParameters() {
	var seen []string
	for i, g := range b.own.Grids {
		for k, a := range g.Sweep {
			if !b.inherited(a.Values) && isIdleAxis(b.experiment.Parts[i], k) {
				b.warn("the axis %q changes nothing; read #p.%s in the scenario, or remove it", a.Name, a.Name)
			}
		}
		for _, p := range g.Given {
			if g.AxisIndex(p.Name) >= 0 || b.inherited(p.Value) || p.Changed || slices.Contains(seen, p.Name) {
				continue
			}
			seen = append(seen, p.Name)
			if b.isIdleGiven(p.Name) && len(grid.DirectReferences(b.syntax, "given", p.Name)) == 0 {
				b.warn("the given %q changes nothing; read #p.%s, or remove it", p.Name, p.Name)
			}
		}
	}
}

// isIdleAxis reports whether all points that differ only on an axis are the same scenario.
func isIdleAxis(part experiment.Part, axis int) bool {
	stride := 1
	for _, a := range part.Axes[axis+1:] {
		stride *= len(a.Levels)
	}
	for i, point := range part.Points {
		if point.Levels[axis] > 0 && !reflect.DeepEqual(point.Scenario, part.Points[i-stride].Scenario) {
			return false
		}
	}
	return len(part.Axes[axis].Levels) > 1
}

// isIdleGiven reports whether the experiment, its variations and its extremes come out the same without a given.
func (b *builder) isIdleGiven(name string) bool {
	setups := b.setups()
	for _, values := range experiment.Extremes(b.experiment.Ranges) {
		setups = append(setups, b.own.Drawn(values))
	}
	return !slices.ContainsFunc(setups, func(s *grid.Setup) bool {
		return s.RunsDiffer(s.Without(name), b.loader.watchdog.Step) || b.isRead(s, name)
	})
}

// isRead reports whether anything but the scenario reads a given.
func (b *builder) isRead(s *grid.Setup, name string) bool {
	parts := b.experiment.Parts
	return !slices.Equal(claims.OutsideScenarios(b.value, s, parts), claims.OutsideScenarios(b.value, s.Without(name), parts))
}
