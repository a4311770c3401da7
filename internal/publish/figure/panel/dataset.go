package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// dataset is what one entry of a legend stands for: a line, a set of bars, or the time series of a group of flows.
type dataset struct {
	factors []factor        // what sets it apart from the panel's other datasets
	lines   [][]chart.Datum // one, or one for each flow
	label   string          // in the legend
	// measured lists the variants behind its values, once each. It holds "" for a value that has none.
	measured []string
	look     look
	points   []scatterPoint // of a scatter: one for each datum
	row      int            // of a heatmap
	mark     packetMark     // of a plot of packets
	facet    []factor       // the levels that it is drawn under, if its kind has facets
}

// factor is one thing that sets a dataset apart: a level of an axis, a measure or a flow.
type factor struct {
	key      string  // as it is declared
	label    string  // as it is shown
	number   float64 // of a level on a numeric axis
	numeric  bool    // number is set
	swept    bool    // it is a level, not a measure or a flow
	bareName bool    // the label is a measure's identifier
}

func (p *Panel) levelFactor(a experiment.Axis, l experiment.Level) factor {
	f := factor{key: l.Key, label: p.levelLabel(l.Key), number: l.Number, numeric: a.Numeric, swept: true}
	if a.Numeric {
		f.label = strings.TrimSpace(cmp.Or(a.Label, a.Name) + " " + chart.TickText(l.Number) + " " + a.Unit)
	} else if p.plot.Names[l.Key] == "" && p.needsItsAxis(a, f) {
		f.label = cmp.Or(a.Label, a.Name) + ": " + f.label
	}
	return f
}

// needsItsAxis reports whether a level says too little by itself, as "off" does.
func (p *Panel) needsItsAxis(a experiment.Axis, level factor) bool {
	return slices.Contains([]string{"true", "false", "on", "off", "yes", "no", "none", "with", "without"}, level.key) ||
		(a.Label != "" && p.variantOf(level) == "" && level.key == strings.ToLower(level.key))
}

func (p *Panel) measureFactor(name string) factor {
	label := p.measureLabel(name)
	return factor{key: name, label: label, bareName: label == name}
}

// levelFactors lists the levels of a point on every axis but one.
func (p *Panel) levelFactors(c table.Cell, except int) []factor {
	var factors []factor
	for i, a := range c.Part.Axes {
		if i != except {
			factors = append(factors, p.levelFactor(a, c.Level(i)))
		}
	}
	return factors
}

// variantOf returns the variant that a factor names, or "".
func (p palette) variantOf(f factor) string {
	v, ok := p.variantIn(f.key)
	if !ok && !f.swept {
		v, _ = p.variantIn(f.label)
	}
	return v.name
}

func describe(factors []factor) string {
	var keys []string
	for _, f := range factors {
		if f.key != "" {
			keys = append(keys, fmt.Sprintf("%q", f.key))
		}
	}
	return cmp.Or(strings.Join(keys, ", "), "the panel")
}

func (p *Panel) datasetOf(factors []factor) *dataset {
	for _, t := range p.datasets {
		if slices.Equal(t.factors, factors) {
			return t
		}
	}
	t := &dataset{factors: slices.Clone(factors)}
	p.datasets = append(p.datasets, t)
	return t
}

// tickFactor is a level as an axis shows it, whose name and unit stand beside it.
func (p *Panel) tickFactor(a experiment.Axis, l experiment.Level) factor {
	f := p.levelFactor(a, l)
	f.label = p.levelLabel(f.key)
	if a.Numeric {
		f.label = chart.TickText(f.number)
	}
	return f
}

// varies reports whether the points differ on an axis.
func varies(cells []table.Cell, axis int) bool {
	return slices.ContainsFunc(cells, func(c table.Cell) bool { return c.Level(axis) != cells[0].Level(axis) })
}

// category returns the position of a category, adding it if it is new.
func (p *Panel) category(f factor) float64 {
	if !slices.Contains(p.categories, f) {
		p.categories = append(p.categories, f)
	}
	return float64(slices.Index(p.categories, f))
}
