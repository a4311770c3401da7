package grid

import (
	"slices"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/tree"
)

// Parameters is the content of #p.
type Parameters []parameter

type parameter struct {
	name  string
	value *tree.Node
}

func parametersPath() cue.Path { return cue.MakePath(cue.Def("#p")) }

func (ps Parameters) fill(v cue.Value) cue.Value {
	values := &ast.StructLit{}
	for _, p := range ps {
		values.Elts = append(values.Elts, &ast.Field{Label: ast.NewString(p.name), Value: p.value.Syntax()})
	}
	return v.FillPath(parametersPath(), values)
}

// offer fills #p in only if v declares it, as filling anything in makes CUE evaluate the value again.
func (ps Parameters) offer(v cue.Value) cue.Value {
	if v.LookupPath(parametersPath()).Exists() {
		return ps.fill(v)
	}
	return v
}

// InForce returns what claims and plots see as #p: each given that has one value in the whole experiment.
// If both the experiment and a part declare a given, the experiment's value is taken.
func (s *Setup) InForce() Parameters {
	var names []string
	shared, ofParts := map[string][]*tree.Node{}, map[string][]*tree.Node{}
	for _, g := range s.Grids {
		for _, p := range g.Given {
			value, holders := p.Value, shared
			if i := g.AxisIndex(p.Name); i >= 0 {
				if levels := g.Sweep[i].Values.Items; len(levels) == 1 && len(s.Grids) == 1 {
					value = levels[0]
				} else {
					continue
				}
			}
			if p.ofPart {
				holders = ofParts
			}
			holders[p.Name] = append(holders[p.Name], value)
			if !slices.Contains(names, p.Name) {
				names = append(names, p.Name)
			}
		}
	}
	var all Parameters
	for _, name := range names {
		values := shared[name]
		if len(values) == 0 {
			values = ofParts[name]
		}
		if !slices.ContainsFunc(values, func(v *tree.Node) bool { return v.String() != values[0].String() }) {
			all = append(all, parameter{name, values[0]})
		}
	}
	return all
}

// View is an experiment as its title, claims and plots see it under one set-up.
type View struct {
	parameters Parameters
	Value      cue.Value
}

// ViewOf offers the parameters to the experiment as a whole.
func ViewOf(experiment cue.Value, ps Parameters) View { return View{ps, ps.offer(experiment)} }

// Field returns a top-level field of the experiment.
func (v View) Field(name string) cue.Value { return v.Value.LookupPath(cue.MakePath(cue.Str(name))) }

// WithParameters returns the claims, the advice or the derived measures, with #p filled in.
func (v View) WithParameters(name string) cue.Value { return v.parameters.offer(v.Field(name)) }

// Text reads the title or the note.
func (v View) Text(name string) (string, error) {
	field := v.Field(name)
	if !field.Exists() {
		return "", nil
	}
	var holder struct {
		Text string `json:"text"`
	}
	n, err := tree.FromCUE(field)
	if err == nil {
		err = (decode.Decoder{}).Into(&holder, n.Wrapped("text"))
		if err != nil {
			err = n.Locate(tree.Errorf("%s", tree.AsError(err).Message))
		}
	}
	return holder.Text, tree.Under(err, name)
}

// Plots lists the panels, not yet evaluated.
func (v View) Plots() ([]cue.Value, error) {
	field, _ := v.Field("plots").Default()
	if !field.Exists() || field.IsNull() {
		return nil, nil
	}
	var plots []cue.Value
	for { // one by one, as List refuses them all for a fault in one
		plot := field.LookupPath(cue.MakePath(cue.Index(len(plots))))
		if !plot.Exists() {
			break
		}
		plots = append(plots, v.parameters.offer(plot))
	}
	if _, err := field.List(); err == nil || len(plots) > 0 {
		return plots, nil
	}
	n, err := tree.FromCUE(field)
	if err == nil {
		err = n.Locate(tree.Errorf("must be a list in [ ], not %v", n.Kind))
	}
	return nil, tree.Under(err, "plots")
}
