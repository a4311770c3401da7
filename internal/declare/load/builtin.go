package load

import (
	"github.com/westbench/westbench/internal/declare/catalogue"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// builtIn loads the experiments that an ID names.
func (l *Loader) builtIn(id string) ([]*experiment.Experiment, error) {
	p, results, err := l.papers.Find(id)
	if p == nil {
		return nil, err
	}
	return l.results(p, results, err)
}

// results loads some experiments of a paper, and joins their faults to one of the paper itself.
func (l *Loader) results(p *catalogue.Paper, results []string, err error) ([]*experiment.Experiment, error) {
	var loaded []*experiment.Experiment
	var skipped []skip
	faults := []error{err}
	for _, name := range results {
		r := request{value: p.Result(name), lock: &p.Lock, paper: p, name: name, argument: p.ID + "/" + name}
		if !r.builtIn() {
			r.argument, r.source, r.syntax = p.Dir+"/"+name, sandbox.RealPath(p.Dir), p.Syntax(name)
		}
		var e *experiment.Experiment
		if r.builtIn() && !l.options.Overrides() {
			e, err = l.experiment(r)
		} else { // a user's value can make a loop endless
			e, err = sandbox.Guarded(l.watchdog, r.argument, func() (*experiment.Experiment, error) { return l.experiment(r) })
		}
		switch {
		case l.watchdog.Tripped:
			return nil, err
		case err == nil:
			loaded = append(loaded, e)
		case len(results) > 1 && l.options.addsLevels():
			skipped = append(skipped, skip{r.argument, err})
		case !r.builtIn():
			faults = append(faults, tree.Under(err, name))
		case len(results) > 1:
			faults = append(faults, tree.Under(err, r.argument))
		default:
			faults = append(faults, err)
		}
	}
	return loaded, joinFaults(append(faults, l.reportSkipped(skipped, len(loaded))...))
}
