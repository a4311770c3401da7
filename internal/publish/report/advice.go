package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/model/experiment"
)

// adviceTable joins the advice of a paper's results by row.
type adviceTable struct {
	Columns     []adviceColumn
	Rows        []adviceRow
	Conclusions []adviceColumn // those whose sentence still fits
	Draws       int            // behind each median; 0 if the values are those of the declared set-up
	Marked      bool           // some cell is marked as best or worst
}

type adviceColumn struct {
	experiment.Advice
	Result string // its ID
	Holds  string // in how many draws the conclusion holds; empty without a study
	fits   bool
}

// Better says which way the column is read.
func (c adviceColumn) Better() string {
	better := map[string]string{"high": "higher is better", "low": "lower is better"}[c.Prefer]
	better = cmp.Or(better, "best at "+strconv.FormatFloat(c.Target, 'g', 3, 64))
	if c.Unit != "" {
		return c.Unit + "; " + better
	}
	return better
}

type adviceRow struct {
	Name  string
	Cells []adviceCell
}

type adviceCell struct {
	Text        string
	Best, Worst bool
}

// newAdviceTable returns nil if the paper gives no advice.
func newAdviceTable(p paper, study *sensitivity.Study) *adviceTable {
	t := &adviceTable{}
	for _, r := range p.Results {
		for _, advice := range r.Advice {
			t.Columns = append(t.Columns, adviceColumn{Advice: advice, Result: r.ID, fits: advice.Contradiction() == ""})
		}
	}
	if len(t.Columns) == 0 {
		return nil
	}
	slices.SortStableFunc(t.Columns, func(a, b adviceColumn) int { return cmp.Compare(a.Order, b.Order) })
	t.takeMedians(study)
	var names []string // from the best in the first column
	labels := map[string]string{}
	for _, c := range t.Columns {
		if c.Says != "" && c.fits {
			t.Conclusions = append(t.Conclusions, c)
			t.Marked = t.Marked || len(c.Best)+len(c.Worst) > 0
		}
		maps.Copy(labels, c.Labels)
		for _, name := range c.Ranked() {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	for _, name := range names {
		row := adviceRow{Name: cmp.Or(labels[name], name)}
		for _, c := range t.Columns {
			row.Cells = append(row.Cells, c.cell(name))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// takeMedians puts the study's medians in place of the declared set-up's values, if it has every column on as many draws.
func (t *adviceTable) takeMedians(study *sensitivity.Study) {
	var drawn []sensitivity.Column
	for _, c := range t.Columns {
		column, found := study.Column(c.Result + "/" + c.Name)
		if !found || len(drawn) > 0 && column.Draws() != drawn[0].Draws() {
			return
		}
		drawn = append(drawn, column)
	}
	t.Draws = drawn[0].Draws()
	for i, column := range drawn {
		c := &t.Columns[i]
		_, holds := column.Weakest(c.Advice)
		c.Values, c.fits = column.Medians(), column.Bears(c.Advice)
		c.Holds = fmt.Sprintf("each comparison holds in at least %d of %d set-ups", holds, t.Draws)
		if holds == t.Draws {
			c.Holds = fmt.Sprintf("in all %d set-ups", t.Draws)
		}
	}
}

func (c adviceColumn) cell(row string) adviceCell {
	value, found := c.Values[row]
	if !found {
		return adviceCell{Text: "–"}
	}
	cell := adviceCell{rough(value), c.fits && slices.Contains(c.Best, row), c.fits && slices.Contains(c.Worst, row)}
	if c.Never > 0 && value >= c.Never {
		cell.Text = "never"
	}
	return cell
}

// rough keeps about three digits, without an exponent.
func rough(v float64) string {
	decimals := 2
	for limit := 10.0; decimals > 0 && max(v, -v) >= limit; limit *= 10 {
		decimals--
	}
	if v != 0 && max(v, -v) < 0.1 {
		decimals = 3
	}
	return strconv.FormatFloat(v, 'f', decimals, 64)
}
