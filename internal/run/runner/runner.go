// Package runner carries out a plan on all cores, and takes from the cache what it can.
package runner

import (
	"context"
	"fmt"
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/cache"
	"github.com/westbench/westbench/internal/run/plan"
)

// Progress hears how far the runs have come. Done may be called from several goroutines at once.
type Progress interface {
	Start(pending []plan.Run)
	Done(run plan.Run)
}

// Runner simulates runs.
type Runner struct {
	Simulate func(context.Context, *scenario.Scenario) (result.Result, error)
	Cache    *cache.Cache // nil to neither read nor write one
	Jobs     int
	Progress Progress
}

// outcome is what became of one run.
type outcome struct {
	entry  cache.Entry
	reused bool  // the cache held all its readings
	err    error // why the run failed
}

// Run returns the results of the runs. A run that fails or panics does not stop the others: see
// Results.Failures. The error is for what stops them all: the end of ctx, or a cache that cannot be written.
func (r *Runner) Run(ctx context.Context, runs []plan.Run) (*Results, error) {
	outcomes := make([]outcome, len(runs))
	err := Each(ctx, r.Jobs, len(runs), func(_ context.Context, i int) error {
		entry, complete := r.lookUp(runs[i])
		if complete {
			outcomes[i] = outcome{entry: entry, reused: true}
			r.Cache.Touch(r.key(runs[i]))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	var pending []plan.Run
	var slots []*outcome
	for i := range outcomes {
		if !outcomes[i].reused {
			pending, slots = append(pending, runs[i]), append(slots, &outcomes[i])
		}
	}
	r.Progress.Start(pending)
	err = Each(ctx, r.Jobs, len(pending), func(ctx context.Context, i int) error {
		done, err := r.complete(ctx, pending[i])
		if err != nil {
			return err
		}
		*slots[i] = done
		r.Progress.Done(pending[i])
		return nil
	})
	if err != nil {
		return nil, err
	}
	return &Results{outcomes}, nil
}

// Has reports whether the cache holds all that a run must measure.
func (r *Runner) Has(run plan.Run) bool {
	_, complete := r.lookUp(run)
	return complete
}

// Trim shrinks the cache to limit bytes, or to the runs in keep if they alone take more.
func (r *Runner) Trim(limit int64, keep []plan.Run) error {
	keys := make(map[cache.Key]bool, len(keep))
	for _, run := range keep {
		keys[r.key(run)] = true
	}
	return r.Cache.Trim(limit, keys)
}

func (r *Runner) key(run plan.Run) cache.Key { return r.Cache.Key(run.Hash, run.Seed) }

func (r *Runner) lookUp(run plan.Run) (entry cache.Entry, complete bool) {
	if r.Cache == nil {
		return cache.Entry{}, false
	}
	entry, found := r.Cache.Load(r.key(run))
	return entry, found && len(lacking(entry, run)) == 0
}

// lacking returns the measures of a run of which the entry has no reading.
func lacking(entry cache.Entry, run plan.Run) []plan.Measure {
	return slices.DeleteFunc(slices.Collect(run.Measures()), func(m plan.Measure) bool {
		_, has := entry.Find(m.Hash)
		return has
	})
}

// complete simulates a run for the readings that the cache lacks.
func (r *Runner) complete(ctx context.Context, run plan.Run) (outcome, error) {
	entry, complete := r.lookUp(run) // another process may have got here first
	if complete {
		return outcome{entry: entry, reused: true}, nil
	}
	measures := lacking(entry, run)
	result, failure := r.simulateGuarded(ctx, run.Scenario(measures))
	if failure != nil {
		return outcome{err: fmt.Errorf("%s: %w", run, failure)}, ctx.Err()
	}
	readings := make([]cache.Reading, len(measures))
	for i, m := range measures {
		readings[i] = cache.Reading{Measure: m.Hash, Reading: result.Readings[i]}
	}
	entry = entry.With(readings, result.Warnings)
	if r.Cache == nil {
		return outcome{entry: entry}, nil
	}
	// Keep what another process has measured on this run in the meantime.
	latest, _ := r.Cache.Load(r.key(run))
	return outcome{entry: entry}, r.Cache.Store(r.key(run), entry.With(latest.Readings, nil))
}

// simulateGuarded turns a panic, as of a user's controller, into an error.
func (r *Runner) simulateGuarded(ctx context.Context, sc *scenario.Scenario) (result result.Result, err error) {
	defer Recover(&err)
	return r.Simulate(ctx, sc)
}
