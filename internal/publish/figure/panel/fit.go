package panel

import (
	"cmp"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

const (
	// visibleChange is the least share of a panel's height by which a fit must move some value to be drawn.
	visibleChange = 0.08
	// maxFits keeps a figure of many panels readable. The fits that differ most are drawn.
	maxFits = 4
)

// withFits adds each scored panel of means again under the paper's best fit, unless the figure already shows as much.
func withFits(t *table.Table, panels []*Panel) []*Panel {
	e := t.Experiment
	hasFit := slices.ContainsFunc(e.Variations, func(v experiment.Variation) bool { return v.Name == experiment.FitName })
	if !hasFit || e.IsControl(experiment.FitName) {
		return panels
	}
	type candidate struct {
		fit    *Panel
		change float64
	}
	var found []candidate
	for _, scored := range panels {
		if scored.plot.Variation != "" || scored.plot.Small || !scored.ofMeans() || scored.datasets == nil || len(scored.facets()) > 1 {
			continue
		}
		plot := scored.plot
		plot.Variation, plot.Guides = experiment.FitName, nil // a guide may rest on a parameter that the fit changes
		plot.Small = true
		fit, err := newPanel(t, plot)
		if err == nil && !slices.ContainsFunc(panels, func(p *Panel) bool { return p.distance(fit) < visibleChange }) {
			found = append(found, candidate{fit, scored.distance(fit)})
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.change, a.change) })
	for _, c := range found[:min(len(found), maxFits)] {
		title := "Our closest fit"
		if len(t.Experiment.Plots) > 1 && c.fit.plot.Title != "" {
			title += ": " + c.fit.plot.Title
		}
		c.fit.title = title
		c.fit.notes = append(c.fit.notes, "This set-up was found by looking at results.")
		if len(found) > maxFits {
			c.fit.notes = append(c.fit.notes, "Other panels change too, but less.")
		}
		panels = append(panels, c.fit)
	}
	return panels
}

// distance is the most by which a value differs in another panel, as a share of this one's height. It ignores what the
// seeds' noise can explain, and is infinite between panels of different things.
func (p *Panel) distance(other *Panel) float64 {
	if !slices.Equal(p.categories, other.categories) || p.y.Label != other.y.Label || len(p.datasets) != len(other.datasets) {
		return math.Inf(1)
	}
	most := 0.0
	for i, t := range p.datasets {
		ours, theirs := t.lines[0], other.datasets[i].lines[0]
		if !slices.Equal(t.factors, other.datasets[i].factors) || !slices.EqualFunc(ours, theirs, func(a, b chart.Datum) bool { return a.X == b.X }) {
			return math.Inf(1)
		}
		for j, a := range ours {
			b := theirs[j]
			unseen := p.x.Side(a.X) != 0 || p.y.Side(a.Y)*p.y.Side(b.Y) > 0
			noise := a.Y >= b.Low && a.Y <= b.High || b.Y >= a.Low && b.Y <= a.High
			switch {
			case unseen || noise:
			case a.Known() != b.Known():
				most = max(most, 1)
			case a.Known():
				most = max(most, math.Abs(p.y.Position(a.Y)-p.y.Position(b.Y)))
			}
		}
	}
	return most
}
