package pipeline

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/assess/judge"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/run/plan"
	"github.com/westbench/westbench/internal/run/runner"
)

// UnfinishedError holds the failures of single runs, without which a study has no outcome.
type UnfinishedError struct{ Failures []error }

func (e UnfinishedError) Error() string { return errors.Join(e.Failures...).Error() }

// trials runs experiments on other plausible values, and only at the points that their claims read.
type trials struct {
	read map[*experiment.Experiment][][]bool // by part and point
	runs Runs                                // holds the tally of all so far
}

func newTrials(ctx context.Context, jobs int, experiments []*experiment.Experiment) (*trials, error) {
	read := make([][][]bool, len(experiments))
	err := runner.Each(ctx, jobs, len(read), func(_ context.Context, i int) error {
		read[i] = pointsRead(experiments[i])
		return nil
	})
	t := &trials{read: map[*experiment.Experiment][][]bool{}}
	for i, e := range experiments {
		t.read[e] = read[i]
	}
	return t, err
}

// pointsRead marks the points without whose means some claim comes out otherwise.
func pointsRead(e *experiment.Experiment) [][]bool {
	means := experiment.MadeUpMeans(e.Parts)
	whole := e.Evaluator.Evaluate(means)
	inDoubt := slices.ContainsFunc(whole, func(o experiment.Outcome) bool { return o.Err != nil })
	read, first := make([][]bool, len(e.Parts)), 0
	for i, part := range e.Parts {
		for k := range part.Points {
			n := len(experiment.MadeUpMeans([]experiment.Part{{Axes: part.Axes, Points: part.Points[k : k+1]}}))
			without := slices.Clone(means)
			for j := range n {
				without[first+j].Value = math.NaN()
			}
			first += n
			read[i] = append(read[i], inDoubt || len(means) > mostProbed || !slices.Equal(whole, e.Evaluator.Evaluate(without)))
		}
	}
	return read
}

// mostProbed bounds the means of an experiment whose points are probed, which takes their square.
const mostProbed = 1000

// try returns the values of each trial's claims, or nothing if the executor runs a shard.
func (t *trials) try(ctx context.Context, x *Executor, all []sensitivity.Trial) ([][]float64, error) {
	values, pruned, err := t.run(ctx, x, all, true)
	if err != nil || values == nil {
		return nil, err
	}
	// What a claim reads can hang on the results, so one without a value gets all the points.
	var again []sensitivity.Trial
	var places []int
	for i := range all {
		if pruned[i] && slices.ContainsFunc(values[i], math.IsNaN) {
			again, places = append(again, all[i]), append(places, i)
		}
	}
	if len(again) == 0 {
		return values, nil
	}
	whole, _, err := t.run(ctx, x.here(), again, false)
	for i := range whole {
		values[places[i]] = whole[i]
	}
	return values, err
}

func (t *trials) run(ctx context.Context, x *Executor, all []sensitivity.Trial, prune bool) (values [][]float64, pruned []bool, err error) {
	drawn, parts, faults := make([]*experiment.Experiment, len(all)), make([][]experiment.Part, len(all)), make([]error, len(all))
	pruned = make([]bool, len(all))
	err = runner.Each(ctx, x.Jobs, len(all), func(_ context.Context, i int) error {
		if drawn[i], faults[i] = all[i].Experiment.Redrawer.Draw(all[i].Values); faults[i] == nil {
			drawn[i].Seeds, drawn[i].SeedOffset, parts[i] = all[i].Seeds, all[i].SeedOffset, drawn[i].Parts
			pruned[i] = prune && keepPoints(drawn[i], t.read[all[i].Experiment])
		}
		return nil
	})
	if err := cmp.Or(err, cmp.Or(faults...)); err != nil {
		return nil, nil, err
	}
	runs, err := x.Run(ctx, plan.New(drawn))
	if err != nil {
		return nil, nil, err
	}
	t.runs.Cache = runs.Cache
	t.runs.Tally.Simulated += runs.Tally.Simulated
	t.runs.Tally.Reused += runs.Tally.Reused
	if failures := runs.Failures(); len(failures) > 0 {
		return nil, nil, UnfinishedError{failures}
	}
	if x.Shard.Of > 0 {
		return nil, nil, nil
	}
	values = make([][]float64, len(all))
	return values, pruned, runner.Each(ctx, x.Jobs, len(all), func(_ context.Context, i int) error {
		table, _ := runs.Table(runs.Plan, drawn[i])
		values[i] = judge.Values(table, parts[i])
		return nil
	})
}

// keepPoints gives the experiment parts with only the marked points, and reports whether any are gone.
func keepPoints(e *experiment.Experiment, marked [][]bool) (pruned bool) {
	e.Parts = slices.Clone(e.Parts)
	for i := range e.Parts {
		var kept []experiment.Point
		for k, point := range e.Parts[i].Points {
			if marked[i][k] {
				kept = append(kept, point)
			}
		}
		pruned = pruned || len(kept) < len(e.Parts[i].Points)
		e.Parts[i].Points = kept
	}
	return pruned
}

// cost is the work of one seed of the points that are read, in the plan's units.
func (t *trials) cost(experiments []*experiment.Experiment) (cost float64) {
	var once []*experiment.Experiment
	for _, e := range experiments {
		read := &experiment.Experiment{Seeds: 1, Parts: e.Parts}
		keepPoints(read, t.read[e])
		once = append(once, read)
	}
	for _, run := range plan.New(once).Runs {
		cost += run.Cost
	}
	return cost
}

// here returns the executor for work that hangs on earlier results, which shards and clusters cannot share.
func (x *Executor) here() *Executor {
	local := *x
	local.Shard, local.Cluster = Shard{}, nil
	return &local
}
