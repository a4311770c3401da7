package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/pipeline"
	"github.com/westbench/westbench/internal/run/slurm"
)

// shardFlags divide a plan among machines: --shard and --slurm.
type shardFlags struct {
	shard  shard
	array  jobArray
	sbatch []string // the options after --
}

func (f *shardFlags) registerShards(cmd *cobra.Command) {
	cmd.Flags().Var(&f.shard, "shard", "only fill the cache, with part I of N equal parts of the runs")
	cmd.Flags().Var(&f.array, "slurm", "simulate in a Slurm job array of N tasks, M at a time; options after -- go to sbatch")
}

// takeSbatchOptions keeps what follows -- for sbatch, and returns the other arguments.
func (f *shardFlags) takeSbatchOptions(cmd *cobra.Command, args []string) []string {
	if dash := cmd.ArgsLenAtDash(); dash >= 0 && f.array.tasks > 0 {
		args, f.sbatch = args[:dash], args[dash:]
	}
	return args
}

func (f *executorFlags) checkShards() error {
	if err := slurm.CheckOptions(f.sbatch); err != nil {
		return usageError{err}
	}
	switch sharded, clustered := f.shard.of > 0, f.array.tasks > 0; {
	case sharded && clustered:
		return usageErrorf("--slurm makes the shards itself; leave out --shard")
	case (sharded || clustered) && f.noCache:
		return usageErrorf("--shard and --slurm hand their runs over through the cache; leave out --no-cache")
	case sharded || clustered:
		_, err := f.cache.folder()
		return err
	}
	return nil
}

// shard is --shard I/N. It is zero until set.
type shard struct{ index, of count }

func (s *shard) Type() string { return "I/N" }

func (s *shard) String() string {
	if s.of == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.index, s.of)
}

func (s *shard) Set(text string) error {
	index, of, _ := strings.Cut(text, "/")
	if s.index.Set(index) != nil || s.of.Set(of) != nil || s.index > s.of {
		return fmt.Errorf("write I/N, such as 2/4, with I from 1 to N and N at most %d", maxCount)
	}
	return nil
}

// closeShard ends a command that only put its shard into the cache.
func (a *app) closeShard(s shard, runs *pipeline.Runs) error {
	if err := a.summarise(nil, runs, fmt.Sprintf("Shard %s is in %s", &s, runs.Cache)); err != nil {
		return err
	}
	return a.joinFew(runs.Failures())
}

// jobArray is --slurm N or N%M, as sbatch writes a throttle. It is zero until set.
type jobArray struct{ tasks, throttle count }

func (j *jobArray) Type() string   { return "N[%M]" }
func (j *jobArray) String() string { return "" }
func (j *jobArray) Set(text string) error {
	tasks, throttle, throttled := strings.Cut(text, "%")
	*j = jobArray{}
	if err := j.tasks.Set(tasks); err != nil || !throttled {
		return err
	}
	if err := j.throttle.Set(throttle); err != nil {
		return fmt.Errorf("after %%, %w", err)
	}
	return nil
}

// clusterLog tells the user what happens on Slurm.
type clusterLog struct {
	*app
	bar *progress
}

func (c clusterLog) Submitted(job string, tasks int, logs string) {
	c.bar.Clear()
	c.log.Info().Msgf("submitted Slurm job %s with %s; logs are in %s", job, counted(tasks, "task"), logs)
}

func (c clusterLog) Waiting(job, reason string) {
	c.bar.Clear()
	c.log.Info().Msgf("job %s is waiting; Slurm's reason is %s", job, reason)
}

func (c clusterLog) Retrying(failures []error) {
	c.bar.Clear()
	c.log.Warn().Msgf("%v\nsubmitting %s again", c.joinFew(failures), counted(len(failures), "task"))
}

func (c clusterLog) Warn(message string) {
	c.bar.Clear()
	c.log.Warn().Msg(message)
}
