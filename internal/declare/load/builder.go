package load

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"github.com/westbench/westbench/internal/declare/claims"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/declare/plots"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// builder turns one declaration into an experiment.
type builder struct {
	request
	loader      *Loader
	declaration *grid.Declaration
	overrides   []override.Override
	typed       bool               // some of the overrides come from the command line
	otherSeeds  bool               // --seeds differs from the declared number
	own         *grid.Setup        // without any variation
	varied      []grid.VariedSetup // one for each of the experiment's variations
	profile     *profileChoice
	experiment  *experiment.Experiment
}

// changed reports whether the experiment runs on another set-up than it was first declared with.
func (b *builder) changed() bool { return b.base != "" || b.typed }

// inherited reports whether a part of the declaration was written in a paper, for that paper's set-up, and now runs on another.
func (b *builder) inherited(n *tree.Node) bool {
	return b.changed() && strings.HasPrefix(n.Position().File, tree.Shipped)
}

// strict reports whether a part of the declaration was written for the set-up that runs, so that it must hold.
func (b *builder) strict(n *tree.Node) bool { return !b.typed && !b.inherited(n) }

// setups returns the experiment's own set-up and that of each variation.
func (b *builder) setups() []*grid.Setup {
	setups := []*grid.Setup{b.own}
	for _, v := range b.varied {
		setups = append(setups, v.Whole)
	}
	return setups
}

func (b *builder) warn(format string, args ...any) {
	if b.experiment.Paper.ID == experiment.Kernel { // those leave out some of their papers' claims on purpose
		return
	}
	if warning := b.argument + ": " + fmt.Sprintf(format, args...); !slices.Contains(b.experiment.Warnings, warning) {
		b.experiment.Warnings = append(b.experiment.Warnings, warning)
	}
}

func (l *Loader) build(r request, d *grid.Declaration, set []string) (*experiment.Experiment, error) {
	declared, err := override.ParseSet(d.Set)
	if err != nil {
		return nil, err
	}
	typed, err := override.ParseArguments(set)
	if err != nil {
		return nil, err
	}
	b := &builder{request: r, loader: l, declaration: d, overrides: slices.Concat(declared, typed), typed: len(typed) > 0}
	b.own, err = grid.NewSetup(d, b.overrides)
	if err != nil {
		return nil, err
	}
	b.identify(set)
	if err := b.addRuns(); err != nil {
		return nil, err
	}
	if b.changed() {
		findStandIns(b.experiment.Parts, l.known)
	}
	if err := b.addPresentation(); err != nil {
		return nil, err
	}
	if err := b.addCriterion(); err != nil {
		return nil, err
	}
	e := b.experiment
	e.Given, e.Ranges = b.own.Parameters(), b.own.Ranges()
	e.WhyProfile = b.profile.chosen.Why
	b.warnOfMixedStacks()
	e.Redrawer = &redrawer{loader: l, request: r, setup: b.own, varied: b.varied, profile: b.profile, declared: e}
	if !r.builtIn() || b.typed {
		b.warnOfIdleOverrides()
		b.warnOfIdleParameters()
		b.warnOfStaleReferences()
	}
	if b.changed() {
		return e, nil
	}
	return e, grid.CheckAffects(e, d)
}

// addRuns expands the experiment's own parts and those of its variations.
func (b *builder) addRuns() error {
	l, d, e := b.loader, b.declaration, b.experiment
	if e.Seeds < 1 {
		return tree.FaultIn("--seeds", "must be at least 1")
	}
	variations, err := b.variations()
	if err != nil {
		return err
	}
	setups := []*grid.Setup{b.own}
	for _, v := range variations {
		setups = append(setups, v.Setup)
	}
	b.profile = b.chooseProfile(setups)
	if err := grid.CheckSize(e.Seeds, setups); err != nil {
		if l.options.Seeds > 0 && grid.CheckSize(1, setups) == nil {
			return tree.FaultIn("--seeds", "%s", tree.AsError(err).Message)
		}
		return b.blameOverride(err, b.overrides)
	}
	e.Parts, err = l.expand(b.own, b.profile)
	if err != nil {
		return b.blameOverride(err, b.overrides)
	}
	if err := l.derivation(b.request).AddTo(b.own, e.Parts, d.Derived != nil && b.strict(d.Derived)); err != nil {
		return err
	}
	for _, v := range variations {
		v.Parts, err = l.expand(v.Setup, b.profile)
		if err == nil {
			err = l.derivation(b.request).AddTo(v.Setup, v.Parts, false)
		}
		if err == nil {
			e.Variations, b.varied = append(e.Variations, v.Variation), append(b.varied, v)
		} else if err := b.refuseVariation(v.Name, b.blameOverride(err, v.Setup.Overrides)); err != nil {
			return err
		}
	}
	return nil
}

func (l *Loader) derivation(r request) claims.Derivation {
	return claims.Derivation{Experiment: r.value, Lock: r.lock, Step: l.watchdog.Step}
}

// addPresentation adds all that reads the parameters or the results: title, note, plots, claims and advice.
func (b *builder) addPresentation() error {
	e, own := b.experiment, grid.ViewOf(b.value, b.own.InForce())
	for _, text := range []struct {
		name  string
		field *string
	}{{"title", &e.Title}, {"note", &e.Note}, {"aboutPoints", &e.AboutPoints}} {
		read, err := own.Text(text.name)
		if err != nil && !b.changed() {
			return err
		}
		*text.field = cmp.Or(read, *text.field)
	}
	e.Note = strings.TrimSpace(e.AboutPoints + " " + e.Note)
	views := map[string]grid.View{"": own}
	for i, v := range e.Variations {
		views[v.Name] = grid.ViewOf(b.value, b.varied[i].Whole.InForce())
	}
	d, r := b.declaration, claims.Reader{Experiment: e, Lock: b.lock, Strict: b.strict, Warn: b.warn, OtherSeeds: b.otherSeeds}
	panels := plots.Reader{Experiment: e, Strict: b.strict, Warn: b.warn}
	if err := cmp.Or(panels.Add(views, d.Plots), r.AddClaims(own, d.Claims), r.AddAdvice(own, d.Advice)); err != nil {
		return err
	}
	e.Evaluator = claims.NewEvaluator(b.value, b.own.InForce(), e.Claims, b.lock)
	for i := range e.Variations {
		e.Variations[i].Evaluator = claims.NewEvaluator(b.value, b.varied[i].Whole.InForce(), e.Claims, b.lock)
	}
	return nil
}

// identify names the experiment so that a changed one can neither overwrite nor pass for the published one.
func (b *builder) identify(set []string) {
	e := &experiment.Experiment{
		Paper: experiment.LocalPaper(), Name: b.name, Title: b.name, Base: b.base, Source: b.source,
		Seeds: cmp.Or(b.loader.options.Seeds, b.own.Seeds), Averaged: b.declaration.Averaged, Command: shellescape.Quote(b.argument),
	}
	b.experiment, b.otherSeeds = e, e.Seeds != b.own.Seeds
	switch {
	case b.paper == nil:
		e.Standing = experiment.UsersFile
	case b.typed, b.paper.ID == experiment.Evaluation: // that name in the output belongs to `evaluate`
		e.Paper = b.paper.Paper
		e.MakeLocal()
	case b.paper.ID == experiment.Kernel:
		e.Paper, e.Standing = b.paper.Paper, experiment.Altered
	case b.builtIn():
		e.Paper, e.Standing = b.paper.Paper, experiment.Published
	default:
		e.Paper, e.Standing = b.paper.Paper, experiment.UsersPaper
	}
	if b.changed() {
		e.Changes = b.own.Describe(b.overrides)
	}
	for _, argument := range set {
		e.Command += " --set " + shellescape.Quote(argument)
	}
	if b.otherSeeds {
		e.Alter("seeds="+strconv.Itoa(e.Seeds), "--seeds "+strconv.Itoa(e.Seeds))
	}
}
