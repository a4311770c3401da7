// Package pipeline takes experiments from their files to verdicts and figures. It prints nothing.
package pipeline

import (
	"context"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/outdir"
	"github.com/westbench/westbench/internal/run/plan"
)

// Outcome is what became of the experiments. For a shard it holds only them and Runs.
type Outcome struct {
	Experiments []*experiment.Experiment
	Runs        *Runs
	Card        *scorecard.Scorecard // of the experiments that lost no run
	Failures    []error              // of single runs and experiments, which stop no others
	Results     []outdir.Result      // as written, or as compared
	Differences []outdir.Difference
	Hints       map[*experiment.Experiment][]string // warnings that come from judging
	Stale       []string                            // declared fits and conclusions that no longer hold
}

// Run declares, runs, judges and publishes. The error is for what stops all of it: see also Outcome.Failures.
func Run(ctx context.Context, source Source, executor *Executor, output Output) (*Outcome, error) {
	experiments, err := source.declareFor(ctx, executor, output.Dir)
	if err != nil {
		return nil, err
	}
	if err := output.prepare(executor); err != nil {
		return nil, err
	}
	if err := skipUnreadVariations(ctx, executor.Jobs, experiments); err != nil {
		return nil, err
	}
	runs, err := executor.Run(ctx, plan.New(experiments))
	if err != nil {
		return nil, err
	}
	o := &Outcome{Experiments: experiments, Runs: runs, Failures: runs.Failures()}
	if executor.Shard.Of > 0 {
		return o, nil
	}
	if err := o.judge(ctx, executor.Jobs, output); err != nil {
		return nil, err
	}
	return o, o.publish(source, output)
}
