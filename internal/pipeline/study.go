package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/internal/publish/outdir"
	"github.com/westbench/westbench/internal/run/runner"
)

const (
	// batchPoints bounds how many points are planned at once, and with that the memory.
	batchPoints = 4000

	// The search for a fit is as wide as this much work allows, in the plan's units, within bounds.
	searchWork          = 2.5e9
	leastWide, mostWide = 4, 12
)

// Study says what to study, and where the outcome goes.
type Study struct {
	Draws  int
	Fit    bool     // also search for each paper's best fit
	Curves []string // claims whose specification curves to draw, each by its ID or the end of it
	Output Output
}

// Studied is what became of a study. For a shard it holds only Runs.
type Studied struct {
	Runs     *Runs // only its tally and its cache
	Study    *sensitivity.Study
	Warnings []string
	Written  []string // paths
}

// Run declares, draws, fits and publishes.
func (s Study) Run(ctx context.Context, source Source, x *Executor) (*Studied, error) {
	experiments, err := source.declareFor(ctx, x, s.Output.Dir)
	if err != nil {
		return nil, err
	}
	// Advice is no part of the papers, so only a study that names its experiments takes it in.
	studied := slices.DeleteFunc(slices.Clone(experiments), func(e *experiment.Experiment) bool {
		return len(e.Claims) == 0 && (len(source.Names) == 0 || !e.AdvisesOverRanges())
	})
	draws, redraws, err := prepareDraws(ctx, x.Jobs, studied, func(*experiment.Experiment) int { return s.Draws })
	if err != nil {
		return nil, err
	}
	curves, err := claimsNamed(s.Curves, draws)
	if err := cmp.Or(err, s.Output.prepare(x)); err != nil {
		return nil, err
	}
	o := &Studied{Runs: &redraws.runs, Warnings: studyWarnings(experiments)}
	if err := runDraws(ctx, x, redraws, draws, s.Draws); err != nil || x.Shard.Of > 0 {
		return o, err
	}
	stamps, err := fingerprints(ctx, x, draws)
	if err != nil {
		return nil, err
	}
	o.Study, err = classify(ctx, x.Jobs, draws, stamps)
	if err != nil {
		return nil, err
	}
	if s.Fit {
		for _, paper := range byPaper(experiments) {
			if err := addFit(ctx, x.here(), redraws, o.Study, paper, draws); err != nil {
				return nil, err
			}
		}
	}
	o.Written, err = s.Output.Dir.WriteStudy(outdir.Study{Study: o.Study, Draws: draws, Curves: curves, Formats: s.Output.Formats})
	return o, err
}

// prepareDraws samples each experiment, once its plausible values have proved sound.
func prepareDraws(ctx context.Context, jobs int, studied []*experiment.Experiment, n func(*experiment.Experiment) int) (
	[]*sensitivity.Draws, *redrawRunner, error,
) {
	if len(studied) == 0 {
		return nil, nil, &load.Error{Message: "there are no claims to study; add some, as docs/experiments.md shows"}
	}
	draws, faults := make([]*sensitivity.Draws, len(studied)), make([]error, len(studied))
	err := runner.Each(ctx, jobs, len(studied), func(_ context.Context, i int) error {
		draws[i], faults[i] = sensitivity.NewDraws(studied[i], n(studied[i])), load.TryPlausible(studied[i])
		return nil
	})
	if err := cmp.Or(err, cmp.Or(faults...)); err != nil {
		return nil, nil, err
	}
	redraws, err := newRedrawRunner(ctx, jobs, studied)
	return draws, redraws, err
}

func studyWarnings(experiments []*experiment.Experiment) []string {
	var warnings []string
	for _, e := range experiments {
		warnings = append(warnings, e.Warnings...)
		if len(e.Ranges) == 0 && len(e.Claims) > 0 && e.Standing != experiment.Published {
			warnings = append(warnings, e.ID()+": no given has `plausible` values, so only the seeds vary")
		}
	}
	return warnings
}

// claimsNamed turns the ends of IDs, such as gain or fig09/gain, into IDs.
func claimsNamed(names []string, draws []*sensitivity.Draws) ([]string, error) {
	var all, named []string
	for _, d := range draws {
		for _, c := range d.Experiment.Claims {
			all = append(all, d.Experiment.ID()+"/"+c.Name)
		}
	}
	for _, name := range names {
		matches := slices.DeleteFunc(slices.Clone(all), func(id string) bool { return !strings.HasSuffix("/"+id, "/"+name) })
		if len(matches) == 0 {
			return nil, &load.Error{Message: fmt.Sprintf("--curve: there is no claim %q%s", name, suggest.DidYouMean(name, all))}
		}
		named = append(named, matches...)
	}
	return named, nil
}

// runDraws runs the draws in batches, each of which takes a few draws of every experiment.
func runDraws(ctx context.Context, x *Executor, redraws *redrawRunner, draws []*sensitivity.Draws, n int) error {
	points := 0
	for _, d := range draws {
		for _, part := range d.Experiment.Parts {
			points += len(part.Points)
		}
	}
	for first, size := 0, max(batchPoints/points, 1); first < n; first += size {
		last := min(first+size, n)
		x.Progress.Stage(fmt.Sprintf("draws %d to %d of %d", first+1, last, n), float64(first)/float64(n), float64(last)/float64(n))
		var batch []sensitivity.Redraw
		for draw := first; draw < last; draw++ {
			for _, d := range draws {
				batch = append(batch, d.Redraw(draw))
			}
		}
		outcomes, err := redraws.run(ctx, x, batch)
		if err != nil {
			return err
		}
		for i, o := range outcomes {
			draws[i%len(draws)].Record(first+i/len(draws), o)
		}
	}
	return nil
}

func classify(ctx context.Context, jobs int, draws []*sensitivity.Draws, fingerprints []string) (*sensitivity.Study, error) {
	claims, results := make([][]sensitivity.Claim, len(draws)), make([]sensitivity.Result, len(draws))
	err := runner.Each(ctx, jobs, len(draws), func(_ context.Context, i int) error {
		e := draws[i].Experiment
		claims[i], results[i] = draws[i].Claims(), sensitivity.Result{ID: e.ID(), Fingerprint: fingerprints[i]}
		for k := range claims[i] {
			claims[i][k].Own = e.Source != "" || e.Base != ""
		}
		return nil
	})
	study := &sensitivity.Study{Format: sensitivity.Format, Claims: slices.Concat(claims...), Results: results}
	for _, d := range draws {
		study.Advice = append(study.Advice, d.Columns()...)
	}
	return study, err
}

// addFit searches for a paper's best fit, the more widely the cheaper the paper is to run.
func addFit(ctx context.Context, x *Executor, redraws *redrawRunner, study *sensitivity.Study, paper []*experiment.Experiment, all []*sensitivity.Draws) error {
	search := sensitivity.Search{Paper: paper}
	search.Try = func(batch []sensitivity.Redraw) ([]sensitivity.Outcome, error) { return redraws.run(ctx, x, batch) }
	if known := paper[0].Paper.Fit; known != nil {
		search.Known = known.Changes
	}
	basis := map[string]string{}
	var claimed []*experiment.Experiment
	for i, d := range all {
		if slices.Contains(paper, d.Experiment) && len(d.Experiment.Claims) > 0 {
			search.Draws, claimed = append(search.Draws, d), append(claimed, d.Experiment)
			basis[d.Experiment.ID()] = study.Results[i].Fingerprint
		}
	}
	if len(claimed) == 0 {
		return nil
	}
	search.Width = int(min(max(searchWork/(redraws.cost(claimed)+1), leastWide), mostWide))
	x.Progress.Stage("fitting "+paper[0].Paper.ID, 0, 1)
	fit, err := search.Run()
	fit.Basis = basis
	study.Papers = append(study.Papers, fit)
	return err
}
