package pipeline

import (
	"context"

	"github.com/rs/zerolog"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/cache"
	"github.com/westbench/westbench/internal/run/plan"
	"github.com/westbench/westbench/internal/run/runner"
	"github.com/westbench/westbench/internal/run/slurm"
)

// Executor carries out any plan: here, as one shard of it, or on a cluster.
type Executor struct {
	Simulate func(context.Context, *scenario.Scenario) (result.Result, error)
	Jobs     int
	Progress Progress
	Log      zerolog.Logger

	// Cache is nil, or returns nil, to run without one. It is a function so that hashing the program can overlap loading.
	Cache      func() (*cache.Cache, error)
	CacheLimit int64 // in bytes

	// Each of these needs a cache.
	Shard   Shard
	Cluster *slurm.Cluster
}

// Progress is a runner.Progress that can be taken off the screen.
type Progress interface {
	runner.Progress
	Clear()
	// Stage names the plans that follow, which take the whole work from one share to another.
	Stage(name string, from, to float64)
}

// Shard is part Index, from 1, of a plan cut into Of parts. The zero value is the whole plan.
type Shard struct{ Index, Of int }

// Runs is a plan that was carried out. Those of a shard yield no tables.
type Runs struct {
	*runner.Results
	Plan  *plan.Plan
	Tally runner.Tally // counts what a cluster did as simulated
	Cache cache.Folder // empty if there is none
}

// add counts the runs of one more plan.
func (r *Runs) add(more *Runs) {
	r.Cache = more.Cache
	r.Tally.Simulated += more.Tally.Simulated
	r.Tally.Reused += more.Tally.Reused
}

// Run takes from the cache what it can, simulates the rest, and then brings the cache within its bound.
func (x *Executor) Run(ctx context.Context, p *plan.Plan) (*Runs, error) {
	r := &runner.Runner{Simulate: x.Simulate, Jobs: x.Jobs, Progress: x.Progress}
	runs := &Runs{Plan: p}
	defer x.Progress.Clear()
	var err error
	if x.Cache != nil {
		r.Cache, err = x.Cache()
		if err != nil {
			return nil, err
		}
	}
	if r.Cache != nil {
		runs.Cache = r.Cache.Folder
	}
	onCluster := 0
	if x.Cluster != nil {
		onCluster, err = x.Cluster.Fill(ctx, p, r)
		if err != nil {
			return nil, err
		}
	}
	if x.Shard.Of > 0 {
		// A shard leaves upkeep to the command that merges: hundreds of them may share the folder.
		runs.Results, err = r.Run(ctx, p.Shards(x.Shard.Of)[x.Shard.Index-1])
	} else {
		runs.Results, err = x.runWithUpkeep(ctx, r, p.Runs)
	}
	if err != nil {
		return nil, err
	}
	runs.Tally = runs.Results.Tally()
	onCluster = min(onCluster, runs.Tally.Reused)
	runs.Tally.Simulated += onCluster
	runs.Tally.Reused -= onCluster
	return runs, nil
}

func (x *Executor) runWithUpkeep(ctx context.Context, r *runner.Runner, runs []plan.Run) (*runner.Results, error) {
	if r.Cache == nil {
		return r.Run(ctx, runs)
	}
	r.Cache.Sweep()
	results, err := r.Run(ctx, runs)
	if err != nil {
		return nil, err
	}
	if err := r.Trim(x.CacheLimit, runs); err != nil {
		x.Progress.Clear()
		x.Log.Warn().Msg(err.Error())
	}
	return results, nil
}
