package sandbox

import (
	"cuelang.org/go/cue/ast"
	"cuelang.org/go/cue/token"
)

const (
	maxRepetition = "10000000"
	// TooLong is the fault of a repetition beyond that.
	TooLong = "the repetition is longer than the limit of " + maxRepetition + " bytes or elements"
)

// boundRepetition rewrites each call of Repeat, and each multiplication of a string, to check the size of its result first.
// Both ask for all of their memory at once, which can end the process before the watchdog sees it.
func boundRepetition(file *ast.File) {
	texts := map[ast.Node]bool{} // expressions that are sure to give a string
	isText := func(x ast.Expr) bool {
		if name, ok := x.(*ast.Ident); ok {
			return texts[name.Node]
		}
		return texts[x]
	}
	var guards []func() // applied after the walk, which would otherwise visit each operand twice
	guard := func(item ast.Expr, count *ast.Expr) {
		guards = append(guards, func() { *count = checkedCount(item, *count) })
	}
	ast.Walk(file, nil, func(n ast.Node) {
		switch n := n.(type) {
		case *ast.BasicLit:
			texts[n] = n.Kind == token.STRING
		case *ast.Interpolation:
			texts[n] = true
		case *ast.ParenExpr:
			texts[n] = isText(n.X)
		case *ast.CallExpr:
			if function, ok := n.Fun.(*ast.SelectorExpr); ok && len(n.Args) == 2 {
				if name, _, _ := ast.LabelName(function.Sel); name == "Repeat" {
					texts[n] = true
					guard(n.Args[0], &n.Args[1])
				}
			}
		case *ast.BinaryExpr:
			switch {
			case n.Op == token.MUL && isText(n.X):
				texts[n] = true
				guard(n.X, &n.Y)
			case n.Op == token.MUL && isText(n.Y):
				texts[n] = true
				guard(n.Y, &n.X)
			}
		}
	})
	for _, apply := range guards {
		apply()
	}
}

// checkedCount returns [if len(item)*count > limit {error(…)}, count][0].
func checkedCount(item, count ast.Expr) ast.Expr {
	size := &ast.BinaryExpr{X: ast.NewCall(ast.NewIdent("__len"), item), Op: token.MUL, Y: count}
	refusal := &ast.Comprehension{
		Clauses: []ast.Clause{&ast.IfClause{Condition: &ast.BinaryExpr{X: size, Op: token.GTR, Y: ast.NewLit(token.INT, maxRepetition)}}},
		Value:   ast.NewStruct(ast.Embed(ast.NewCall(ast.NewIdent("__error"), ast.NewString(TooLong)))),
	}
	return &ast.IndexExpr{X: ast.NewList(refusal, count), Index: ast.NewLit(token.INT, "0")}
}
