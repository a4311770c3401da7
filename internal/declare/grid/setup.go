package grid

import (
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/suggest"
)

// overridden is the reason given for a parameter that an override has changed.
const overridden = "changed by an override"

// Setup is an experiment's givens, axes and scenarios after some overrides are applied.
type Setup struct {
	Overrides []override.Override
	Seeds     int
	Grids     []*Grid
	patches   []*override.Patch // those of all grids, each of which must fit some scenario
}

// Grid is one part, ready to expand. Its given includes those of the experiment.
type Grid struct {
	part
	Patches []*override.Patch // overrides of fields of its scenario, applied at each point
}

// path leads from the experiment to a field of the part.
func (g *Grid) path(fields ...string) []string {
	if g.Name == "" {
		return fields
	}
	return append([]string{"parts", g.Name}, fields...)
}

func (g *Grid) givenIndex(name string) int {
	return slices.IndexFunc(g.Given, func(p Given) bool { return p.Name == name })
}

// AxisIndex returns -1 if the part does not sweep that name.
func (g *Grid) AxisIndex(name string) int {
	return slices.IndexFunc(g.Sweep, func(a Axis) bool { return a.Name == name })
}

// Names lists the part's axes and givens.
func (g *Grid) Names() []string {
	var names []string
	for _, a := range g.Sweep {
		names = append(names, a.Name)
	}
	for _, p := range g.Given {
		names = append(names, p.Name)
	}
	return names
}

// NewSetup applies overrides to a copy of the declared parts.
func NewSetup(d *Declaration, overrides []override.Override) (*Setup, error) {
	s := &Setup{Overrides: overrides, Seeds: d.Seeds}
	parts := d.Parts
	if d.Scenario != nil {
		parts = append([]part{{Sweep: d.Sweep, Scenario: d.Scenario}}, parts...)
	}
	for _, p := range parts {
		g := &Grid{part: part{Name: p.Name, Given: slices.Clone(d.Given), Sweep: slices.Clone(p.Sweep), Scenario: p.Scenario}}
		for _, own := range p.Given {
			own.ofPart = true
			if i := g.givenIndex(own.Name); i >= 0 {
				g.Given[i] = own
			} else {
				g.Given = append(g.Given, own)
			}
		}
		s.Grids = append(s.Grids, g)
	}
	for _, o := range overrides {
		if err := s.apply(o); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// partNamed finds a part; "scenario" is the experiment's own.
func (s *Setup) partNamed(name string) (*Grid, error) {
	var names []string
	for _, g := range s.Grids {
		if g.Name == name || g.Name == "" && name == override.ScenarioRoot {
			return g, nil
		}
		names = append(names, g.label())
	}
	return nil, tree.Errorf("there is no part %q%s", name, suggest.DidYouMean(name, names))
}

func (g *Grid) label() string {
	if g.Name == "" {
		return override.ScenarioRoot
	}
	return g.Name
}

func (s *Setup) apply(o override.Override) error {
	grids, path := s.Grids, o.Path
	if path[0] == "parts" && len(path) > 2 {
		if path[1] != "*" {
			g, err := s.partNamed(path[1])
			if err != nil {
				return o.Fault("%s", err)
			}
			grids = []*Grid{g}
		}
		path = path[2:]
	}
	switch {
	case o.Key == "seeds":
		var d Declaration
		if err := (decode.Decoder{}).Into(&d, o.Value.Wrapped("seeds")); err != nil {
			return o.Fault("%s", tree.AsError(err).Message)
		}
		s.Seeds = d.Seeds
		return nil
	case path[0] == override.ScenarioRoot:
		p, err := override.NewPatch(o, path[1:])
		s.patches = append(s.patches, p)
		for _, g := range grids {
			g.Patches = append(g.Patches, p)
		}
		return err
	case path[0] == "sweep" && len(path) == 2:
		return setAxis(grids, o, path[1])
	case path[0] == "given" && len(path) > 1:
		path = path[1:]
		if len(path) > 1 && path[1] == "value" {
			path = slices.Delete(slices.Clone(path), 1, 2)
		}
	}
	return setParameter(grids, o, path)
}

func isSwept(grids []*Grid, name string) bool {
	return slices.ContainsFunc(grids, func(g *Grid) bool { return g.AxisIndex(name) >= 0 })
}

// setAxis changes an axis where it exists. If it exists nowhere, it sweeps the given of that name.
func setAxis(grids []*Grid, o override.Override, name string) error {
	levels, err := o.Levels()
	if err != nil {
		return err
	}
	swept, found := isSwept(grids, name), false
	for _, g := range grids {
		if i := g.givenIndex(name); i >= 0 && !swept {
			only := &tree.Node{Kind: tree.List, Items: []*tree.Node{g.Given[i].Value}}
			g.Sweep = append(g.Sweep, Axis{Name: name, Values: only, Unit: g.Given[i].Unit})
		}
		i := g.AxisIndex(name)
		if i < 0 {
			continue
		}
		a, values := &g.Sweep[i], levels.Named(name)
		for i, level := range values.Items {
			values.Items[i] = withoutUnit(level, a.Values, a.Unit)
		}
		if o.Appends {
			values.Items = append(slices.Clone(a.Values.Items), slices.DeleteFunc(values.Items, func(level *tree.Node) bool {
				return slices.ContainsFunc(a.Values.Items, func(old *tree.Node) bool { return old.Text == level.Text })
			})...)
			a.added += len(values.Items) - len(a.Values.Items)
		} else {
			a.added = 0
		}
		a.Values, a.origin, found = values, origin{Assumed: overridden}.replacing(a.origin), true
		a.changed = true
	}
	if !found {
		return unknownParameter(grids, o, name)
	}
	return nil
}

// setParameter changes an axis, a given, or a field within a given.
func setParameter(grids []*Grid, o override.Override, path []string) error {
	name := path[0]
	found := len(path) == 1 && (o.Appends || isSwept(grids, name))
	if found {
		if err := setAxis(grids, o, name); err != nil {
			return err
		}
		if levels, _ := o.Levels(); o.Appends || o.Value.Kind == tree.List || len(levels.Items) > 1 {
			return nil // several levels mean nothing to a part that does not sweep it
		}
	}
	for _, g := range grids {
		i := g.givenIndex(name)
		if i < 0 {
			continue
		}
		p := &g.Given[i]
		holder := p.Value.Wrapped(name)
		if err := holder.Set(path, withoutUnit(o.Value, p.Value, p.Unit)); err != nil {
			return o.Fault("%s", err)
		}
		p.Value, p.origin, found = holder.Items[0], origin{Assumed: overridden}.replacing(p.origin), true
		p.Within, p.Changed = nil, true
	}
	switch {
	case !found:
		return unknownParameter(grids, o, name)
	case o.Appends:
		return o.Fault("only a sweep can be added to with +")
	}
	return nil
}

// withoutUnit turns an override such as 50ms into 50, if it replaces a bare number whose declared unit is ms.
func withoutUnit(value, old *tree.Node, unit string) *tree.Node {
	if old.Kind == tree.List && len(old.Items) > 0 {
		old = old.Items[0]
	}
	if digits, ok := strings.CutSuffix(value.Text, unit); ok && unit != "" && old.Kind == tree.Number {
		if number, err := tree.FromArgument(value.Position().String(), digits); err == nil && number.Kind == tree.Number {
			return number
		}
	}
	return value
}

func unknownParameter(grids []*Grid, o override.Override, name string) error {
	if slices.ContainsFunc(override.ScenarioFields(), func(f decode.Field) bool { return f.Key == o.Path[0] }) {
		return o.Fault("there is no parameter %q; did you mean %q?", name, override.ScenarioRoot+"."+o.Key)
	}
	var names []string
	for _, g := range grids {
		names = append(names, g.Names()...)
	}
	names = append(append(names, "seeds"), override.Roots()...)
	return o.Fault("there is no parameter %q%s", name, suggest.DidYouMean(name, names))
}

// Describe writes each override as path=value, with the unit of a parameter that is set to bare numbers.
func (s *Setup) Describe(overrides []override.Override) []string {
	var changes []string
	for _, o := range overrides {
		text := o.String()
		if unit := s.unitOf(o); unit != "" && strings.Trim(o.Value.String(), "0123456789.,[] -") == "" {
			text += " " + unit
		}
		changes = append(changes, text)
	}
	return changes
}

// unitOf returns the declared unit of the given or the axis that an override names.
func (s *Setup) unitOf(o override.Override) string {
	if slices.Contains(o.Path, override.ScenarioRoot) && !slices.Contains(o.Path, "sweep") {
		return ""
	}
	name := o.Path[len(o.Path)-1]
	for _, g := range s.Grids {
		if i := g.AxisIndex(name); i >= 0 {
			return g.Sweep[i].Unit
		}
		if i := g.givenIndex(name); i >= 0 {
			return g.Given[i].Unit
		}
	}
	return ""
}

// Without returns the set-up without the givens of a name.
func (s *Setup) Without(name string) *Setup {
	return s.withGivens(func(p Given) []Given {
		if p.Name == name {
			return nil
		}
		return []Given{p}
	})
}

// With returns the set-up with another value for the givens of a name.
func (s *Setup) With(name string, value *tree.Node) *Setup {
	return s.withGivens(func(p Given) []Given {
		if p.Name == name {
			p.Value = value
		}
		return []Given{p}
	})
}
