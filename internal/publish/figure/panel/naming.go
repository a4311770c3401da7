package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// maxShades is the most datasets that shades of one variant's colour can tell apart.
const maxShades = 3

// nameDatasets labels each dataset by the factors that set it apart, and gives it a look. The factors that all
// datasets share become the title, unless the plot has one.
func (p *Panel) nameDatasets() {
	var varying, shared []int
	for i, f := range p.datasets[0].factors {
		if slices.ContainsFunc(p.datasets, func(t *dataset) bool { return t.factors[i] != f }) {
			varying = append(varying, i)
		} else {
			shared = append(shared, i)
		}
	}
	common := p.datasets[0].pick(shared)
	if p.title == "" {
		p.title = labels(slices.DeleteFunc(slices.Clone(common), func(f factor) bool { return !f.swept }))
		if p.plot.Variation != "" {
			p.title = strings.TrimPrefix(p.title+", variation: "+p.plot.Variation, ", ")
		}
	}

	names := make([]string, len(p.datasets))
	byVariant := false
	for i, t := range p.datasets {
		own := t.pick(varying)
		t.label = labels(own)
		if len(own) == 0 && p.categories == nil {
			t.label = p.loneLabel(common)
		}
		if len(t.lines) > 1 {
			t.label = strings.TrimSpace(fmt.Sprintf("%s (%d flows)", t.label, len(t.lines)))
		}
		names[i] = p.firstVariant(own)
		byVariant = byVariant || names[i] != ""
		if names[i] == "" && len(own) > 0 {
			names[i] = own[0].key
		}
	}
	few := !byVariant && len(p.datasets) <= maxShades
	if name := p.firstVariant(common); few && name != "" {
		names = slices.Repeat([]string{name}, len(names))
	} else {
		p.nameByMeasuredVariant(names)
	}
	for i, l := range p.looksFor(names) {
		p.datasets[i].look = l
	}
	if len(varying) > 0 && !byVariant && (!few || p.firstVariant(common) == "") && p.colourInOrder(varying[0]) {
		return
	}
	if few && !p.joined && p.firstVariant(p.categories) != "" {
		p.colourByCategory()
	}
}

// loneLabel names the only dataset of a panel. It leaves out the levels, which the title has, and a bare measure's
// name, as the axis says what is measured.
func (p palette) loneLabel(factors []factor) string {
	telling := slices.DeleteFunc(slices.Clone(factors), func(f factor) bool { return (f.swept || f.bareName) && p.variantOf(f) == "" })
	return labels(telling)
}

// nameByMeasuredVariant gives a dataset whose name is no variant's the look of the variant that it measures, so that
// a Reno flow's cwnd is drawn in Reno's colour. It does so only if the variant has few enough datasets for shades to tell apart.
func (p *Panel) nameByMeasuredVariant(names []string) {
	byVariant := map[string][]int{}
	for i, t := range p.datasets {
		if _, named := p.variantIn(names[i]); !named && len(t.measured) == 1 && t.measured[0] != "" {
			byVariant[t.measured[0]] = append(byVariant[t.measured[0]], i)
		}
	}
	for name, datasets := range byVariant {
		if len(datasets) <= maxShades {
			for _, i := range datasets {
				names[i] = name
			}
		}
	}
}

// colourByCategory colours each bar by its category, which is a variant. The datasets then differ only in shade.
func (p *Panel) colourByCategory() {
	names := make([]string, len(p.categories))
	for i, f := range p.categories {
		names[i] = cmp.Or(p.variantOf(f), f.key)
	}
	p.byCategory = p.looksFor(names)
	for i, t := range p.datasets {
		t.look = look{canvas.Grey, canvas.Shape(i), i}
	}
}

// lookAt is the look of one datum of a dataset.
func (p *Panel) lookAt(t *dataset, d chart.Datum) look {
	l := t.look
	if p.byCategory != nil {
		own := p.byCategory[int(d.X)]
		l.colour = own.colour
		if len(p.datasets) == 1 {
			l.shape = own.shape
		}
	}
	return l
}

func (t *dataset) pick(indices []int) []factor {
	picked := make([]factor, len(indices))
	for i, at := range indices {
		picked[i] = t.factors[at]
	}
	return picked
}

func labels(factors []factor) string {
	var all []string
	for _, f := range factors {
		if f.label != "" {
			all = append(all, f.label)
		}
	}
	return strings.Join(all, ", ")
}

func (p palette) firstVariant(factors []factor) string {
	for _, f := range factors {
		if name := p.variantOf(f); name != "" {
			return name
		}
	}
	return ""
}

// leastOrdered is the fewest levels that are coloured in order. Two are told apart better by unlike colours.
const leastOrdered = 3

// colourInOrder colours the datasets by their rank in one factor, if that is a number with enough levels.
func (p *Panel) colourInOrder(by int) bool {
	const palest = 0.8 // that shows as a thin line on white
	var levels []float64
	for _, t := range p.datasets {
		levels = append(levels, t.factors[by].number)
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	if !p.datasets[0].factors[by].numeric || len(levels) < leastOrdered {
		return false
	}
	repeats := make([]int, len(levels))
	for _, t := range p.datasets {
		rank := slices.Index(levels, t.factors[by].number)
		t.look = look{canvas.Ramp(palest * float64(rank) / float64(len(levels)-1)), canvas.Shape(rank) % canvas.Shapes, repeats[rank]}
		repeats[rank]++
	}
	return true
}
