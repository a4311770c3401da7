package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
)

// noteTypical says which seed each point's series come from, and how far the others lie from it.
func (p *Panel) noteTypical(cells []table.Cell) {
	seeds := len(cells[0].Rows)
	p.typical = p.plot.Typical != "" && seeds > 1
	if !p.typical {
		return
	}
	var picks []string
	by := p.plot.Names[p.plot.Typical]
	for _, c := range cells {
		var apart []factor
		for i, f := range p.levelFactors(c, -1) {
			if varies(cells, i) {
				apart = append(apart, f)
			}
		}
		picks = append(picks, strings.TrimPrefix(labels(apart)+", "+pickText(c, p.plot.Typical), ", "))
		if m, ok := c.Find(p.plot.Typical); ok && by == "" {
			by = lowerFirst(quantityWords(c.Measures()[m : m+1]))
		}
	}
	p.notes = append(p.notes, fmt.Sprintf("The median run of %d by %s: %s.", seeds, cmp.Or(by, p.plot.Typical), strings.Join(picks, "; ")))
}

func pickText(c table.Cell, name string) string {
	var values []float64
	m, ok := c.Find(name)
	if ok {
		values = c.Sample(m).Sorted()
	}
	row := c.Rows[c.Typical(name)]
	if len(values) == 0 {
		return fmt.Sprintf("seed %d, as no seed has a value", row.Seed)
	}
	least, most := scorecard.Number(values[0]), scorecard.Number(values[len(values)-1])
	spread := "seeds span " + least + " to " + most
	if least == most {
		spread = "all seeds alike"
	}
	if missing := len(c.Rows) - len(values); missing > 0 {
		spread += fmt.Sprintf(", %d without a value", missing)
	}
	value := strings.TrimSpace(scorecard.Number(row.Readings[m].Value) + " " + c.Measures()[m].Unit())
	return fmt.Sprintf("seed %d with %s (%s)", row.Seed, value, spread)
}

// Footnote says which seeds the panels show, and what their whiskers and wide lines mean.
func Footnote(seeds int, panels []*Panel) string {
	some := func(is func(*Panel) bool, words string) string {
		if slices.ContainsFunc(panels, func(p *Panel) bool { return p.datasets != nil && is(p) }) {
			return words
		}
		return ""
	}
	halos := some((*Panel).hasHalos, " A line is wide and pale where others cover it.")
	if seeds == 1 {
		return "One seed." + halos
	}
	whiskers := some(func(p *Panel) bool { return p.whiskers && !p.seedRange },
		", with 95 % t intervals"+some(func(p *Panel) bool { return p.seedRange }, " unless their legend says otherwise"))
	unless := some(func(p *Panel) bool { return p.typical }, ", unless their panel names one")
	return some((*Panel).ofMeans, fmt.Sprintf("Panels show means over %d seeds%s.", seeds, whiskers)) +
		some(func(p *Panel) bool { return p.distribution }, fmt.Sprintf(" Distributions pool %d seeds, each with the same weight.", seeds)) +
		some(func(p *Panel) bool { return p.overTime && !p.typical }, fmt.Sprintf(" Time series show the first of %d seeds%s.", seeds, unless)) + halos
}
