package claims

import (
	"fmt"

	"cuelang.org/go/cue"

	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
)

// OutsideScenarios returns as text all that an experiment declares beside its scenarios, computed on made-up results:
// title, note, plots, claims, advice and derived measures. If two set-ups give the same, none of these reads what differs.
func OutsideScenarios(declared cue.Value, s *grid.Setup, parts []experiment.Part) []string {
	v := grid.ViewOf(declared, s.InForce())
	plots, err := v.Plots()
	texts := []string{fmt.Sprint(v.Text("title")), fmt.Sprint(v.Text("note")), fmt.Sprint(err)}
	for _, plot := range plots {
		texts = append(texts, grid.TextOf(tree.FromCUE(plot)))
	}
	for _, name := range []string{"claims", "advice"} {
		if v.Field(name).Exists() {
			texts = append(texts, entriesOf(fill(v.WithParameters(name), experiment.MadeUpMeans(parts)))...)
		}
	}
	d := Derivation{Experiment: declared}
	if !d.declared() {
		return texts
	}
	var measures []scenario.Measure
	for _, part := range parts {
		measures = append(measures, part.Measures()...)
	}
	for _, g := range s.Grids {
		firstPoint := deriver{d, g}.at(make([]int, len(g.Sweep)))
		texts = append(texts, entriesOf(fillRun(firstPoint, measures, madeUpReading))...)
	}
	return texts
}

// entriesOf evaluates the fields of a struct one by one, so that a fault in one does not hide the others.
func entriesOf(v cue.Value) []string {
	all, err := tree.FromCUE(v, []string{"*"})
	texts := []string{grid.TextOf(all, err)}
	if err != nil {
		return texts
	}
	for _, n := range all.Items {
		texts = append(texts, grid.TextOf(tree.FromCUE(n.CUE())))
	}
	return texts
}
