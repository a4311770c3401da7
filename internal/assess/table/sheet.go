package table

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
)

// group orders the columns of a sheet.
type group int

const (
	variationGroup group = iota
	partGroup
	axisGroup
	seedGroup
	measureGroup
	flowGroup
	timeGroup
	valueGroup
)

// mainName stands for the experiment's own runs or scenario. An empty cell would be dropped by pandas' groupby.
const mainName = "(main)"

type column struct {
	group      group
	name, unit string
}

type field struct {
	column column
	value  string
}

// sheet is a CSV file whose columns are those that some row uses.
type sheet struct {
	columns []column // in order of first use
	index   map[column]int
	rows    [][]string
}

func newSheet() *sheet { return &sheet{index: map[column]int{}} }

func (s *sheet) add(keys, values []field) {
	row := make([]string, len(s.columns))
	for _, fields := range [][]field{keys, values} {
		for _, f := range fields {
			i, ok := s.index[f.column]
			if !ok {
				i = len(s.columns)
				s.index[f.column] = i
				s.columns = append(s.columns, f.column)
				row = append(row, "")
			}
			row[i] = f.value
		}
	}
	s.rows = append(s.rows, row)
}

func (s *sheet) encode() []byte {
	columns := slices.Clone(s.columns)
	slices.SortStableFunc(columns, func(a, b column) int { return cmp.Compare(a.group, b.group) })
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	record := headings(columns)
	_ = w.Write(record) // a buffer does not fail
	for _, row := range s.rows {
		for i, c := range columns {
			record[i] = ""
			if at := s.index[c]; at < len(row) {
				record[i] = row[at]
			}
			if record[i] == "" && c.group <= partGroup {
				record[i] = mainName
			}
		}
		_ = w.Write(record)
	}
	w.Flush()
	return out.Bytes()
}

// headings joins each name with its unit, and numbers any that would repeat.
func headings(columns []column) []string {
	var names []string
	for _, c := range columns {
		stem := AsText(c.name)
		if c.unit != "" {
			stem += "_" + unitInHeading(c.unit)
		}
		name := stem
		for n := 2; slices.Contains(names, name); n++ {
			name = stem + "_" + strconv.Itoa(n)
		}
		names = append(names, name)
	}
	return names
}

var unitSpelling = strings.NewReplacer("b/s", "bps", "%", "percent", "/", "_per_", " ", "_", "µ", "u")

// unitInHeading spells a unit in letters and underscores, as in mbps.
func unitInHeading(unit string) string { return unitSpelling.Replace(strings.ToLower(unit)) }

// number gives six significant digits, and an empty cell where there is no value.
func number(v float64) string {
	if math.IsNaN(v) {
		return ""
	}
	if a := math.Abs(v); a >= 999999.5 && a < 1e15 { // counts stay whole
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 6, 64)
}

// precise is number with twelve digits, for values that lie close together and must stay apart.
func precise(v float64) string {
	if math.IsNaN(v) {
		return ""
	}
	return strconv.FormatFloat(v, 'g', 12, 64)
}

// AsText keeps a spreadsheet from reading a name as a formula.
func AsText(s string) string {
	if strings.IndexAny(strings.TrimLeft(s, " "), "=+-@\t\r") == 0 {
		return "'" + s
	}
	return s
}
