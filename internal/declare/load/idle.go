package load

import (
	"reflect"
	"slices"

	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/readers"
	"github.com/westbench/westbench/internal/model/experiment"
)

// warnOfIdleParameters names the axes and givens that the user wrote or changed, and that change nothing.
func (b *builder) warnOfIdleParameters() {
	var seen []string
	for i, g := range b.own.Grids {
		for k, a := range g.Sweep {
			if !b.inherited(a.Values) && isIdleAxis(b.experiment.Parts[i], k) {
				b.warn("the axis %q changes nothing; read #p.%s in the scenario, or remove it", a.Name, a.Name)
			}
		}
		for _, p := range g.Given {
			if g.AxisIndex(p.Name) >= 0 || b.inherited(p.Value) || slices.Contains(seen, p.Name) {
				continue
			}
			seen = append(seen, p.Name)
			if b.isIdleGiven(p.Name) && (p.Changed || len(grid.DeclaredReaders(b.syntax, "given", p.Name)) == 0) {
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
	return readers.Differ(grid.ViewOf(b.value, s.InForce()), grid.ViewOf(b.value, s.Without(name).InForce()), b.experiment.Parts) ||
		b.loader.derivation(b.request).Reads(s, name, b.experiment.Parts)
}
