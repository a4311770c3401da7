// Package plots reads the panels of an experiment's figure, and checks them against its runs before anything is simulated.
package plots

import (
	"slices"
	"strconv"

	"cuelang.org/go/cue"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
)

// Reader adds the panels to an experiment.
type Reader struct {
	Experiment *experiment.Experiment // with its parts and variations
	// Strict reports whether a part of the declaration was written for the set-up that runs, so that it must hold.
	Strict func(*tree.Node) bool
	Warn   func(format string, args ...any)
}

// Add reads and checks each panel, with the parameters of the runs that it draws. views has those by variation.
// A panel that was written for another set-up keeps what can still be drawn.
func (r Reader) Add(views map[string]grid.View, declared *tree.Node) error {
	written, err := views[""].Plots()
	if err != nil && r.Strict(declared) {
		return err
	}
	e := r.Experiment
	for i, v := range written {
		name, _ := v.LookupPath(cue.MakePath(cue.Str("variation"))).String()
		if varied, found := views[name]; found && name != "" {
			if others, _ := varied.Plots(); len(others) == len(written) {
				v = others[i]
			}
		}
		// A panel that CUE has computed may have no position of its own, and then the list tells who wrote it.
		strict := r.Strict(declared) && r.Strict(tree.Defer(v))
		plot, err := read(e, v, !strict)
		switch {
		case err == nil:
			e.Plots = append(e.Plots, plot)
		case strict:
			return tree.Under(err, "plots", strconv.Itoa(i))
		case name == "": // the others go with their variations, as documented
			r.Warn("panel %d is dropped: %s", i+1, tree.AsError(err).Message)
		}
	}
	if len(e.Plots) == 0 {
		e.Plots = defaultPlots(e.Parts)
		for i := range e.Plots {
			part, _, _ := partToDraw(e.Parts, e.Plots[i].Y)
			if err := checkFrames(&e.Plots[i], part); err != nil {
				return tree.Under(err, "plots")
			}
		}
	}
	showAddedLevels(e)
	nameStandIns(e)
	return nil
}

func read(e *experiment.Experiment, v cue.Value, changed bool) (experiment.Plot, error) {
	var plot experiment.Plot
	n, err := tree.FromCUE(v)
	if err != nil {
		return plot, err
	}
	err = decode.Decoder{}.Into(&plot, n)
	if err == nil {
		err = check(e, &plot, changed)
	}
	return plot, n.Locate(err)
}

// defaultPlots gives each measure a panel, but for the tables of flows. If there is nothing else, one panel says where they are.
func defaultPlots(parts []experiment.Part) []experiment.Plot {
	var plots []experiment.Plot
	for _, part := range parts {
		for i, m := range part.Measures() {
			plot := experiment.Plot{Y: []string{m.Name}}
			if !m.IsSeries() {
				plot.X = defaultX(part.Axes)
			}
			if checkStyle(&plot, part, []scenario.Measure{m}) == nil && (!m.IsPerFlow() || len(plots) == 0 && i == len(part.Measures())-1) {
				plots = append(plots, plot)
			}
		}
	}
	return plots
}

func defaultX(axes []experiment.Axis) string {
	for _, a := range slices.Backward(axes) {
		if a.Numeric {
			return a.Name
		}
	}
	if len(axes) == 0 {
		return ""
	}
	return axes[len(axes)-1].Name
}
