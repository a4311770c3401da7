// Package slurm computes a plan as Slurm job arrays, through sbatch, squeue, scancel and scontrol.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/westbench/westbench/internal/run/cache"
	"github.com/westbench/westbench/internal/run/plan"
	"github.com/westbench/westbench/internal/run/runner"
)

const (
	// maxSubmissions bounds how often one command submits a shard.
	maxSubmissions = 3
	// staleFor is how long NFS may go on denying a file that another node has since written:
	// acdirmax in nfs(5), which is 60 s by default, and a little more.
	staleFor = 65 * time.Second
)

// Cluster computes a plan as job arrays, and submits again what failed.
type Cluster struct {
	Tasks    int
	Throttle int      // the most tasks that run at once; 0 for no bound
	Options  []string // the user's, for sbatch
	// Command is a subcommand of this program, and the arguments by which it comes to the same plan.
	// It must take --shard, --jobs and --cache-dir.
	Command  []string
	Observer Observer
	// Busy is held while there may be jobs to cancel, so that the process does not end before they are.
	Busy sync.Locker

	standIn func(name string, args []string) (string, error) // takes the place of Slurm's commands in tests
}

// Observer hears what the user should know.
type Observer interface {
	Submitted(job string, tasks int, logs string)
	Waiting(job, reason string)
	Retrying(failures []error)
	Warn(message string)
}

// IncompleteError says that runs are missing, and that no more tasks will be submitted.
type IncompleteError struct {
	Failures []error // one for each task
	Missing  int     // runs
}

func (e IncompleteError) Error() string { return errors.Join(e.Failures...).Error() }

// Fill puts the plan's runs into the cache of r, and returns how many of them the tasks simulated.
func (c *Cluster) Fill(ctx context.Context, p *plan.Plan, r *runner.Runner) (int, error) {
	missing, err := missingRuns(ctx, r, p.Shards(c.Tasks))
	wanted := len(slices.Concat(missing...))
	if err != nil || wanted == 0 {
		return 0, err
	}
	c.Busy.Lock()
	defer c.Busy.Unlock()
	workspace, err := c.newWorkspace(r.Cache.Folder)
	if err != nil {
		return 0, err
	}
	defer workspace.KeepLogs()
	for submission, left := 1, wanted; ; submission++ {
		b, err := c.submit(ctx, workspace, missing, r.Progress)
		if err != nil {
			return 0, err
		}
		missing, err = c.awaitRuns(ctx, r, missing, b.done)
		if err != nil {
			return 0, err
		}
		before := left
		left = len(slices.Concat(missing...))
		if left == 0 {
			if submission == 1 {
				workspace.Remove()
			}
			return wanted, nil
		}
		var failures []error
		for _, t := range b.done {
			if len(missing[t.shard-1]) > 0 || t.state == cancelled {
				failures = append(failures, taskFailure(t, c.Tasks))
			}
		}
		stuck := submission > 1 && left == before
		if b.anyCancelled() || stuck || submission == maxSubmissions {
			return 0, IncompleteError{failures, left}
		}
		c.Observer.Retrying(failures)
	}
}

func taskFailure(t task, shards int) error {
	what := "ended as " + t.state
	switch t.state {
	case completed:
		what = "completed, but its runs are not in the cache: do all nodes share that folder, and are the files unchanged?"
	case forgotten:
		what = "ended without finishing"
	case cancelled:
		if !t.started() {
			return fmt.Errorf("task %s (shard %d/%d) was cancelled before it started", t.id, t.shard, shards)
		}
	}
	return fmt.Errorf("task %s (shard %d/%d) %s; its log is %s", t.id, t.shard, shards, what, t.log)
}

// awaitRuns is missingRuns that gives a shared file system time to show what the tasks wrote.
// It does not wait for those that failed or were cancelled, whose runs would be missing in any case.
func (c *Cluster) awaitRuns(ctx context.Context, r *runner.Runner, missing [][]plan.Run, ended []task) (_ [][]plan.Run, err error) {
	due := func(t task) bool { return t.state != failed && t.state != cancelled && len(missing[t.shard-1]) > 0 }
	deadline := time.Now().Add(staleFor)
	for pause := time.Second; ; pause = min(2*pause, staleFor/8) {
		late := time.Now().After(deadline)
		missing, err = missingRuns(ctx, r, missing)
		if err != nil || late || !slices.ContainsFunc(ended, due) {
			return missing, err
		}
		if pause == time.Second {
			c.Observer.Warn("some runs are not in the cache yet; waiting up to a minute, as NFS can be slow to show new files")
		}
		if err := sleep(ctx, pause); err != nil {
			return nil, err
		}
	}
}

// missingRuns keeps, of each shard, the runs that the cache lacks.
func missingRuns(ctx context.Context, r *runner.Runner, shards [][]plan.Run) ([][]plan.Run, error) {
	missing := make([][]plan.Run, len(shards))
	err := runner.Each(ctx, r.Jobs, len(shards), func(ctx context.Context, i int) error {
		for _, run := range shards[i] {
			if ctx.Err() == nil && !r.Has(run) {
				missing[i] = append(missing[i], run)
			}
		}
		return ctx.Err()
	})
	return missing, err
}

// submit runs the shards that have missing runs, and returns once their tasks have ended.
func (c *Cluster) submit(ctx context.Context, workspace Workspace, missing [][]plan.Run, progress runner.Progress) (*batch, error) {
	var shards []int
	for i, runs := range missing {
		if len(runs) > 0 {
			shards = append(shards, i+1)
		}
	}
	b := &batch{Cluster: c, workspace: workspace, progress: func(t task) {
		if t.state == completed {
			for _, run := range missing[t.shard-1] {
				progress.Done(run)
			}
		}
	}}
	progress.Start(slices.Concat(missing...))
	err := b.run(ctx, shards)
	slices.SortFunc(b.done, func(x, y task) int { return x.shard - y.shard })
	return b, err
}

func (c *Cluster) newWorkspace(folder cache.Folder) (Workspace, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	shared, err := filepath.Abs(string(folder))
	if err != nil {
		return "", err
	}
	program, err := cache.OpenExecutable()
	if err != nil {
		return "", err
	}
	defer func() { _ = program.Close() }()
	args := slices.Insert(slices.Clone(c.Command), 1, "--cache-dir="+shared)
	return NewWorkspace(cache.Folder(shared).Jobs(), program, dir, args, c.Tasks)
}
