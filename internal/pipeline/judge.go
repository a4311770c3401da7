package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/westbench/westbench/internal/assess/judge"
	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/panel"
	"github.com/westbench/westbench/internal/publish/outdir"
	"github.com/westbench/westbench/internal/run/runner"
)

// judged is what became of one experiment.
type judged struct {
	complete  bool // no run failed
	claims    []scorecard.Claim
	described scorecard.Experiment
	warnings  []string
	result    outdir.Result
	err       error // of advising or rendering
}

// judge judges each experiment that lost no run. It also renders it for the output, so that no table is kept.
func (o *Outcome) judge(ctx context.Context, jobs int, output Output) error {
	all := make([]judged, len(o.Experiments))
	order := o.largestFirst()
	err := runner.Each(ctx, jobs, len(order), func(_ context.Context, i int) error {
		j := &all[order[i]]
		var t *table.Table
		t, j.complete = o.Runs.Table(o.Runs.Plan, o.Experiments[order[i]])
		if j.complete {
			j.err = j.assess(t, output)
		}
		return nil
	})
	if err != nil {
		return err
	}
	o.Card, o.Hints = &scorecard.Scorecard{}, map[*experiment.Experiment][]string{}
	for i, e := range o.Experiments {
		if !all[i].complete {
			continue
		}
		o.Card.Merge(all[i].described, all[i].claims)
		o.Hints[e] = all[i].warnings
		if all[i].err != nil {
			o.Failures = append(o.Failures, all[i].err)
		} else if output.Dir != "" {
			o.Results = append(o.Results, all[i].result)
		}
	}
	o.Stale = staleDeclarations(o.Card, o.Experiments)
	return nil
}

func (j *judged) assess(t *table.Table, output Output) (err error) {
	e := t.Experiment
	j.claims, j.described = judge.Judge(t), scorecard.Describe(e, "", nil)
	if e.Standing == experiment.Published {
		for i := range j.claims {
			j.claims[i].Share = sensitivity.BuiltInShare(j.claims[i].ID)
		}
	}
	if judge.SeedsAgree(t) {
		j.warnings = []string{fmt.Sprintf("%s: all %d seeds give the same numbers, so there is no confidence interval; "+
			`add, say, jitter: start: "1s" to the scenario, or set seeds: 1`, e.ID(), e.Seeds)}
	}
	j.described.Advice, err = judge.Advise(t)
	if err != nil {
		return fmt.Errorf("%s: %w", e.ID(), err)
	}
	return j.render(t, output)
}

// render draws the figure and encodes the data, unless nothing is to be written.
func (j *judged) render(t *table.Table, output Output) (err error) {
	if output.Dir == "" {
		return nil
	}
	e := t.Experiment
	j.warnings = append(j.warnings, panel.Gaps(t)...)
	if len(e.Claims) > 0 || e.AdvisesOverRanges() {
		j.described.Fingerprint = fingerprint(e, t)
	}
	j.result, err = output.Dir.Render(t, j.described, j.claims, output.Formats)
	if err == nil && output.Plain > 0 {
		err = output.Dir.AddPlain(&j.result, t, output.Plain, output.Formats)
	}
	return err
}

// largestFirst orders the experiments so that no core is left judging a large one alone at the end.
func (o *Outcome) largestFirst() []int {
	order := make([]int, len(o.Experiments))
	for i := range order {
		order[i] = i
	}
	size := func(i int) int { return len(o.Runs.Plan.Uses(o.Experiments[i])) * (1 + len(o.Experiments[i].Claims)) }
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(size(j), size(i)) })
	return order
}

// CardWithUnfinished is Card and, as failed, the claims of the experiments that lost a run,
// so that a CI server does not show a shorter list that is all green.
func (o *Outcome) CardWithUnfinished() *scorecard.Scorecard {
	card := &scorecard.Scorecard{}
	for _, e := range o.Experiments {
		claims := o.Card.ClaimsOf(e.ID())
		if len(claims) == 0 {
			for _, c := range e.Claims {
				claims = append(claims, scorecard.Claim{
					ID: e.ID() + "/" + c.Name, Quantity: c.Quantity, Unit: c.Unit, Low: c.Low, High: c.High,
					Verdict: scorecard.Failed, Cause: "a run of this experiment failed",
				})
			}
		}
		card.Merge(scorecard.Describe(e, "", nil), claims)
	}
	return card
}
