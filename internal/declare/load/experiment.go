package load

import (
	"slices"
	"strings"
	"sync"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"

	"github.com/westbench/westbench/internal/declare/catalogue"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// request is an experiment to load.
type request struct {
	value    cue.Value
	lock     *sync.Mutex      // of the CUE package that it is in
	paper    *catalogue.Paper // nil for a user's file
	name     string
	argument string    // that names it on the command line
	syntax   *ast.File // of a user's file or paper
	source   string    // its real path
	base     string    // ID of the imported result that a user's experiment builds on
}

func (r request) builtIn() bool { return r.paper != nil && r.paper.Dir == "" }

func localPaper() experiment.Paper {
	return experiment.Paper{ID: experiment.Local, Title: "Your experiments"}
}

func (l *Loader) ownExperiment(src *source) (*experiment.Experiment, error) {
	r := request{value: src.field(experimentField), lock: new(sync.Mutex), name: stem(src.file), syntax: src.syntax, argument: src.file}
	if strings.HasPrefix(r.argument, "-") {
		r.argument = "./" + r.argument
	}
	r.source = sandbox.RealPath(src.file)
	return l.experiment(r)
}

func (l *Loader) experiment(r request) (*experiment.Experiment, error) {
	r.lock.Lock()
	defer r.lock.Unlock()
	if !r.builtIn() || r.paper.ID == experiment.Kernel {
		r.base = sandbox.BuiltOn(r.value)
	}
	d, n, err := grid.ReadDeclaration(r.value, r.builtIn())
	if err != nil {
		return nil, err
	}
	e, err := l.build(r, d, l.options.Set)
	if err == nil && !r.builtIn() && len(l.options.Set) > 0 && len(e.Warnings) > 0 {
		// A slip in the file must not pass for something that --set has dropped.
		if _, slip := l.build(r, d, nil); slip != nil && isReader(tree.AsError(slip).Path) {
			err = slip
		}
	}
	return e, n.Locate(err)
}

func isReader(path []string) bool {
	return len(path) > 0 && slices.Contains([]string{"claims", "plots", "variations"}, path[0])
}

// blameOverride moves a fault to the override that brought it about, if the experiment is sound without it.
// A parameter's value loses its position on its way through the scenario.
func (b *builder) blameOverride(fault error, overrides []override.Override) error {
	e := *tree.AsError(fault)
	if slices.ContainsFunc(overrides, func(o override.Override) bool { return o.Value.Position() == e.Position }) {
		return fault
	}
	for i, o := range slices.Backward(overrides) {
		s, err := grid.NewSetup(b.declaration, overrides[:i])
		if err != nil || grid.CheckSize(s.Seeds, []*grid.Setup{s}) != nil {
			continue
		}
		if _, err := b.loader.expand(s, b.chooseProfile([]*grid.Setup{s})); err == nil {
			e.Position = o.Value.Position()
			return &e
		}
	}
	return fault
}
