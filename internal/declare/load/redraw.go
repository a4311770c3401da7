package load

import (
	"maps"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/declare/claims"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
)

// redrawer declares an experiment again with other plausible values.
type redrawer struct {
	loader   *Loader
	request  request
	setup    *grid.Setup
	varied   []grid.VariedSetup
	profile  *profileChoice
	declared *experiment.Experiment
}

// Draw implements experiment.Redrawer.
func (r *redrawer) Draw(values map[string]experiment.Value) (*experiment.Experiment, error) {
	return r.guarded(grid.VariedSetup{Setup: r.setup, Whole: r.setup}, values)
}

// DrawVariation implements experiment.Redrawer. The loader has checked the name.
func (r *redrawer) DrawVariation(name string, values map[string]experiment.Value) (*experiment.Experiment, error) {
	return r.guarded(r.varied[slices.IndexFunc(r.varied, func(v grid.VariedSetup) bool { return v.Name == name })], values)
}

func (r *redrawer) guarded(v grid.VariedSetup, values map[string]experiment.Value) (*experiment.Experiment, error) {
	r.loader.drawing.Lock()
	defer r.loader.drawing.Unlock()
	r.request.lock.Lock()
	defer r.request.lock.Unlock()
	draw := func() (*experiment.Experiment, error) { return r.draw(v, values) }
	if r.request.builtIn() {
		return draw()
	}
	return sandbox.Guarded(r.loader.watchdog, r.request.argument, draw) // a user's value can make a loop endless
}

func (r *redrawer) draw(v grid.VariedSetup, values map[string]experiment.Value) (*experiment.Experiment, error) {
	s, inForce := v.Setup.Drawn(values), v.Whole.Drawn(values).InForce()
	parts, err := r.loader.expand(s, r.profile)
	if err == nil {
		err = r.loader.derivation(r.request).AddTo(s, parts, false)
	}
	if err != nil {
		return nil, r.blame(err, v.Setup, values)
	}
	for _, part := range parts {
		for _, point := range part.Points {
			point.Scenario.Measures = slices.DeleteFunc(point.Scenario.Measures, func(m scenario.Measure) bool { return m.IsSeries() })
		}
	}
	e := r.declared
	drawn := &experiment.Experiment{
		Paper: e.Paper, Name: e.Name, Standing: e.Standing, Seeds: e.Seeds, Claims: e.Claims, Parts: parts,
		Evaluator: claims.NewEvaluator(r.request.value, inForce, e.Claims, r.request.lock),
	}
	if e.Adviser != nil {
		drawn.Adviser = claims.NewAdviser(r.request.value, inForce, r.request.lock)
	}
	return drawn, nil
}

// blame moves a fault to the plausible values that cause it. It takes the drawn values away one by one,
// and keeps those without which the fault disappears.
func (r *redrawer) blame(fault error, s *grid.Setup, values map[string]experiment.Value) error {
	needed := maps.Clone(values)
	for _, key := range slices.Sorted(maps.Keys(values)) {
		delete(needed, key)
		if _, err := r.loader.expand(s.Drawn(needed), r.profile); err == nil {
			needed[key] = values[key]
		} else {
			fault = err
		}
	}
	cause := *tree.AsError(fault)
	cause.Position = tree.Position{}
	blamed := &tree.Error{}
	var settings []string
	for _, g := range s.Grids {
		for _, p := range g.Given {
			if p.Within == nil {
				continue
			}
			if v, found := needed[p.Within.Key]; found {
				delete(needed, p.Within.Key)
				settings = append(settings, p.Name+"="+v.Text)
				blamed.Position, blamed.Path = p.PlausibleValue(v).Position(), []string{"given", p.Name, "plausible"}
			}
		}
	}
	blamed.Message = "with " + strings.Join(settings, " and ") + ", " + r.declared.ID() + " cannot run: " + cause.Error()
	return blamed
}

// TryPlausible declares an experiment with every plausible choice and both ends of every interval.
func TryPlausible(e *experiment.Experiment) error {
	for _, values := range experiment.Extremes(e.Ranges) {
		if _, err := e.Redrawer.Draw(values); err != nil {
			return err
		}
	}
	return nil
}
