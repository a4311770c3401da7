package grid

import (
	"slices"
	"strings"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"

	"github.com/westbench/westbench/internal/declare/tree"
)

// Overrides, variations and draws change a parameter only as it is read through #p. CUE cannot overwrite a value, so a
// reference such as given.rate.value keeps the declared one, and a claim would then mix two set-ups without a word.
// This file finds such references.

// DirectReferences finds the lines that read a declared value other than through #p: by its path, or through the
// helper field that the declaration itself took the value from. The file may be nil.
func DirectReferences(file *ast.File, section string, path ...string) []tree.Position {
	if file == nil {
		return nil
	}
	target := append([]string{section}, path...)
	sources := map[ast.Node]bool{}      // the declared value, and the helper that it comes from
	declarations := map[ast.Node]bool{} // the fields that declare it, inside which a reference is no fault
	var labels []string
	ast.Walk(file, func(n ast.Node) bool {
		if field, ok := n.(*ast.Field); ok {
			labels = append(labels, labelOf(field.Label))
			if n := len(labels); n > 1 && labels[n-2] == section && labels[n-1] == "" {
				declarations[field] = true // a field with a computed name copies whole declarations, and reads no single value
			}
			if len(labels) >= len(target) && slices.Equal(labels[len(labels)-len(target):], target) {
				declarations[field], sources[field.Value] = true, true
				if helper, ok := valueIn(field.Value).(*ast.Ident); ok && helper.Node != nil {
					sources[helper.Node] = true
				}
			}
		}
		return true
	}, func(n ast.Node) {
		if _, ok := n.(*ast.Field); ok {
			labels = labels[:len(labels)-1]
		}
	})

	var found []tree.Position
	ast.Walk(file, func(n ast.Node) bool {
		root, names := pathOf(n, 0)
		switch at := tree.At(n.Pos()); {
		case declarations[n]:
			return false
		case root == nil:
			return true
		case (sources[root.Node] || leadsTo(names, target)) && !slices.Contains(found, at):
			found = append(found, at)
		}
		return true
	}, nil)
	return found
}

func labelOf(label ast.Label) string {
	name, _, _ := ast.LabelName(label)
	return name
}

// valueIn returns the value of a given or the levels of an axis, in the short or the long form.
func valueIn(x ast.Expr) ast.Expr {
	if long, ok := x.(*ast.StructLit); ok {
		for _, decl := range long.Elts {
			if field, ok := decl.(*ast.Field); ok && slices.Contains([]string{"value", "values"}, labelOf(field.Label)) {
				return field.Value
			}
		}
	}
	return x
}

// pathOf returns the identifier that a reference starts from, and the names along it. It looks through aliases,
// as in `let g = given`. A name that is computed is *.
func pathOf(n ast.Node, depth int) (*ast.Ident, []string) {
	switch n := n.(type) {
	case *ast.Ident:
		alias := n.Node
		if let, ok := alias.(*ast.LetClause); ok {
			alias = let.Expr
		}
		if depth < tree.MaxDepth {
			if root, names := pathOf(alias, depth+1); root != nil {
				return n, append(names[:len(names):len(names)], aliasEnd)
			}
		}
		return n, []string{n.Name}
	case *ast.SelectorExpr:
		root, names := pathOf(n.X, depth)
		return root, extend(names, labelOf(n.Sel))
	case *ast.IndexExpr:
		root, names := pathOf(n.X, depth)
		if text, ok := n.Index.(*ast.BasicLit); ok && labelOf(text) != "" {
			return root, extend(names, labelOf(text))
		}
		return root, extend(names, "*")
	}
	return nil, nil
}

// aliasEnd marks a path that ends at an alias. The warning then names the line that defines the alias, and not each use of it.
const aliasEnd = "\x00"

func extend(names []string, name string) []string {
	return append(slices.DeleteFunc(names, func(s string) bool { return s == aliasEnd }), name)
}

// leadsTo reports whether a reference goes through the target's section to the target, or to a field within it.
func leadsTo(names, target []string) bool {
	i := slices.Index(names, target[0])
	if i < 0 || len(names)-i < len(target) || slices.Contains(names, aliasEnd) || names[0] == "#p" || names[0] == "#mean" {
		return false
	}
	return slices.EqualFunc(names[i:i+len(target)], target, func(a, b string) bool { return a == b || a == "*" || b == "*" })
}

// StaleReferences finds the direct references to a given or an axis whose value an override or a draw replaces.
func (g *Grid) StaleReferences(file *ast.File, name string) []tree.Position {
	var references []tree.Position
	axis, given := g.AxisIndex(name), g.givenIndex(name)
	sweptAnew := axis >= 0 && g.Sweep[axis].changed
	if sweptAnew {
		references = DirectReferences(file, "sweep", name)
	}
	if given >= 0 && (sweptAnew || g.Given[given].Changed || g.Given[given].Within != nil) {
		references = append(references, DirectReferences(file, "given", name)...)
	}
	return references
}

// GivensBehind names the givens from which the first point takes a field of its scenario.
func (g *Grid) GivensBehind(field []string) []string {
	var names []string
	levels := make([]int, len(g.Sweep))
	declared := fieldText(g.at(levels), field)
	for i, p := range g.Given {
		without := *g
		without.Given = slices.Delete(slices.Clone(g.Given), i, i+1)
		if text := fieldText(without.at(levels), field); text != declared && text != "" {
			names = append(names, p.Name)
		}
	}
	return names
}

// fieldText is the value or the fault at a path, in which * is every name. It is empty if there is no such field.
func fieldText(v cue.Value, path []string) string {
	if !v.Exists() {
		return ""
	}
	if len(path) == 0 {
		return TextOf(tree.FromCUE(v))
	}
	names := path[:1]
	if path[0] == "*" {
		names, _ = tree.FieldNames(v)
	}
	var text strings.Builder
	for _, name := range names {
		text.WriteString(fieldText(v.LookupPath(cue.MakePath(cue.Str(name))), path[1:]))
	}
	return text.String()
}
