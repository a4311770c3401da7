package sensitivity

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/westbench/westbench/internal/model/experiment"
)

// Column is what the draws made of one column of advice.
type Column struct {
	ID     string               `json:"id"`     // PAPER/RESULT/NAME
	Values map[string][]float64 `json:"values"` // by row, then by draw
}

// Columns returns the advice of draws that have all been run.
func (d *Draws) Columns() []Column {
	var columns []Column
	for i, first := range d.Outcomes[0].Advice {
		c := Column{ID: d.Experiment.ID() + "/" + first.Name, Values: map[string][]float64{}}
		for _, o := range d.Outcomes {
			for row := range first.Values {
				c.Values[row] = append(c.Values[row], o.Advice[i].Values[row])
			}
		}
		columns = append(columns, c)
	}
	return columns
}

// Column finds a column of advice by its ID. The study may be nil.
func (s *Study) Column(id string) (Column, bool) {
	if s != nil {
		if i := slices.IndexFunc(s.Advice, func(c Column) bool { return c.ID == id }); i >= 0 {
			return s.Advice[i], true
		}
	}
	return Column{}, false
}

// adviceIn returns the stored values of a result's advice in one draw.
func (s *Study) adviceIn(result string, draw int) (advice []experiment.Advice) {
	for _, c := range s.Advice {
		if resultOf(c.ID) == result && draw < c.Draws() {
			advice = append(advice, experiment.Advice{Name: c.ID[len(result)+1:], Values: c.in(draw)})
		}
	}
	return advice
}

// Draws returns how many draws every row has.
func (c Column) Draws() int {
	var lengths []int
	for values := range maps.Values(c.Values) {
		lengths = append(lengths, len(values))
	}
	if len(lengths) == 0 {
		return 0
	}
	return slices.Min(lengths)
}

func (c Column) in(draw int) map[string]float64 {
	values := map[string]float64{}
	for row, all := range c.Values {
		values[row] = all[draw]
	}
	return values
}

// Medians returns each row's median over the draws.
func (c Column) Medians() map[string]float64 {
	medians := map[string]float64{}
	for row, values := range c.Values {
		medians[row] = stat.Quantile(0.5, stat.Empirical, slices.Sorted(slices.Values(values)), nil)
	}
	return medians
}

// Weakest returns the comparison of a conclusion that holds in the fewest draws, and in how many it holds.
// A conclusion that makes no comparison holds in all.
func (c Column) Weakest(a experiment.Advice) (weakest experiment.Comparison, draws int) {
	holds := map[experiment.Comparison]int{}
	comparisons := a.Comparisons()
	for draw := range c.Draws() {
		a.Values = c.in(draw)
		for _, comparison := range comparisons {
			if a.Bears(comparison) {
				holds[comparison]++
			}
		}
	}
	draws = c.Draws()
	for _, comparison := range comparisons {
		if holds[comparison] < draws {
			weakest, draws = comparison, holds[comparison]
		}
	}
	return weakest, draws
}

// Bears reports whether each comparison of a conclusion holds in most of the draws.
func (c Column) Bears(a experiment.Advice) bool {
	_, draws := c.Weakest(a)
	return 2*draws > c.Draws()
}
