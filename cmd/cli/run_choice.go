package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
)

// choiceFlags choose one run of an experiment, or the seed of a scenario.
type choiceFlags struct {
	at   atFlag
	seed seedFlag
	set  []string
}

func (f *choiceFlags) registerChoice(cmd *cobra.Command) {
	cmd.Flags().Var(&f.at, "at", "of an experiment, run this level of a swept parameter, or variation=NAME or part=NAME; may be repeated")
	cmd.Flags().Var(&f.seed, "seed", "run this seed (default 1, or the scenario's own)")
	registerSet(cmd, &f.set)
}

// atFlag is --at.
type atFlag []table.Choice

func (f *atFlag) Type() string   { return "AXIS=LEVEL" }
func (f *atFlag) String() string { return "" }
func (f *atFlag) Set(text string) error {
	pairs := strings.Split(text, ",")
	if slices.ContainsFunc(pairs, func(pair string) bool { return !strings.Contains(pair, "=") }) {
		pairs = []string{text} // the comma is part of a level
	}
	for _, pair := range pairs {
		axis, level, _ := strings.Cut(pair, "=")
		c := table.Choice{Axis: strings.TrimSpace(axis), Level: strings.TrimSpace(level)}
		if c.Axis == "" || c.Level == "" {
			return errors.New("write AXIS=LEVEL, such as loss=1")
		}
		*f = append(*f, c)
	}
	return nil
}

// seedFlag is --seed.
type seedFlag struct {
	value int
	given bool
}

func (f *seedFlag) Type() string   { return "N" }
func (f *seedFlag) String() string { return "" }
func (f *seedFlag) Set(text string) error {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n < 0 {
		return errors.New("write a whole number from 0 up")
	}
	f.value, f.given = n, true
	return nil
}

// chosenRun is one scenario with its seed, and where it comes from.
type chosenRun struct {
	name       string // as the user gave it
	scenario   scenario.Scenario
	address    *table.Address // nil for a plain scenario
	whyProfile string         // the reason for a profile that was neither named nor the usual default
}

// chooseRun loads a plain scenario or, with --at or if the name has none, a point of an experiment.
func (a *app) chooseRun(f *choiceFlags, name string) (*chosenRun, error) {
	run := &chosenRun{name: name}
	loader := load.New(a.known, load.Options{Set: f.set, OnDefaultProfile: func(p load.DefaultProfile) { run.whyProfile = p.Why }})
	var plain *scenario.Scenario
	var experiments []*experiment.Experiment
	var err error
	if len(f.at) > 0 {
		experiments, err = loader.Experiments([]string{name})
	} else {
		plain, experiments, err = loader.ScenarioOrExperiments(name)
	}
	if err != nil {
		return nil, err
	}
	if plain != nil {
		run.scenario = *plain
	} else if err := a.choosePoint(run, experiments, f.at); err != nil {
		return nil, err
	}
	if f.seed.given {
		run.scenario.Seed = f.seed.value
	}
	return run, nil
}

func (a *app) choosePoint(run *chosenRun, experiments []*experiment.Experiment, at []table.Choice) error {
	if len(experiments) != 1 {
		return usageErrorf(`%s has %d experiments; name one of them, as "westbench list %[1]s" shows them`, run.name, len(experiments))
	}
	for _, warning := range experiments[0].Warnings {
		a.log.Warn().Msg(printable(warning))
	}
	address, err := table.Locate(experiments[0], at)
	if err != nil {
		return usageErrorf("%s: %v", run.name, err)
	}
	run.address, run.scenario = &address, *address.Point.Scenario
	run.scenario.Seed = 1
	return nil
}

// String names the run, such as "mine.cue (loss=1, variant=reno), seed 3".
func (r *chosenRun) String() string {
	var levels []string
	for _, c := range r.choices() {
		levels = append(levels, c.Axis+"="+c.Level)
	}
	if levels == nil {
		return fmt.Sprintf("%s, seed %d", r.name, r.scenario.Seed)
	}
	return fmt.Sprintf("%s (%s), seed %d", r.name, strings.Join(levels, ", "), r.scenario.Seed)
}

func (r *chosenRun) choices() []table.Choice {
	if r.address == nil {
		return nil
	}
	return r.address.Choices()
}

// toSimulate returns the scenario with the measures that a run takes, which the derived ones are not, and then the extra ones.
func (r *chosenRun) toSimulate(extra []scenario.Measure) *scenario.Scenario {
	sc := r.scenario
	sc.Measures = slices.DeleteFunc(slices.Clone(sc.Measures), func(m scenario.Measure) bool { return m.Derived != nil })
	sc.Measures = append(sc.Measures, extra...)
	return &sc
}

// splitReadings takes the readings of toSimulate's scenario. It returns one for each of the run's own measures,
// the derived ones included, and those of the extra measures.
func (r *chosenRun) splitReadings(taken []result.Reading) (own, extra []result.Reading) {
	own = make([]result.Reading, len(r.scenario.Measures))
	for i, m := range r.scenario.Measures {
		if m.Derived == nil {
			own[i], taken = taken[0], taken[1:]
		}
	}
	if r.address != nil && r.address.Part.Deriver != nil {
		r.address.Part.Deriver.Derive(r.address.Point, [][]result.Reading{own})
	}
	return own, taken
}
