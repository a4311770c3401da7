package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/evaluation"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/outdir"
	"github.com/westbench/westbench/internal/run/plan"
	"github.com/westbench/westbench/variants"
)

// drawsShare is about how much of an evaluation's work goes into the draws. The rest is the search for the worst cases.
const drawsShare = 0.5

// Evaluation says which variant to judge, by which criteria, and where the outcome goes.
type Evaluation struct {
	Variant string
	// Set holds the variant's constants as NAME=VALUE, and changes to the suite, whose paths begin as those of overrides do.
	Set    []string
	Suite  string   // an ID, a folder or a file
	Only   []string // criteria of the suite; none stands for all
	Draws  int
	Output Output
	Name   string // of a folder of its own in the output, for keeping several evaluations; may be empty
}

// Evaluated is what became of an evaluation. For a shard it holds only Runs.
type Evaluated struct {
	Runs       *Runs // only its tally and its cache
	Evaluation *evaluation.Evaluation
	Warnings   []string
	Page       string // its path, if one was written
}

// Run declares the suite, runs the draws, searches for the worst cases, judges and publishes. Of the source it takes
// the variants and the platform. A platform is too slow for a search, so there the worst case is the worst draw.
func (v Evaluation) Run(ctx context.Context, source Source, x *Executor) (*Evaluated, error) {
	criteria, err := v.declare(source)
	if err != nil {
		return nil, err
	}
	if v.Output.Dir != "" && x.Shard.Of == 0 {
		if err := v.Output.Dir.PrepareEvaluation(v.Name); err != nil {
			return nil, err
		}
	}
	r := &trialRunner{evaluated: &Evaluated{Runs: &Runs{}}, warnings: map[*evaluation.Trial][]string{}}
	e := &evaluation.Evaluation{
		Format: evaluation.Format, Variant: v.Variant, Set: append([]string{}, v.Set...), Draws: v.Draws, Profile: criteria[0].Profile(),
		Suite: criteria[0].Criterion.Suite, NotCovered: append([]string{}, criteria[0].Criterion.Suite.NotCovered...),
	}
	_, builtIn := variants.Builtin().Find(v.Variant)
	e.OwnProgram = !builtIn
	share := drawsShare
	if p := source.Platform; p != nil {
		e.Platform, r.flags, share = p.Name, p.Flags, 1
	}
	for _, criterion := range criteria {
		r.all = append(r.all, evaluation.NewTrials(criterion, v.Draws))
		r.warn(criterion.Warnings)
	}
	if err := r.runDraws(ctx, x, v.Draws, share); err != nil || x.Shard.Of > 0 {
		return r.evaluated, err
	}
	if source.Platform == nil {
		if err := r.search(ctx, x.here()); err != nil {
			return nil, err
		}
	}
	for _, trials := range r.all {
		e.Criteria = append(e.Criteria, trials.Judge(r.flags))
		r.warnOfAllPaths(trials.Draws)
	}
	r.evaluated.Evaluation = e
	if v.Output.Dir != "" {
		r.evaluated.Page, err = v.Output.Dir.WriteEvaluation(outdir.Evaluation{Evaluation: e, Name: v.Name, Formats: v.Output.Formats})
	}
	return r.evaluated, err
}

// trialRunner runs the trials of all criteria in common plans, so that criteria with the same scenario share their runs.
type trialRunner struct {
	all       []*evaluation.Trials
	flags     string // that choose the platform on the command line
	evaluated *Evaluated
	warnings  map[*evaluation.Trial][]string
}

func (r *trialRunner) runDraws(ctx context.Context, x *Executor, draws int, share float64) error {
	points := 0
	for _, trials := range r.all {
		points += len(trials.Experiment.Parts[0].Points)
	}
	for first, size := 0, max(batchPoints/points, 1); first < draws; first += size {
		last := min(first+size, draws)
		x.Progress.Stage(fmt.Sprintf("draws %d to %d of %d", first+1, last, draws), share*float64(first)/float64(draws), share*float64(last)/float64(draws))
		if err := r.run(ctx, x, func(trials *evaluation.Trials) []*evaluation.Trial { return trials.Draws[first:last] }); err != nil {
			return err
		}
	}
	return nil
}

func (r *trialRunner) search(ctx context.Context, x *Executor) error {
	const step = (1 - drawsShare) / (evaluation.SearchRounds + 1)
	for round := range evaluation.SearchRounds {
		from := drawsShare + step*float64(round)
		x.Progress.Stage(fmt.Sprintf("search %d of %d", round+1, evaluation.SearchRounds), from, from+step)
		if err := r.run(ctx, x, func(trials *evaluation.Trials) []*evaluation.Trial { return trials.Search(round) }); err != nil {
			return err
		}
	}
	x.Progress.Stage("fresh seeds", 1-step, 1)
	return r.run(ctx, x, (*evaluation.Trials).Repeat)
}

// run runs the trials that next gives for each criterion, and records their results unless the executor runs a shard.
func (r *trialRunner) run(ctx context.Context, x *Executor, next func(*evaluation.Trials) []*evaluation.Trial) error {
	var trials []*evaluation.Trial
	for _, ofCriterion := range r.all {
		trials = append(trials, next(ofCriterion)...)
	}
	declared := make([]*experiment.Experiment, len(trials))
	for i, t := range trials {
		var err error
		declared[i], err = t.Declare()
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	runs, err := x.Run(ctx, plan.New(declared))
	if err != nil {
		return err
	}
	r.evaluated.Runs.add(runs)
	failures := runs.Failures()
	if x.Shard.Of > 0 {
		return errors.Join(failures...)
	}
	for i, t := range trials {
		results, complete := runs.Table(runs.Plan, declared[i])
		if !complete {
			return fmt.Errorf("%w\n%d of %d runs failed; to repeat one: %s", failures[0], len(failures), len(runs.Plan.Runs), t.Command(r.flags))
		}
		t.Record(results)
		r.warnings[t] = runs.Warnings(runs.Plan, declared[i])
	}
	return nil
}

// warn keeps the warnings that say something new. Each begins with what it is about, up to a colon.
func (r *trialRunner) warn(warnings []string) {
	for _, warning := range warnings {
		if !saysLikewise(r.evaluated.Warnings, warning) {
			r.evaluated.Warnings = append(r.evaluated.Warnings, warning)
		}
	}
}

// warnOfAllPaths keeps the warnings that every draw of a criterion gave, such as of a constant that does nothing.
// Drawn paths are often harsh, so a warning about one of them is left for `run` to give.
func (r *trialRunner) warnOfAllPaths(draws []*evaluation.Trial) {
	for _, warning := range r.warnings[draws[0]] {
		if !slices.ContainsFunc(draws, func(t *evaluation.Trial) bool { return !saysLikewise(r.warnings[t], warning) }) {
			r.warn([]string{warning})
		}
	}
}

func saysLikewise(warnings []string, warning string) bool {
	_, says, _ := strings.Cut(warning, ": ")
	return slices.ContainsFunc(warnings, func(other string) bool { return strings.HasSuffix(other, ": "+says) })
}
