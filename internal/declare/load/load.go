// Package load turns scenario and experiment files, and the built-in papers, into checked data.
package load

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"al.essio.dev/pkg/shellescape"

	"github.com/westbench/westbench/experiments"
	"github.com/westbench/westbench/internal/declare/catalogue"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/variants"
)

// Error is bad input: one line with the file, the line, the field and the remedy.
type Error = tree.Error

// Options change what is loaded.
type Options struct {
	Seeds int      // replaces every experiment's number of seeds, unless 0
	Set   []string // overrides, each path=value
	// Add names variants that become further levels of each experiment that compares variants.
	Add []string
	// OnSkip, if set, hears of each experiment that is left out because it cannot take the added variants or levels.
	OnSkip func(id, why string)
	// Check, if set, is one more check of each scenario. Its *scenario.FieldError gets a file and a line.
	Check func(*scenario.Scenario) error
	// DefaultProfile, if set, is the profile of scenarios that name none, in place of the choice between linux and classic.
	DefaultProfile string
	// OnDefaultProfile, if set, hears of each file or experiment that leaves its profile to the default.
	OnDefaultProfile func(DefaultProfile)
}

// Overrides reports whether the options change what the experiments declare, their seeds aside.
func (o Options) Overrides() bool { return len(o.Set)+len(o.Add) > 0 }

// Loader reads files and built-in experiments, for one goroutine at a time.
// Every error that it returns is, or joins, an *Error.
type Loader struct {
	known    variants.Registry
	options  Options
	shipped  fs.FS
	papers   *catalogue.Catalogue
	folders  map[string]*catalogue.Paper // users' papers, by real path
	profiles *tree.Node
	traces   sync.Map // of []int, by path
	watchdog *sandbox.Watchdog
	drawing  sync.Mutex // experiments are redrawn from any goroutine
}

// New returns a loader that knows these variants.
func New(known variants.Registry, options Options) *Loader {
	return &Loader{
		known: known, options: options, shipped: experiments.Files, papers: catalogue.New(experiments.Files),
		folders: map[string]*catalogue.Paper{}, watchdog: sandbox.NewWatchdog(),
	}
}

// Scenario loads a .cue or .json file that holds one scenario.
func (l *Loader) Scenario(file string) (*scenario.Scenario, error) {
	return sandbox.Guarded(l.watchdog, file, func() (*scenario.Scenario, error) {
		src, err := l.open(file)
		if err != nil {
			return nil, err
		}
		if !src.has(scenarioField) {
			return nil, tree.FaultIn(file, "this file holds an experiment; use `westbench reproduce %s`", shellescape.Quote(file))
		}
		return l.ownScenario(src)
	})
}

// ScenarioOrExperiments loads the scenario of a file that holds one, and else what Experiments would.
func (l *Loader) ScenarioOrExperiments(name string) (sc *scenario.Scenario, experiments []*experiment.Experiment, err error) {
	if isFile(name) && !l.isFolder(name) {
		sc, err = sandbox.Guarded(l.watchdog, name, func() (*scenario.Scenario, error) {
			src, err := l.open(name)
			if err != nil || !src.has(scenarioField) {
				return nil, err
			}
			return l.ownScenario(src)
		})
	}
	if sc == nil && err == nil {
		experiments, err = l.named(name)
	}
	return sc, experiments, err
}

// Vet checks a built-in ID, a user's paper, or a file that holds a scenario, an experiment or both. It tries the plausible values too.
func (l *Loader) Vet(name string) error {
	_, err := l.Inspect(name)
	return err
}

// Inspect is Vet, and also returns the warnings about what is sound.
func (l *Loader) Inspect(name string) (warnings []string, err error) {
	var all []*experiment.Experiment
	if folder, _, _ := strings.Cut(name, "/"); l.isFolder(name) || !isFile(name) && l.papers.Paper(strings.ToLower(folder)) != nil {
		all, err = l.named(name)
	} else {
		all, err = sandbox.Guarded(l.watchdog, name, func() ([]*experiment.Experiment, error) {
			src, err := l.open(name)
			if err == nil && src.has(scenarioField) {
				_, err = l.ownScenario(src)
			}
			if err != nil || !src.has(experimentField) {
				return nil, err
			}
			e, err := l.ownExperiment(src)
			if err != nil {
				return nil, err
			}
			return []*experiment.Experiment{e}, nil
		})
	}
	faults := []error{err}
	for _, e := range all {
		warnings, faults = append(warnings, e.Warnings...), append(faults, TryPlausible(e))
	}
	return warnings, joinFaults(faults)
}

// Experiments loads papers (tibet), results (tibet/fig15) and users' files and folders, each once, in the order given.
// It returns those that are sound together with the faults of the others. Those from different folders may share an ID.
func (l *Loader) Experiments(names []string) ([]*experiment.Experiment, error) {
	var (
		all    []*experiment.Experiment
		faults []error
		from   []string // the name that gave each
	)
	for _, name := range names {
		loaded, err := l.named(name)
		faults = append(faults, err)
		for _, e := range loaded {
			i := slices.IndexFunc(all, func(old *experiment.Experiment) bool {
				// Some file systems ignore case.
				return strings.EqualFold(old.ID(), e.ID()) && filepath.Dir(old.Source) == filepath.Dir(e.Source)
			})
			switch {
			case i < 0:
				all, from = append(all, e), append(from, name)
			case all[i].Source != e.Source:
				faults = append(faults, tree.FaultIn(name, "%s gives the ID %s too; rename one of them", from[i], e.ID()))
			}
		}
		if l.watchdog.Tripped {
			break
		}
	}
	err := joinFaults(faults)
	if err == nil && len(all) == 0 && len(l.options.Add) > 0 {
		err = tree.FaultIn("--add", "none of these experiments can take another variant")
	}
	return all, err
}

// All loads every built-in experiment: papers in their order, results in natural order.
func (l *Loader) All() ([]*experiment.Experiment, error) {
	var names []string
	for _, p := range l.papers.AllPapers() {
		names = append(names, p.ID)
	}
	return l.Experiments(names)
}

func (l *Loader) named(name string) ([]*experiment.Experiment, error) {
	if l.isFolder(name) {
		return l.ownPaper(name)
	}
	if !isFile(name) {
		return l.builtIn(name)
	}
	return sandbox.Guarded(l.watchdog, name, func() ([]*experiment.Experiment, error) {
		src, err := l.open(name)
		if err != nil {
			return nil, err
		}
		if !src.has(experimentField) {
			return nil, tree.FaultIn(name, "this file holds one scenario; use `westbench run %s`", shellescape.Quote(name))
		}
		e, err := l.ownExperiment(src)
		if err != nil {
			return nil, err
		}
		return []*experiment.Experiment{e}, nil
	})
}

// joinFaults keeps the first few distinct faults: one wrong --set would fail every experiment alike.
func joinFaults(faults []error) error {
	const most = 10
	var distinct []error
	for _, err := range faults {
		if err != nil && len(distinct) < most && !slices.ContainsFunc(distinct, func(e error) bool { return e.Error() == err.Error() }) {
			distinct = append(distinct, err)
		}
	}
	return errors.Join(distinct...)
}
