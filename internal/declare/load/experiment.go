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
	set, err := l.withAddedVariants(r, d)
	if err != nil {
		return nil, n.Locate(err)
	}
	e, err := l.build(r, d, set)
	if err == nil && !r.builtIn() && len(set) > 0 && len(e.Warnings) > 0 {
		// A mistake in the file must not pass for something that --set has dropped.
		if _, mistake := l.build(r, d, nil); mistake != nil && canBeDropped(tree.AsError(mistake).Path) {
			err = mistake
		}
	}
	return e, n.Locate(err)
}

// canBeDropped reports whether a path leads to a part of an experiment that an override may make void.
func canBeDropped(path []string) bool {
	return len(path) > 0 && slices.Contains([]string{"claims", "plots", "variations"}, path[0])
}

// blameOverride moves a fault to the override that brought it about, if the experiment is sound without it.
// The fault itself points into the scenario, as CUE does not remember where a value of #p was written.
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
