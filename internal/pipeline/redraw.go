package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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

// redrawRunner runs experiments on other plausible values, and only at the points that are read.
type redrawRunner struct {
	needs map[*experiment.Experiment]needs
	runs  Runs // holds the tally of all so far
}

// needs holds the points of an experiment that a draw must run. The zero value has all.
type needs struct {
	own    pointSet            // for the claims and the advice
	twin   pointSet            // again on fresh seeds, for the controls that swap a baseline in
	varied map[string]pointSet // of each variation that is a control with identical flows
}

// drawnExperiment is all that runs for one redraw.
type drawnExperiment struct {
	own *experiment.Experiment
	// twin is own on other seeds, or nil. On the same seeds, a baseline would equal itself and its control could not fail.
	twin   *experiment.Experiment
	varied map[string]*experiment.Experiment
}

// identicalVariations lists the variations that put the baseline on both sides of some claim.
func identicalVariations(e *experiment.Experiment) (names []string) {
	for _, v := range e.Variations {
		if slices.ContainsFunc(e.Claims, func(c experiment.Claim) bool { return c.Identical.Runs(v.Name) }) {
			names = append(names, v.Name)
		}
	}
	return names
}

func swapsIdentical(c experiment.Claim) bool {
	return c.Identical != nil && c.Identical.Variation == ""
}

func newRedrawRunner(ctx context.Context, jobs int, experiments []*experiment.Experiment) (*redrawRunner, error) {
	all := make([]needs, len(experiments))
	err := runner.Each(ctx, jobs, len(all), func(_ context.Context, i int) error {
		all[i] = needsOf(experiments[i])
		return nil
	})
	r := &redrawRunner{needs: map[*experiment.Experiment]needs{}}
	for i, e := range experiments {
		r.needs[e] = all[i]
	}
	return r, err
}

func needsOf(e *experiment.Experiment) needs {
	own := experiment.MadeUpMeans(e.Parts)
	n := needs{varied: map[string]pointSet{}}
	n.own = pointsRead(e.Parts, func(means []experiment.Mean) []float64 {
		return append(judge.Values(e.Evaluator, means), adviceValues(e, means)...)
	})
	n.twin = pointsRead(e.Parts, func(twin []experiment.Mean) (values []float64) {
		for i, c := range e.Claims {
			if swapsIdentical(c) {
				values = append(values, judge.Values(e.Evaluator, judge.Swapped(own, twin, c.Identical.Swap))[i])
			}
		}
		return values
	})
	for _, v := range e.Variations {
		if !slices.Contains(identicalVariations(e), v.Name) {
			continue
		}
		n.varied[v.Name] = pointsRead(v.Parts, func(means []experiment.Mean) []float64 {
			values := judge.Values(v.Evaluator, withBorrowed(means, own))
			return valuesOf(e.Claims, values, func(_ int, c experiment.Claim) bool { return c.Identical.Runs(v.Name) })
		})
	}
	return n
}

// adviceValues returns a NaN if the advice cannot be computed from these means, and else a number.
func adviceValues(e *experiment.Experiment, means []experiment.Mean) []float64 {
	if !e.AdvisesOverRanges() {
		return nil
	}
	if _, err := e.Adviser.Advise(means); err != nil {
		return []float64{math.NaN()}
	}
	return []float64{0}
}

// run returns the outcome of each redraw, or nothing if the executor runs a shard.
func (r *redrawRunner) run(ctx context.Context, x *Executor, all []sensitivity.Redraw) ([]sensitivity.Outcome, error) {
	outcomes, faults, err := r.runPoints(ctx, x, all, r.needs)
	if err != nil || outcomes == nil {
		return nil, err
	}
	// What is read can hang on the results, so a redraw that lacks a value runs again with all its points.
	var again []sensitivity.Redraw
	var places []int
	for i, redraw := range all {
		if faults[i] != nil || lacksValue(redraw, outcomes[i]) && r.needs[redraw.Experiment].skipsAny() {
			again, places = append(again, redraw), append(places, i)
		}
	}
	if len(again) == 0 {
		return outcomes, nil
	}
	whole, faults, err := r.runPoints(ctx, x.here(), again, nil)
	for i := range whole {
		outcomes[places[i]] = whole[i]
	}
	return outcomes, cmp.Or(err, cmp.Or(faults...))
}

func (n needs) skipsAny() bool {
	for _, set := range n.varied {
		if set.skipsAny() {
			return true
		}
	}
	return n.own.skipsAny() || n.twin.skipsAny()
}

func lacksValue(redraw sensitivity.Redraw, o sensitivity.Outcome) bool {
	for i, c := range redraw.Experiment.Claims {
		if math.IsNaN(o.Claims[i]) || c.Identical != nil && !redraw.ClaimsOnly && math.IsNaN(o.Identical[i]) {
			return true
		}
	}
	return false
}

// runPoints runs all redraws as one plan, so that they share the runs that they have in common, controls included.
// A fault says why the advice of that redraw has no value.
func (r *redrawRunner) runPoints(ctx context.Context, x *Executor, all []sensitivity.Redraw, needed map[*experiment.Experiment]needs) (
	outcomes []sensitivity.Outcome, faults []error, err error,
) {
	drawn := make([]drawnExperiment, len(all))
	faults = make([]error, len(all))
	err = runner.Each(ctx, x.Jobs, len(all), func(_ context.Context, i int) error {
		drawn[i], faults[i] = declareRedraw(all[i], needed[all[i].Experiment])
		return nil
	})
	if err := cmp.Or(err, cmp.Or(faults...)); err != nil {
		return nil, nil, err
	}
	var planned []*experiment.Experiment
	for i, d := range drawn {
		planned = append(planned, d.own)
		if d.twin != nil {
			planned = append(planned, d.twin)
		}
		for _, name := range identicalVariations(all[i].Experiment) {
			if varied := d.varied[name]; varied != nil {
				planned = append(planned, varied)
			}
		}
	}
	runs, err := x.Run(ctx, plan.New(planned))
	if err != nil {
		return nil, nil, err
	}
	r.runs.add(runs)
	if failures := runs.Failures(); len(failures) > 0 {
		return nil, nil, UnfinishedError{failures}
	}
	if x.Shard.Of > 0 {
		return nil, nil, nil
	}
	outcomes = make([]sensitivity.Outcome, len(all))
	err = runner.Each(ctx, x.Jobs, len(all), func(_ context.Context, i int) error {
		outcomes[i], faults[i] = drawn[i].outcome(runs)
		return nil
	})
	return outcomes, faults, err
}

func declareRedraw(redraw sensitivity.Redraw, needed needs) (drawnExperiment, error) {
	e := redraw.Experiment
	seeded := func(drawn experiment.Experiment, offset int, points pointSet) *experiment.Experiment {
		drawn.Seeds, drawn.SeedOffset, drawn.Parts = redraw.Seeds, offset, points.only(drawn.Parts)
		return &drawn
	}
	own, err := e.Redrawer.Draw(redraw.Values)
	if err != nil {
		return drawnExperiment{}, err
	}
	if redraw.ClaimsOnly || !e.AdvisesOverRanges() {
		own.Adviser = nil
	}
	d := drawnExperiment{own: seeded(*own, redraw.SeedOffset, needed.own), varied: map[string]*experiment.Experiment{}}
	if redraw.ClaimsOnly {
		return d, nil
	}
	if slices.ContainsFunc(e.Claims, swapsIdentical) {
		d.twin = seeded(*own, redraw.SeedOffset+redraw.Seeds, needed.twin)
	}
	for _, name := range identicalVariations(e) {
		varied, err := e.Redrawer.DrawVariation(name, redraw.Values)
		if err != nil {
			return drawnExperiment{}, err
		}
		d.varied[name] = seeded(*varied, redraw.SeedOffset, needed.varied[name])
	}
	return d, nil
}

func (d drawnExperiment) outcome(runs *Runs) (o sensitivity.Outcome, err error) {
	meansOf := func(e *experiment.Experiment) []experiment.Mean {
		t, _ := runs.Table(runs.Plan, e) // no run has failed
		return judge.Means(t)
	}
	own := meansOf(d.own)
	o.Claims = judge.Values(d.own.Evaluator, own)
	for i, c := range d.own.Claims {
		control := math.NaN()
		switch {
		case swapsIdentical(c) && d.twin != nil:
			control = judge.Values(d.own.Evaluator, judge.Swapped(own, meansOf(d.twin), c.Identical.Swap))[i]
		case c.Identical != nil && d.varied[c.Identical.Variation] != nil:
			varied := d.varied[c.Identical.Variation]
			control = judge.Values(varied.Evaluator, withBorrowed(meansOf(varied), own))[i]
		}
		o.Identical = append(o.Identical, control)
	}
	if d.own.Adviser == nil {
		return o, nil
	}
	o.Advice, err = judge.AdviseOn(d.own.Adviser, own)
	if err != nil {
		return o, fmt.Errorf("%s, seed %d: %w", d.own.ID(), d.own.SeedOffset+1, err)
	}
	return o, nil
}

// cost is the work of one seed of the points that are read, in the plan's units.
func (r *redrawRunner) cost(experiments []*experiment.Experiment) (cost float64) {
	var once []*experiment.Experiment
	for _, e := range experiments {
		once = append(once, &experiment.Experiment{Seeds: 1, Parts: r.needs[e].own.only(e.Parts)})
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
