package pipeline

import (
	"context"
	"slices"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/outdir"
	"github.com/westbench/westbench/internal/run/runner"
	"github.com/westbench/westbench/variants"
)

// maxLoaders bounds memory, as each loader holds its own copy of the papers.
const maxLoaders = 4

// Source says which experiments to take, and what to change in them.
type Source struct {
	Names    []string // IDs, files and folders; none stands for all built-in experiments
	Options  load.Options
	Variants variants.Registry
	Platform *Platform // nil for the simulator
}

func (s Source) allAsPublished() bool {
	return len(s.Names) == 0 && !s.Options.Overrides() && s.Options.Seeds == 0 && s.Platform == nil
}

// declareFor is Declare for the platform, with names that overwrite no other source's results in dir.
func (s Source) declareFor(ctx context.Context, x *Executor, dir outdir.Dir) ([]*experiment.Experiment, error) {
	experiments, err := s.Declare(ctx, x.Jobs)
	if err != nil {
		return nil, err
	}
	if err := s.Platform.adopt(experiments); err != nil {
		return nil, err
	}
	if x.Shard.Of > 0 {
		dir = "" // a shard fills only the cache, where names play no part
	}
	return experiments, dir.Distinguish(experiments)
}

// Declare reads and checks the experiments, on at most jobs cores.
func (s Source) Declare(ctx context.Context, jobs int) ([]*experiment.Experiment, error) {
	newLoader := func() *load.Loader { return load.New(s.Variants, s.Options) }
	if len(s.Names) > 0 {
		return newLoader().Experiments(s.Names)
	}
	// A user's --set is left to one loader, whose limit on memory would count that of the others.
	if jobs := min(jobs, maxLoaders); jobs > 1 && !s.Options.Overrides() {
		if all, err := loadInParallel(ctx, jobs, newLoader); err == nil || ctx.Err() != nil {
			return all, err
		}
	}
	return newLoader().All() // which also reports any faults, all of them and in a fixed order
}

func loadInParallel(ctx context.Context, jobs int, newLoader func() *load.Loader) ([]*experiment.Experiment, error) {
	entries, err := load.List()
	if err != nil {
		return nil, err
	}
	idle := make(chan *load.Loader, jobs)
	for range jobs {
		idle <- newLoader()
	}
	loaded := make([][]*experiment.Experiment, len(entries))
	err = runner.Each(ctx, jobs, len(entries), func(_ context.Context, i int) (err error) {
		loader := <-idle
		loaded[i], err = loader.Experiments([]string{entries[i].ID()})
		idle <- loader
		return err
	})
	return slices.Concat(loaded...), err
}
