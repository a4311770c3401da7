package claims

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"
	"cuelang.org/go/cue/token"

	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/quantity"
)

// Evaluator computes claims with CUE. Those of one package take turns, as they share its lazily evaluated values.
type Evaluator struct {
	lock *sync.Mutex
	// claims is evaluated anew each time, as a study holds hundreds of evaluators and CUE values are large.
	claims func() cue.Value
	names  []string
}

// NewEvaluator computes these claims of an experiment, with these parameters. lock guards its CUE package.
func NewEvaluator(declared cue.Value, ps grid.Parameters, claims []experiment.Claim, lock *sync.Mutex) *Evaluator {
	e := &Evaluator{lock: lock, claims: func() cue.Value { return grid.ViewOf(declared, ps).WithParameters("claims") }}
	for _, c := range claims {
		e.names = append(e.names, c.Name)
	}
	return e
}

// Evaluate implements experiment.Evaluator.
func (e *Evaluator) Evaluate(means []experiment.Mean) []experiment.Outcome {
	if len(e.names) == 0 {
		return nil
	}
	e.lock.Lock()
	defer e.lock.Unlock()
	filled := fill(e.claims(), means)
	outcomes := make([]experiment.Outcome, len(e.names))
	for i, name := range e.names {
		value, err := number(filled.LookupPath(cue.MakePath(cue.Str(name), cue.Str("measured"))))
		if err != nil {
			value, err = math.NaN(), withoutData(tree.AsError(err), means)
		}
		outcomes[i] = experiment.Outcome{Value: value, Err: err}
	}
	return outcomes
}

// withoutData names the missing mean, if that is why a claim has no value.
func withoutData(fault *tree.Error, means []experiment.Mean) error {
	if fault.Undefined != "" {
		return fmt.Errorf("no data for %q", fault.Undefined)
	}
	i := slices.IndexFunc(means, func(m experiment.Mean) bool { return math.IsNaN(m.Value) })
	if i >= 0 && strings.Contains(fault.Message, "null") {
		return fmt.Errorf("no data for a mean that it needs, such as %s", strings.Join(append([]string{means[i].Measure}, means[i].Keys...), " "))
	}
	return fault
}

// fill returns the claims with #mean filled in.
func fill(claims cue.Value, means []experiment.Mean) cue.Value {
	root := &meanTable{}
	for _, mean := range means {
		table, key := root, mean.Measure
		for _, next := range mean.Keys {
			table, key = table.below(key), next
		}
		table.add(key, meanSyntax(mean.Value))
	}
	return claims.FillPath(cue.MakePath(cue.Def("#mean")), &root.StructLit)
}

// meanSyntax writes a missing mean as null, which fails all arithmetic. Were it left out,
// a claim that loops over the levels would be judged on the others without a word.
func meanSyntax(v float64) ast.Expr {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return ast.NewNull()
	}
	return ast.NewLit(token.FLOAT, strconv.FormatFloat(v, 'e', -1, 64))
}

// meanTable is one level of #mean. It keeps its keys in order, for claims that loop over them.
type meanTable struct {
	ast.StructLit
	tables map[string]*meanTable
}

func (t *meanTable) add(key string, value ast.Expr) {
	t.Elts = append(t.Elts, &ast.Field{Label: ast.NewString(key), Value: value})
}

func (t *meanTable) below(key string) *meanTable {
	if t.tables == nil {
		t.tables = map[string]*meanTable{}
	}
	if t.tables[key] == nil {
		t.tables[key] = &meanTable{}
		t.add(key, &t.tables[key].StructLit)
	}
	return t.tables[key]
}

func number(v cue.Value) (float64, error) {
	n, err := tree.FromCUE(v)
	switch {
	case err != nil:
		return 0, err
	case n.Kind == tree.Struct:
		return 0, tree.Errorf("must be one number; pick a level, such as [%q]", append(n.Names(), "")[0])
	case n.Kind != tree.Number:
		return 0, tree.Errorf("must be a number, not %v", n.Kind)
	}
	value, err := quantity.Number(n.Text)
	if err != nil {
		return 0, tree.Errorf("%s is not finite", n.Text)
	}
	return value, nil
}
