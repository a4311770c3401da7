package pipeline

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/outdir"
)

// restampRepeats is how many draws of a changed result must give the stored values before the study counts as current again.
const restampRepeats = 8

// Verified is what became of checking a stored study.
type Verified struct {
	Runs     *Runs
	Repeated int      // values of claims and of advice
	Faults   []string // each a sentence
	Written  []string // paths, after Restamp
}

// storedStudy is a stored study beside the present declarations.
type storedStudy struct {
	*sensitivity.Study
	experiments  []*experiment.Experiment // all that were named
	draws        []*sensitivity.Draws     // of those that are studied, with the stored outcomes
	changed      []*sensitivity.Draws     // those of them that the study lacks, or has under another fingerprint
	fingerprints map[string]string        // as they are now, by result
	stamps       []string                 // the same, in the order of draws
	redraws      *redrawRunner
}

func openStudy(ctx context.Context, source Source, x *Executor, dir outdir.Dir) (*storedStudy, error) {
	experiments, err := source.declareFor(ctx, x, dir)
	if err != nil {
		return nil, err
	}
	study, err := dir.ReadStudy()
	if err != nil {
		return nil, err
	}
	s := &storedStudy{Study: study, experiments: experiments, fingerprints: map[string]string{}}
	studied := slices.DeleteFunc(slices.Clone(experiments), func(e *experiment.Experiment) bool {
		return len(e.Claims) == 0 && (!e.AdvisesOverRanges() || study.DrawsOf(e.ID()) == 0)
	})
	s.draws, s.redraws, err = prepareDraws(ctx, x.Jobs, studied, func(e *experiment.Experiment) int { return max(study.DrawsOf(e.ID()), 1) })
	if err != nil {
		return nil, err
	}
	s.stamps, err = fingerprints(ctx, x, s.draws)
	if err != nil {
		return nil, err
	}
	for i, d := range s.draws {
		d.Restore(study)
		now := sensitivity.Result{ID: d.Experiment.ID(), Fingerprint: s.stamps[i]}
		s.fingerprints[now.ID] = now.Fingerprint
		if !slices.Contains(study.Results, now) {
			s.changed = append(s.changed, d)
		}
	}
	return s, nil
}

// Verify checks that a stored study rests on the present declarations, that the papers' findings, fits and advice
// agree with it, and that repeating some of its draws, evenly spaced, gives the stored values.
func Verify(ctx context.Context, source Source, x *Executor, dir outdir.Dir, repeats int) (*Verified, error) {
	s, err := openStudy(ctx, source, x, dir)
	if err != nil {
		return nil, err
	}
	v := &Verified{Runs: &s.redraws.runs}
	for _, d := range s.changed {
		v.fault("%s: the study lacks it, or its declaration has changed since, or the code that it runs.", d.Experiment.ID())
	}
	if len(v.Faults) > 0 {
		return v, nil
	}
	current, _ := s.Current(s.fingerprints)
	for _, paper := range byPaper(s.experiments) {
		if len(paper) == paper[0].Paper.Results && paper[0].Scored() {
			v.checkFindings(current, paper[0].Paper)
			v.checkFit(current, paper)
		}
	}
	for _, d := range s.draws {
		v.checkAdvice(current, d.Experiment)
	}
	return v, v.repeat(ctx, x, s, s.draws, repeats)
}

// Restamp renews a stored study after changes that move no value, without running it again. It repeats some draws of
// each changed result. If those give the stored values, it derives the study anew from the stored draws.
func Restamp(ctx context.Context, source Source, x *Executor, output Output) (*Verified, error) {
	s, err := openStudy(ctx, source, x, output.Dir)
	if err != nil {
		return nil, err
	}
	v := &Verified{Runs: &s.redraws.runs}
	stored := rowsByPlace(s.Rows)
	for _, d := range s.draws {
		differs := func(row sensitivity.Row) bool { return !maps.Equal(row, stored[row.Place()]) }
		if slices.ContainsFunc(d.Rows(), differs) {
			v.fault("%s: the stored draws are not those of its present claims and ranges; study it again.", d.Experiment.ID())
		}
	}
	if len(v.Faults) > 0 {
		return v, nil
	}
	if err := v.repeat(ctx, x, s, s.changed, restampRepeats); err != nil || len(v.Faults) > 0 {
		return v, err
	}
	study, err := classify(ctx, x.Jobs, s.draws, s.stamps)
	if err != nil {
		return nil, err
	}
	for _, fit := range s.Papers {
		fit.Basis = maps.Clone(fit.Basis)
		for _, r := range s.Results {
			if now, known := s.fingerprints[r.ID]; known && fit.Basis[r.ID] == r.Fingerprint {
				fit.Basis[r.ID] = now
			}
		}
		study.Papers = append(study.Papers, fit)
	}
	v.Written, err = output.Dir.WriteStudy(outdir.Study{Study: study, Draws: s.draws, Formats: output.Formats})
	return v, err
}

func (v *Verified) fault(format string, args ...any) {
	v.Faults = append(v.Faults, fmt.Sprintf(format, args...))
}

func (v *Verified) checkFindings(study *sensitivity.Study, paper experiment.Paper) {
	for i, finding := range paper.Findings {
		if wrong := study.Contradictions(paper.ID, finding); len(wrong) > 0 {
			v.fault("%s: finding %d no longer fits: %s.", paper.ID, i+1, strings.Join(wrong, "; "))
		}
	}
	for _, support := range paper.Supports {
		if with, without, supported := study.Supported(paper.ID, support); !supported {
			v.fault("%s: the study does not support %q: its claims hold in %s draws with it, and in %s without.",
				paper.ID, support.Says, with.Count(), without.Count())
		}
	}
}

// checkFit holds a paper's declared fit to the one that the study found, if it sought one.
func (v *Verified) checkFit(study *sensitivity.Study, results []*experiment.Experiment) {
	paper := results[0].Paper
	var ranges []experiment.Range
	for _, e := range results {
		ranges = append(ranges, e.Ranges...)
	}
	found, sought := study.Paper(paper.ID)
	switch {
	case !sought:
	case !found.Gains() && paper.Fit != nil:
		v.fault("%s: no fit beats the scored set-up on results left out; remove it from paper.cue.", paper.ID)
	case found.Gains() && (paper.Fit == nil || paper.Fit.Inside != found.Inside || !found.DeclaredAs(paper.Fit.Changes, ranges)):
		v.fault("%s: the study's fit is %v, with %d claims inside; declare it in paper.cue.", paper.ID, found.FitText(), found.Inside)
	}
}

// checkAdvice holds each conclusion of an experiment to the stored draws.
func (v *Verified) checkAdvice(study *sensitivity.Study, e *experiment.Experiment) {
	if !e.AdvisesOverRanges() {
		return
	}
	conclusions, err := e.Adviser.Advise(experiment.MadeUpMeans(e.Parts)) // only their words and rows are wanted
	if err != nil {
		v.fault("%s: its conclusions cannot be read without results: %v.", e.ID(), err)
	}
	for _, conclusion := range conclusions {
		if column, found := study.Column(e.ID() + "/" + conclusion.Name); found && !column.Bears(conclusion) {
			weakest, draws := column.Weakest(conclusion)
			v.fault("%s: the conclusion %q no longer fits: %s beats %s in only %d of %d draws.",
				e.ID(), conclusion.Name, weakest.Better, weakest.Worse, draws, column.Draws())
		}
	}
}

// repeat runs some draws of each experiment again, and notes where they differ from the stored ones.
func (v *Verified) repeat(ctx context.Context, x *Executor, s *storedStudy, draws []*sensitivity.Draws, repeats int) error {
	stored := rowsByPlace(s.Rows)
	for k := range repeats {
		var batch []sensitivity.Redraw
		var due []*sensitivity.Draws
		drawOf := func(d *sensitivity.Draws) int { return k * len(d.Outcomes) / min(repeats, len(d.Outcomes)) }
		for _, d := range draws {
			if k < len(d.Outcomes) {
				batch, due = append(batch, d.Redraw(drawOf(d))), append(due, d)
			}
		}
		if len(batch) == 0 {
			break
		}
		x.Progress.Stage(fmt.Sprintf("draw %d of %d", k+1, repeats), float64(k)/float64(repeats), float64(k+1)/float64(repeats))
		outcomes, err := s.redraws.run(ctx, x, batch)
		if err != nil {
			return err
		}
		for i, d := range due {
			again := sensitivity.NewDraws(d.Experiment, len(d.Outcomes))
			again.Record(drawOf(d), outcomes[i])
			v.compareRows(again.Rows(), stored)
			v.compareAdvice(d, drawOf(d), outcomes[i].Advice)
		}
	}
	return nil
}

func rowsByPlace(rows []sensitivity.Row) map[string]sensitivity.Row {
	byPlace := map[string]sensitivity.Row{}
	for _, row := range rows {
		byPlace[row.Place()] = row
	}
	return byPlace
}

func (v *Verified) compareRows(rows []sensitivity.Row, stored map[string]sensitivity.Row) {
	for _, row := range rows {
		v.Repeated++
		if was := stored[row.Place()]; !maps.Equal(row, was) {
			v.fault("%s: now %q, but stored as %q, or with another control or other settings.", row.Place(), row["measured"], was["measured"])
		}
	}
}

func (v *Verified) compareAdvice(stored *sensitivity.Draws, draw int, advice []experiment.Advice) {
	for _, column := range advice {
		v.Repeated += len(column.Values)
		same := func(was experiment.Advice) bool {
			return was.Name == column.Name && maps.Equal(was.Values, column.Values)
		}
		if !slices.ContainsFunc(stored.Outcomes[draw].Advice, same) {
			v.fault("%s/%s, draw %d: the advice has other values than are stored.", stored.Experiment.ID(), column.Name, draw+1)
		}
	}
}
