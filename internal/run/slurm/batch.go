package slurm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// callTimeout bounds a call that must go through even after Ctrl-C.
const callTimeout = time.Minute

// batch is one submission of shards.
type batch struct {
	*Cluster
	workspace Workspace
	progress  func(task) // is called when a task ends
	done      []task     // the tasks that have ended
}

func (b *batch) ended(t task) {
	b.done = append(b.done, t)
	b.progress(t)
}

func (b *batch) anyCancelled() bool {
	return slices.ContainsFunc(b.done, func(t task) bool { return t.state == cancelled })
}

// run submits ascending shards and waits until their tasks have ended, well or not.
func (b *batch) run(ctx context.Context, shards []int) error {
	limit := math.MaxInt
	for _, cluster := range clustersOf(b.Options) { // scontrol takes one at a time
		config, err := b.call(ctx, "scontrol", on(cluster, "show", "config")...)
		if err != nil {
			return err
		}
		allowed, err := arrayLimit(config)
		if err != nil {
			return err
		}
		limit = min(limit, allowed)
	}
	arrays := split(shards, limit)
	atOnce := len(arrays)
	if b.Throttle > 0 {
		atOnce = 1 // Slurm throttles each array by itself
	}
	for wave := range slices.Chunk(arrays, atOnce) {
		if err := b.runArrays(ctx, wave); err != nil || b.anyCancelled() {
			return err
		}
	}
	return nil
}

// runArrays leaves nothing in the queue: on an error, and when ctx ends, it cancels what it submitted.
func (b *batch) runArrays(ctx context.Context, arrays []*array) error {
	for i, a := range arrays {
		if err := b.submit(ctx, a); err != nil {
			return errors.Join(err, b.cancel(ctx, arrays[:i]))
		}
		b.Observer.Submitted(a.job, len(a.indices), string(b.workspace))
	}
	if err := b.follow(ctx, arrays); err != nil {
		return errors.Join(err, b.cancel(ctx, arrays))
	}
	return nil
}

func (b *batch) submit(ctx context.Context, a *array) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// Once begun, a submission must finish: a job whose number we never learn cannot be cancelled.
	ctx, done := context.WithTimeout(context.WithoutCancel(ctx), callTimeout)
	defer done()
	spec := a.spec()
	if b.Throttle > 0 {
		spec += "%" + strconv.Itoa(b.Throttle)
	}
	// A task may be requeued, since it carries on from the cache; appending keeps its earlier log.
	defaults := []string{"--job-name=westbench", "--requeue", "--open-mode=append"}
	fixed := []string{"--parsable", "--array=" + spec, "--output=" + b.workspace.logPattern()}
	script := []string{b.workspace.script(), strconv.Itoa(a.first)}
	out, err := b.call(ctx, "sbatch", slices.Concat(defaults, fixed, withoutQuiet(b.Options), script)...)
	if err != nil {
		return err
	}
	out = strings.TrimSpace(out)
	a.job, a.cluster, _ = strings.Cut(out[strings.LastIndex(out, "\n")+1:], ";") // some sites print a banner first
	if _, err := strconv.ParseUint(a.job, 10, 64); err != nil {
		return fmt.Errorf("sbatch printed %q in place of a job number; if squeue shows a job, cancel it", out)
	}
	return nil
}

func (b *batch) cancel(ctx context.Context, arrays []*array) error {
	interrupted := ctx.Err() != nil
	ctx, done := context.WithTimeout(context.WithoutCancel(ctx), callTimeout)
	defer done()
	var failures error
	for cluster, jobs := range jobsByCluster(arrays) {
		if _, err := b.call(ctx, "scancel", on(cluster, append([]string{"--quiet"}, jobs...)...)...); err != nil {
			failures = errors.Join(failures, fmt.Errorf("%w; run scancel %s yourself", err, strings.Join(on(cluster, jobs...), " ")))
		}
	}
	if failures != nil && interrupted {
		b.Observer.Warn(failures.Error()) // an interrupted command reports no error of its own
	}
	return failures
}

// jobsByCluster keeps the clusters apart, as each numbers its own jobs.
func jobsByCluster(arrays []*array) map[string][]string {
	jobs := map[string][]string{}
	for _, a := range arrays {
		jobs[a.cluster] = append(jobs[a.cluster], a.job)
	}
	return jobs
}
