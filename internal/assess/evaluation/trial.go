package evaluation

import (
	"cmp"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
)

// Trial is one path and one seed of a criterion, which the variant and each baseline meet in turn.
type Trial struct {
	Experiment *experiment.Experiment
	Path       []experiment.Value // one for each of the experiment's ranges
	Seed       int
	// WithControl says that identical flows run too, if the criterion has that control.
	WithControl bool

	rows []table.Row // one for each controller, once it has run
}

// Trials is all that runs for one criterion.
type Trials struct {
	Experiment *experiment.Experiment
	Draws      []*Trial // the verdict rests on these alone
	Searched   []*Trial // in search of the worst case
	Repeats    []*Trial // of the worst path, on fresh seeds
}

// NewTrials draws paths from a criterion's ranges, as a study draws its set-ups. Criteria with the same ranges get the same paths.
func NewTrials(e *experiment.Experiment, draws int) *Trials {
	all := &Trials{Experiment: e}
	sampled := sensitivity.NewDraws(e, draws)
	for draw := range draws {
		t := &Trial{Experiment: e, Seed: sensitivity.SeedOffset(draw) + 1, WithControl: true}
		for _, values := range sampled.Settings {
			t.Path = append(t.Path, values[draw])
		}
		all.Draws = append(all.Draws, t)
	}
	return all
}

// Declare returns the trial as an experiment to run.
func (t *Trial) Declare() (*experiment.Experiment, error) {
	values := map[string]experiment.Value{}
	for i, r := range t.Experiment.Ranges {
		values[r.Key] = t.Path[i]
	}
	drawn, err := t.Experiment.Redrawer.Draw(values)
	if err != nil {
		return nil, err
	}
	drawn.Seeds, drawn.SeedOffset = 1, t.Seed-1
	part := drawn.Parts[0]
	for i, point := range part.Points {
		part.Points[i].Skipped = !t.WithControl && part.KeysOf(point)[0] == experiment.IdenticalLevel
	}
	return drawn, nil
}

// Record keeps the results of the experiment that Declare returned. The rows get the path as further axes, and drop
// the scenarios but for their measures, as thousands of trials may be kept.
func (t *Trial) Record(results *table.Table) {
	part := &experiment.Part{Axes: slices.Clone(results.Experiment.Parts[0].Axes)}
	for i, r := range t.Experiment.Ranges {
		level := experiment.Level{Key: t.Path[i].Text, Number: t.Path[i].Number}
		part.Axes = append(part.Axes, experiment.Axis{Name: r.Name, Unit: UnitOf(r), Numeric: len(r.Choices) == 0, Levels: []experiment.Level{level}})
	}
	for _, row := range results.Rows {
		point := &experiment.Point{Levels: make([]int, len(part.Axes)), Scenario: &scenario.Scenario{Measures: row.Point.Scenario.Measures}}
		point.Levels[0] = row.Point.Levels[0]
		t.rows = append(t.rows, table.Row{Part: part, Point: point, Seed: t.Seed, Readings: row.Readings})
	}
}

// UnitOf returns the unit of a range's numbers, unless its name says that already.
func UnitOf(r experiment.Range) string {
	if r.Unit == r.Name { // such as flows
		return ""
	}
	return cmp.Or(r.Suffix, r.Unit)
}

// Value returns the criterion's measure in the run of one controller, or NaN if it has none.
func (t *Trial) Value(controller string) float64 {
	return t.reading(controller, t.Experiment.Criterion.Measure)
}

func (t *Trial) reading(controller, measure string) float64 {
	for _, row := range t.rows {
		i := slices.IndexFunc(row.Point.Scenario.Measures, func(m scenario.Measure) bool { return m.Name == measure })
		if i >= 0 && row.Part.KeysOf(*row.Point)[0] == controller {
			return row.Readings[i].Value
		}
	}
	return math.NaN()
}

func (t *Trial) score(controller string) float64 {
	return t.Experiment.Criterion.Score(t.Value(controller))
}

// shortfall says by how many margins the variant lies behind the weakest baseline. It is NaN if a value is missing.
func (t *Trial) shortfall() float64 {
	weakest := math.Inf(1)
	for _, baseline := range t.Experiment.Criterion.Baselines {
		weakest = min(weakest, t.score(baseline))
	}
	return weakest - t.score(experiment.TestedLevel)
}

// CSV returns the runs of the draws, one in each row.
func (all *Trials) CSV() []byte {
	t := &table.Table{Experiment: &experiment.Experiment{}}
	for _, draw := range all.Draws {
		t.Rows = append(t.Rows, draw.rows...)
	}
	return t.CSV()[0].Data
}
