package pipeline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/plan"
	"github.com/westbench/westbench/internal/run/simulate"
)

// Platform is something that runs scenarios in the simulator's place.
type Platform struct {
	Name  string // such as a kernel's, with its release
	Flags string // that choose it on the command line
	Check func(*scenario.Scenario) error

	sideBySide bool // the simulator runs too
}

// adopt marks the experiments as changed, as --set does, so that none can pass for a published one.
// It refuses them before any work is done if the platform cannot run them. A nil platform is the simulator.
func (p *Platform) adopt(experiments []*experiment.Experiment) error {
	if p == nil {
		if slices.ContainsFunc(experiments, isKernels) {
			return &load.Error{Message: fmt.Sprintf("%[1]s holds experiments for a real kernel; run them with `westbench reproduce %[1]s --on both`", experiment.Kernel)}
		}
		return checkScenarios(experiments, simulate.CheckWithoutHosts)
	}
	for _, e := range experiments {
		keepsItsName := isKernels(e) && p.sideBySide
		if e.Paper.ID != experiment.Local && !keepsItsName {
			e.MakeLocal()
		}
		if e.Base != "" {
			dropVariations(e)
			e.Note = strings.TrimSpace(e.AboutPoints + " " + p.note())
		}
		e.Alter("on="+p.Name, p.Flags)
	}
	return checkScenarios(experiments, p.Check)
}

// isKernels reports whether an experiment is one of the built-in ones for a real kernel.
func isKernels(e *experiment.Experiment) bool { return e.Paper.ID == experiment.Kernel }

// checkScenarios returns the first refusal, with the experiment and the point that it concerns.
func checkScenarios(experiments []*experiment.Experiment, check func(*scenario.Scenario) error) error {
	for _, e := range experiments {
		parts := e.Parts
		for _, v := range e.Variations {
			parts = slices.Concat(parts, v.Parts)
		}
		if !slices.ContainsFunc(parts, func(part experiment.Part) bool {
			return slices.ContainsFunc(part.Points, func(p experiment.Point) bool { return !p.Skipped && check(p.Scenario) != nil })
		}) {
			continue // which spares the planning
		}
		for _, use := range plan.New([]*experiment.Experiment{e}).Uses(e) {
			if err := check(use.Point.Scenario); err != nil {
				return fmt.Errorf("%s: %w", use, err)
			}
		}
	}
	return nil
}

// note takes the place of a paper's note, which tells of the simulator's results.
func (p *Platform) note() string {
	return "On " + p.Name + " the senders are real and the links are simulated."
}

// dropVariations leaves out a paper's variations, which explain the simulator's results.
func dropVariations(e *experiment.Experiment) {
	e.Variations = nil
	e.Plots = slices.DeleteFunc(e.Plots, func(p experiment.Plot) bool { return p.Variation != "" })
	for i := range e.Claims {
		c := &e.Claims[i]
		c.Deviates = nil
		if c.Control != nil && c.Control.Variation != "" {
			c.Control = nil
		}
		if c.Identical != nil && c.Identical.Variation != "" {
			c.Identical = nil
		}
	}
}
