package load

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/variants"
)

// withAddedVariants returns the arguments of --set, and those that put each added variant on the experiment's axes of variants.
// It is an error if one of them finds no part that can run it.
func (l *Loader) withAddedVariants(r request, d *grid.Declaration) ([]string, error) {
	set := l.options.Set
	for _, name := range l.options.Add {
		v, known := l.known.Find(name)
		if !known {
			return nil, tree.FaultIn("--add", "%v", tree.Unknown("variant", name, l.known.Names()))
		}
		e, err := l.build(r, d, set)
		if err != nil {
			return nil, err
		}
		var added []string
		refusal := tree.Errorf("it does not sweep the variant")
		for i, part := range e.Parts {
			axis, found := axisOfVariants(part, l.known)
			if !found {
				continue
			}
			argument := "sweep." + quoteDots(axis.Name) + "+=" + v.Name
			if len(e.Parts) > 1 {
				argument = "parts." + quoteDots(cmp.Or(part.Name, override.ScenarioRoot)) + "." + argument
			}
			with, err := l.build(r, d, append(slices.Clone(set), argument))
			switch {
			case err != nil:
				refusal = err
			case !slices.ContainsFunc(with.Parts[i].Points, func(p experiment.Point) bool { return slices.Contains(variantsIn(p.Scenario), v.Name) }):
				refusal = tree.Errorf("its axis %q does not choose the variant of a flow or an estimator", axis.Name)
			default:
				added = append(added, argument)
			}
		}
		if len(added) == 0 {
			return nil, refusal
		}
		set = slices.Concat(set, added)
	}
	return set, nil
}

// quoteDots keeps a name whole in the path of an override.
func quoteDots(name string) string {
	if strings.Contains(name, ".") {
		return strconv.Quote(name)
	}
	return name
}

// axisOfVariants returns the axis called variant, or else the first on which a variant is a level.
func axisOfVariants(part experiment.Part, known variants.Registry) (experiment.Axis, bool) {
	i := slices.IndexFunc(part.Axes, func(a experiment.Axis) bool { return a.Name == "variant" })
	if i < 0 {
		i = slices.IndexFunc(part.Axes, func(a experiment.Axis) bool {
			return slices.ContainsFunc(a.Keys(), func(key string) bool { _, ok := known.Find(key); return ok })
		})
	}
	if i < 0 {
		return experiment.Axis{}, false
	}
	return part.Axes[i], true
}

// variantsIn lists the variants of a scenario's flows, and the estimators that ride along on them.
func variantsIn(sc *scenario.Scenario) []string {
	var names []string
	for _, f := range sc.Flows {
		names = append(names, f.Variant)
	}
	for _, m := range sc.Measures {
		if m.Estimator != "" {
			names = append(names, m.Estimator)
		}
	}
	return names
}

// skip is a result of a paper that cannot take the added variants or levels.
type skip struct {
	id  string
	why error
}

// addsLevels reports whether the options lengthen a sweep, which only some results of a paper may have.
func (o Options) addsLevels() bool {
	overrides, _ := override.ParseArguments(o.Set) // loading reports a fault
	return len(o.Add) > 0 || slices.ContainsFunc(overrides, func(o override.Override) bool { return o.Appends })
}

// reportSkipped names the skipped results. If one mistake on the command line stops them all, it returns that instead.
func (l *Loader) reportSkipped(skipped []skip, loaded int) (faults []error) {
	for _, s := range skipped {
		e := tree.AsError(s.why)
		switch {
		case loaded == 0 && (len(l.options.Add) == 0 || e.File == "--add"):
			faults = append(faults, s.why)
		case l.options.OnSkip != nil:
			l.options.OnSkip(s.id, e.Message)
		}
	}
	return faults
}

// findStandIns finds the levels and measures that are called after a variant which an override has replaced, as when
// the level "westwood" takes its sender from a given. Claims go on reading the old name; the outputs show the new one.
func findStandIns(parts []experiment.Part, known variants.Registry) {
	for i := range parts {
		part := &parts[i]
		note := func(name string, ran, taken []string) {
			named, isVariant := known.Find(name)
			slices.Sort(ran)
			ran = slices.Compact(ran)
			if !isVariant || len(ran) != 1 || ran[0] == named.Name {
				return
			}
			if part.StandIns == nil {
				part.StandIns = map[string]experiment.StandIn{}
			}
			standIn := experiment.StandIn{Variant: ran[0], DataName: ran[0]}
			if slices.ContainsFunc(taken, func(other string) bool { return part.DataName(other) == ran[0] }) {
				standIn.DataName += "-for-" + name
			}
			part.StandIns[name] = standIn
		}
		if axis, found := axisOfVariants(*part, known); found {
			index := slices.IndexFunc(part.Axes, func(a experiment.Axis) bool { return a.Name == axis.Name })
			for level, key := range axis.Keys() {
				note(key, variantsOfLevel(*part, index, level, key), axis.Keys())
			}
		}
		var measures []string
		for _, m := range part.Measures() {
			measures = append(measures, m.Name)
		}
		for _, m := range part.Measures() {
			var ran []string
			for _, point := range part.Points {
				ran = append(ran, variantsMeasured(point.Scenario, m)...)
			}
			note(m.Name, ran, measures)
		}
	}
}

// variantsOfLevel returns the variants that a level brings: those at its points, less the ones that every point has.
// It returns nothing if the variant that the level is called after is among them.
func variantsOfLevel(part experiment.Part, axis, level int, key string) []string {
	var own []string
	for _, point := range part.Points {
		if point.Levels[axis] == level {
			own = append(own, variantsIn(point.Scenario)...)
		}
	}
	if slices.Contains(own, key) {
		return nil
	}
	slices.Sort(own)
	own = slices.Compact(own)
	if len(own) == 1 {
		return own
	}
	return slices.DeleteFunc(own, func(name string) bool {
		return !slices.ContainsFunc(part.Points, func(p experiment.Point) bool { return !slices.Contains(variantsIn(p.Scenario), name) })
	})
}

// variantsMeasured returns a measure's estimator, or else the variants of the flows that it names.
func variantsMeasured(sc *scenario.Scenario, m scenario.Measure) []string {
	if m.Estimator != "" {
		return []string{m.Estimator}
	}
	var names []string
	for _, f := range sc.Flows {
		if slices.Contains(m.Flows, f.Name) {
			names = append(names, f.Variant)
		}
	}
	return names
}
