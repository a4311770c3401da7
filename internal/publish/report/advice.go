package report

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/westbench/westbench/internal/model/experiment"
)

// adviceTable joins the advice of a paper's results by row.
type adviceTable struct {
	Paper, Name string
	Columns     []adviceColumn
	Rows        []adviceRow
	Conclusions []string // those that still fit
}

type adviceColumn struct {
	experiment.Advice
	Result string // its ID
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

func newAdviceTable(p paper) (adviceTable, bool) {
	t := adviceTable{Paper: p.ID, Name: p.Name}
	for _, r := range p.Results {
		for _, advice := range r.Advice {
			t.Columns = append(t.Columns, adviceColumn{advice, r.ID})
		}
	}
	slices.SortStableFunc(t.Columns, func(a, b adviceColumn) int { return cmp.Compare(a.Order, b.Order) })
	var names []string // from the best in the first column
	for _, c := range t.Columns {
		if c.Says != "" && c.Contradiction() == "" {
			t.Conclusions = append(t.Conclusions, c.Says)
		}
		for _, name := range c.Ranked() {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	for _, name := range names {
		row := adviceRow{Name: name}
		for _, c := range t.Columns {
			cell := adviceCell{Text: "–"}
			if v, found := c.Values[name]; found {
				fits := c.Contradiction() == ""
				cell = adviceCell{rough(v), fits && slices.Contains(c.Best, name), fits && slices.Contains(c.Worst, name)}
			}
			row.Cells = append(row.Cells, cell)
		}
		t.Rows = append(t.Rows, row)
	}
	return t, len(t.Rows) > 0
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
