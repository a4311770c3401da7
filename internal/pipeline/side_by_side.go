package pipeline

import (
	"context"
	"slices"

	"github.com/westbench/westbench/internal/assess/judge"
	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/run/plan"
	"github.com/westbench/westbench/internal/run/simulate"
)

// RunSideBySide runs the experiments on the source's platform and in the simulator, and publishes both as one more swept
// parameter. Claims know nothing of that parameter. Those of the built-in experiments for a kernel are judged on the
// platform's runs, and others are left out. Outcome.Runs are the platform's.
func RunSideBySide(ctx context.Context, source Source, platform, simulator *Executor, output Output) (*Outcome, error) {
	source.Platform.sideBySide = true
	experiments, err := source.declareFor(ctx, platform, output.Dir)
	if err != nil {
		return nil, err
	}
	if err := checkScenarios(experiments, simulate.CheckWithoutHosts); err != nil {
		return nil, err
	}
	if err := output.prepare(platform); err != nil {
		return nil, err
	}
	planned := plan.New(experiments)
	simulated, err := simulator.Run(ctx, planned)
	if err != nil {
		return nil, err
	}
	runs, err := platform.Run(ctx, planned)
	if err != nil {
		return nil, err
	}
	o := &Outcome{Experiments: experiments, Runs: runs, Card: &scorecard.Scorecard{}, Failures: append(runs.Failures(), simulated.Failures()...)}
	if platform.Shard.Of > 0 {
		return o, nil
	}
	axis := experiment.Axis{Name: "on", Levels: []experiment.Level{{Key: "simulator"}, {Key: source.Platform.Name}}}
	for _, e := range experiments {
		first, firstComplete := simulated.Table(planned, e)
		second, secondComplete := runs.Table(planned, e)
		if !firstComplete || !secondComplete {
			continue
		}
		if isKernels(e) && len(e.Claims) > 0 {
			e.Note += " The claims are judged on the kernel's runs."
		}
		both := sideBySide(axis, first, second)
		j := judged{described: scorecard.Describe(both.Experiment, "", nil)}
		if isKernels(e) {
			j.claims, j.described.Platform, j.described.Repeats = judge.Judge(second), source.Platform.Name, e.Base
		}
		if err := j.render(both, output); err != nil {
			o.Failures = append(o.Failures, err)
			continue
		}
		o.Card.Merge(j.described, j.claims)
		o.Results = append(o.Results, j.result)
	}
	return o, o.publish(source, output)
}

// sideBySide joins tables of one experiment as the levels of a last axis.
func sideBySide(axis experiment.Axis, tables ...*table.Table) *table.Table {
	e := *tables[0].Experiment
	e.Claims, e.Variations = nil, slices.Clone(e.Variations)
	joined, next := &table.Table{Experiment: &e}, 0
	widen := func(narrow []experiment.Part) []experiment.Part {
		parts := make([]experiment.Part, len(narrow))
		for i, old := range narrow {
			part := &parts[i]
			*part = experiment.Part{Name: old.Name, Axes: append(slices.Clip(old.Axes), axis), Points: make([]experiment.Point, len(old.Points)*len(tables))}
			for j, point := range old.Points {
				for level, t := range tables {
					wide := &part.Points[j*len(tables)+level]
					*wide = experiment.Point{Levels: append(slices.Clip(point.Levels), level), Scenario: point.Scenario}
					for _, row := range t.Rows[next : next+e.Seeds] {
						row.Part, row.Point = part, wide
						joined.Rows = append(joined.Rows, row)
					}
				}
				next += e.Seeds
			}
		}
		return parts
	}
	e.Parts = widen(e.Parts)
	for i := range e.Variations {
		e.Variations[i].Parts = widen(e.Variations[i].Parts)
	}
	return joined
}
