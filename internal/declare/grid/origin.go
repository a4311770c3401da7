package grid

import (
	"cmp"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// Parameters lists the values that the runs rest on. A parameter that only some parts have, or that differs between
// parts, has the names of those parts after its own.
func (s *Setup) Parameters() []experiment.Parameter {
	var (
		all   []experiment.Parameter
		parts [][]string
	)
	add := func(g *Grid, p experiment.Parameter) {
		i := slices.IndexFunc(all, func(q experiment.Parameter) bool {
			return p.Name == q.Name && p.Value == q.Value && p.Setup == q.Setup && p.Reason == q.Reason && p.Plausible == q.Plausible && slices.Equal(p.Affects, q.Affects)
		})
		if i < 0 {
			i, all, parts = len(all), append(all, p), append(parts, nil)
		}
		parts[i] = append(parts[i], g.label())
	}
	for _, g := range s.Grids {
		for _, p := range g.Given {
			if g.AxisIndex(p.Name) < 0 {
				add(g, p.described())
			}
		}
		for _, a := range g.Sweep {
			if i := g.givenIndex(a.Name); i >= 0 {
				a.origin = a.replacing(g.Given[i].origin)
				if a.reasons() == 0 {
					a.Assumed = "swept in place of the given"
				}
			}
			if a.reasons() > 0 {
				list := a.Values.String()
				add(g, a.parameter(a.Name, list[1:len(list)-1], a.bareUnit()))
			}
		}
		for _, p := range g.Patches {
			add(g, origin{Assumed: overridden}.parameter(strings.Join(p.Field, "."), p.Value.String(), ""))
		}
	}
	for i := range all {
		if len(parts[i]) < len(s.Grids) {
			all[i].Name += " (" + strings.Join(parts[i], ", ") + ")"
		}
	}
	return all
}

// CheckAffects refuses a name in `affects` that is no claim. The claim that was meant would otherwise be shown
// as if it did not rest on that parameter.
func CheckAffects(e *experiment.Experiment, d *Declaration) error {
	var claims []string
	for _, c := range e.Claims {
		claims = append(claims, c.Name)
	}
	for _, p := range append([]part{{Given: d.Given, Sweep: d.Sweep}}, d.Parts...) {
		g := Grid{part: p}
		for _, given := range p.Given {
			if err := tree.AllKnown("claim", given.Affects, claims); err != nil {
				return tree.Under(err, g.path("given", given.Name, "affects")...)
			}
		}
		for _, a := range p.Sweep {
			if err := tree.AllKnown("claim", a.Affects, claims); err != nil {
				return tree.Under(err, g.path("sweep", a.Name, "affects")...)
			}
		}
	}
	return nil
}

// reasons counts how many of stated, assumed and calibrated are given.
func (o origin) reasons() int {
	return len(slices.DeleteFunc([]string{o.Stated, o.Assumed, o.Calibrated}, func(s string) bool { return s == "" }))
}

func (o origin) checkOrigin(required bool) error {
	if reasons := o.reasons(); reasons > 1 || reasons == 0 && required {
		return tree.Errorf("give exactly one of stated, assumed and calibrated")
	}
	return nil
}

// parameter describes a value for the reports. One without an origin counts as assumed.
func (o origin) parameter(name, value, unit string) experiment.Parameter {
	p := experiment.Parameter{Name: name, Value: value, Setup: experiment.Assumed, Reason: o.Assumed, Affects: o.Affects}
	if unit != "" {
		p.Value += " " + unit
	}
	switch {
	case o.Stated != "":
		p.Setup, p.Reason = experiment.Stated, o.Stated
	case o.Calibrated != "":
		p.Setup, p.Reason = experiment.Calibrated, o.Calibrated
	}
	return p
}

// replacing returns the origin of a value that takes the place of another. A calibrated value stays calibrated,
// so that an override cannot make a claim look better founded than it is.
func (o origin) replacing(old origin) origin {
	if old.Calibrated != "" && o.Calibrated == "" {
		return origin{Calibrated: strings.TrimSpace(old.Calibrated + " " + o.remark()), Affects: old.Affects}
	}
	return o
}

func (o origin) remark() string {
	if reason := cmp.Or(o.Stated, o.Assumed); reason != "" {
		return "(Here: " + strings.TrimSuffix(reason, ".") + ".)"
	}
	return ""
}
