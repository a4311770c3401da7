package sensitivity

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
)

// givenPrefix keeps the columns of givens apart from the fixed ones.
const givenPrefix = "given."

func fixedColumns() []string { return []string{"claim", "draw", "first_seed", "measured", "inside"} }

// controlColumns follow the fixed ones if some claim has a control with the baseline on both sides.
func controlColumns() []string { return []string{"identical_measured", "identical_inside"} }

// Row is one claim in one draw, by column.
type Row map[string]string

// Place names the row's claim and draw.
func (r Row) Place() string { return r["claim"] + ", draw " + r["draw"] }

// value returns the claim's value, or its control's, and whether that lies inside. The value is NaN if there is none.
func (r Row) value(identical bool) (value float64, inside bool) {
	prefix := ""
	if identical {
		prefix = "identical_"
	}
	value, err := strconv.ParseFloat(r[prefix+"measured"], 64)
	if err != nil {
		value = math.NaN()
	}
	return value, r[prefix+"inside"] == "true"
}

func (r Row) setValue(prefix string, c experiment.Claim, value float64) {
	r[prefix+"inside"] = strconv.FormatBool(c.Holds(value))
	if !math.IsNaN(value) {
		r[prefix+"measured"] = strconv.FormatFloat(value, 'g', 6, 64)
	}
}

// Rows returns the draws that have been run, by claim and draw.
func (d *Draws) Rows() []Row {
	var rows []Row
	for i, c := range d.Experiment.Claims {
		for draw, o := range d.Outcomes {
			if o == nil {
				continue
			}
			row := d.emptyRow(c, draw)
			row.setValue("", c, o.Claims[i])
			if c.Identical != nil {
				row.setValue("identical_", c, o.Identical[i])
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// emptyRow has all of a row that is known before the draw has run.
func (d *Draws) emptyRow(c experiment.Claim, draw int) Row {
	row := Row{"claim": d.Experiment.ID() + "/" + c.Name, "draw": strconv.Itoa(draw + 1), "first_seed": strconv.Itoa(SeedOffset(draw) + 1)}
	for k, r := range d.Experiment.Ranges {
		column := givenPrefix + r.Name
		for row[column] != "" { // parts may each have their own of one name
			column += "+"
		}
		row[column] = asText(d.Settings[k][draw].Text)
	}
	return row
}

// Restore takes the outcome of every draw from a stored study. Where the study lacks a value, the draw has none.
func (d *Draws) Restore(s *Study) {
	claims := d.Experiment.Claims
	for draw := range d.Outcomes {
		none := slices.Repeat([]float64{math.NaN()}, len(claims))
		d.Outcomes[draw] = &Outcome{Claims: none, Identical: slices.Clone(none), Advice: s.adviceIn(d.Experiment.ID(), draw)}
	}
	for i, c := range claims {
		rows := s.rowsOf(d.Experiment.ID() + "/" + c.Name)
		for draw, row := range rows[:min(len(rows), len(d.Outcomes))] {
			value, inside := row.value(false)
			d.Outcomes[draw].Claims[i] = rounded(c, value, inside)
			value, inside = row.value(true)
			d.Outcomes[draw].Identical[i] = rounded(c, value, inside)
		}
	}
}

// rowsOf returns the stored draws of a claim, in order.
func (s *Study) rowsOf(claim string) (rows []Row) {
	for _, row := range s.Rows {
		if row["claim"] == claim {
			rows = append(rows, row)
		}
	}
	return rows
}

// asText keeps a spreadsheet from taking a user's value for a formula. A negative number stays a number.
func asText(value string) string {
	if _, err := strconv.ParseFloat(value, 64); err == nil {
		return value
	}
	return table.AsText(value)
}

// MergeRows keeps the old rows of the results that the study does not cover, and adds the new ones.
func MergeRows(old, added []Row, covering *Study) []Row {
	rows := append(slices.DeleteFunc(old, func(r Row) bool { return covering.covers(resultOf(r["claim"])) }), added...)
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(resultOf(a["claim"]), resultOf(b["claim"])) })
	return rows
}

// MarshalRows returns the CSV. A given that a result does not vary is empty.
func MarshalRows(rows []Row) []byte {
	givens := map[string]bool{}
	for _, row := range rows {
		for column := range row {
			if strings.HasPrefix(column, givenPrefix) {
				givens[column] = true
			}
		}
	}
	columns := fixedColumns()
	if slices.ContainsFunc(rows, func(row Row) bool { return row["identical_inside"] != "" }) {
		columns = append(columns, controlColumns()...)
	}
	columns = append(columns, slices.Sorted(maps.Keys(givens))...)
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	_ = w.Write(columns) // a buffer takes all
	record := make([]string, len(columns))
	for _, row := range rows {
		for i, column := range columns {
			record[i] = row[column]
		}
		_ = w.Write(record)
	}
	w.Flush()
	return out.Bytes()
}

// ParseRows reads what MarshalRows wrote. The caller adds the file's name to an error.
func ParseRows(data []byte) ([]Row, error) {
	records, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff")))).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("not the draws of a study: %w", err)
	}
	if fixed := fixedColumns(); len(records) == 0 || !slices.Equal(records[0][:min(len(records[0]), len(fixed))], fixed) {
		return nil, fmt.Errorf("not the draws of a study: line 1 must begin with %s", strings.Join(fixed, ","))
	}
	rows := make([]Row, len(records)-1)
	for i, record := range records[1:] {
		rows[i] = Row{}
		for k, cell := range record {
			if cell != "" {
				rows[i][records[0][k]] = cell
			}
		}
	}
	return rows, nil
}
