package cli

import (
	"cmp"
	"context"
	"runtime"
	"sync"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/pipeline"
	"github.com/westbench/westbench/internal/run/cache"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/internal/run/slurm"
)

// executorFlags say where and how runs are done, whatever the plan.
type executorFlags struct {
	jobs    count
	noCache bool
	cache   cacheFlags
	shardFlags
}

func (f *executorFlags) registerExecutor(cmd *cobra.Command) {
	cmd.Flags().VarP(&f.jobs, "jobs", "j", "cores to use (default all)")
	cmd.Flags().BoolVar(&f.noCache, "no-cache", false, "neither read nor write the cache")
	f.cache.register(cmd)
}

// newExecutor returns what carries out a plan as the flags say. Slurm's tasks run taskCommand, which must come
// to the same plan: a subcommand and its arguments, without the flags for jobs, the cache and the shard.
func (a *app) newExecutor(f *executorFlags, taskCommand []string) (*pipeline.Executor, error) {
	if err := f.checkShards(); err != nil {
		return nil, err
	}
	limit, err := f.cache.limit()
	if err != nil {
		return nil, err
	}
	if f.jobs > 0 && int(f.jobs) < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(int(f.jobs)) // so that loading and garbage collection keep to it too
	}
	leaveRoomForGarbage()
	bar := a.newProgress()
	x := &pipeline.Executor{
		Simulate: func(ctx context.Context, sc *scenario.Scenario) (result.Result, error) {
			defer a.warnIfLong(sc).Stop()
			return simulate.Run(ctx, sc, a.known)
		},
		Jobs: cmp.Or(int(f.jobs), runtime.GOMAXPROCS(0)), Progress: bar, Log: a.log,
		CacheLimit: limit, Shard: pipeline.Shard{Index: int(f.shard.index), Of: int(f.shard.of)},
	}
	if !f.noCache {
		x.Cache = a.openCache(&f.cache)
	}
	if f.array.tasks > 0 {
		x.Cluster = &slurm.Cluster{
			Tasks: int(f.array.tasks), Throttle: int(f.array.throttle), Options: f.sbatch, Command: taskCommand,
			Observer: clusterLog{a, bar}, Busy: &a.tidying,
		}
	}
	return x, nil
}

// openCache starts to open the cache, and returns the function that waits for it.
func (a *app) openCache(f *cacheFlags) func() (*cache.Cache, error) {
	folder, err := f.folder()
	if err != nil {
		a.log.Warn().Msgf("running without a cache: %v", err)
		return nil
	}
	open := sync.OnceValues(func() (*cache.Cache, error) { return cache.Open(folder) })
	go func() { _, _ = open() }()
	return open
}
