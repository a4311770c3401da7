package slurm

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"
)

// Each poll is a call on the controller, which Slurm asks programs to spare, so the pauses grow.
const (
	firstPause   = 200 * time.Millisecond
	longestPause = 30 * time.Second
	// outage is how long the controller may be out of reach, as during a restart, before we give up.
	outage = 10 * time.Minute
)

// The states of a task that we tell apart. Slurm has many more.
const (
	pending   = "PENDING"
	completed = "COMPLETED"
	cancelled = "CANCELLED"
	failed    = "FAILED"
	// forgotten stands for a task that ran, and left the controller's memory between two polls.
	forgotten = "FORGOTTEN"
)

// final reports whether a task stays in a state. A requeued task goes back to PENDING, and is waited for.
func final(state string) bool {
	return slices.Contains([]string{
		completed, cancelled, failed, forgotten, "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "PREEMPTED",
	}, state)
}

// task is one shard in a job array.
type task struct {
	array *array
	shard int
	id    string // as Slurm's commands take it
	state string
	log   string
}

func (t task) started() bool {
	_, err := os.Stat(t.log)
	return !errors.Is(err, fs.ErrNotExist)
}

// status is a line of squeue.
type status struct{ state, reason string }

// follow returns when all tasks of the arrays have ended, well or not.
func (b *batch) follow(ctx context.Context, arrays []*array) error {
	var waiting []task
	for _, a := range arrays {
		for _, i := range a.indices {
			waiting = append(waiting, task{array: a, shard: a.first + i, id: fmt.Sprintf("%s_%d", a.job, i), log: b.workspace.log(a.job, i)})
		}
	}
	reported := map[string]bool{"": true, "None": true, "JobArrayTaskLimit": true} // the last is our own throttle
	lastAnswer := time.Now()
	for pause := firstPause; len(waiting) > 0; pause = min(pause*5/4, longestPause) {
		if err := sleep(ctx, pause); err != nil {
			return err
		}
		listed, err := b.poll(ctx, arrays)
		if err != nil {
			if time.Since(lastAnswer) > outage {
				return err
			}
			continue
		}
		lastAnswer = time.Now()
		for i := range waiting {
			t := &waiting[i]
			s, found := listed[t.array.cluster][t.id]
			t.state = s.state
			switch {
			case !found && t.started():
				t.state = forgotten
			case !found:
				t.state = cancelled // Slurm keeps no record of a task that is cancelled before it starts
			case s.state == pending && s.reason == "DependencyNeverSatisfied":
				return fmt.Errorf("job %s can never start; Slurm's reason is %s", t.array.job, s.reason)
			case s.state == pending && !reported[s.reason]:
				reported[s.reason] = true
				b.Observer.Waiting(t.array.job, s.reason)
			}
			if final(t.state) {
				b.ended(*t)
			}
		}
		waiting = slices.DeleteFunc(waiting, func(t task) bool { return final(t.state) })
	}
	return nil
}

// poll returns the tasks that the controllers remember, by cluster and ID.
func (b *batch) poll(ctx context.Context, arrays []*array) (map[string]map[string]status, error) {
	listed := map[string]map[string]status{}
	for cluster, jobs := range jobsByCluster(arrays) {
		out, err := b.call(ctx, "squeue", on(cluster,
			"--noheader", "--all", "--array", "--states=all", "--format=%i %T %r", "--jobs="+strings.Join(jobs, ","))...)
		if err != nil && !strings.Contains(err.Error(), "Invalid job id") {
			return nil, err
		}
		listed[cluster] = map[string]status{}
		for line := range strings.Lines(out) {
			id, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
			state, reason, _ := strings.Cut(rest, " ")
			listed[cluster][id] = status{state, reason}
		}
	}
	return listed, nil
}

func sleep(ctx context.Context, pause time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(pause):
		return nil
	}
}
