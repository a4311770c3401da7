package table

import (
	"slices"
	"strconv"

	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
)

// File is a CSV file.
type File struct {
	Name string // such as fig12.csv
	Data []byte
}

// CSV returns the files that have rows: NAME.csv, with one for each run; NAME-series.csv, for each sample; NAME-cdf.csv,
// for each step of a distribution; and NAME-flows.csv, for each flow. The first of them is called NAME.csv in any case.
func (t *Table) CSV() []File {
	var files []File
	suffixes := []string{"", "-series", "-cdf", "-flows"}
	for i, s := range []*sheet{t.runSheet(), t.seriesSheet(), t.distributionSheet(), t.flowSheet()} {
		if len(s.rows) > 0 {
			files = append(files, File{t.Experiment.Name + suffixes[i] + ".csv", s.encode()})
		}
	}
	if files == nil {
		files = []File{{Data: newSheet().encode()}}
	}
	files[0].Name = t.Experiment.Name + ".csv"
	return files
}

func (t *Table) runSheet() *sheet {
	s := newSheet()
	for _, row := range t.Rows {
		var values []field
		for i, m := range row.Point.Scenario.Measures {
			if !m.IsSeries() {
				values = append(values, field{column{valueGroup, row.Part.DataName(m.Name), m.Unit()}, number(row.Readings[i].Value)})
			}
		}
		if len(values) > 0 {
			s.add(runFields(row), values)
		}
	}
	return s
}

func (t *Table) seriesSheet() *sheet {
	s := newSheet()
	for _, variation := range t.drawnVariations() {
		for _, cell := range t.Cells(variation) {
			for r, row := range cell.Rows {
				for i, m := range cell.Measures() {
					if m.OverTime() && len(row.Readings[i].Series) > 0 && slices.Contains(t.drawnRows(cell, m.Name), r) {
						s.addSeries(row, i)
					}
				}
			}
		}
	}
	return s
}

func (s *sheet) addSeries(row Row, measure int) {
	m := row.Point.Scenario.Measures[measure]
	for _, series := range row.Readings[measure].Series {
		keys := append(runFields(row), field{column{measureGroup, "measure", ""}, AsText(row.Part.DataName(m.Name))})
		if series.Flow != "" {
			keys = append(keys, field{column{flowGroup, "flow", ""}, AsText(series.Flow)})
		}
		for _, p := range series.Points {
			s.add(keys, pointFields(m, p))
		}
	}
}

func pointFields(m scenario.Measure, p result.Point) []field {
	if m.IsDistribution() {
		return []field{{column{timeGroup, "value", m.Unit()}, precise(float64(p.At))}, {column{valueGroup, "share", ""}, precise(p.Value)}}
	}
	write := number
	if m.KeepsAll() {
		write = precise
	}
	return []field{{column{timeGroup, "time", "s"}, write(float64(p.At))}, {column{valueGroup, "value", m.Unit()}, write(p.Value)}}
}

func (t *Table) distributionSheet() *sheet {
	s := newSheet()
	for _, row := range t.Rows {
		for i, m := range row.Point.Scenario.Measures {
			if m.IsDistribution() && slices.Contains(t.drawnVariations(), row.Variation) {
				s.addSeries(row, i)
			}
		}
	}
	return s
}

// flowSheet joins the measures of each flow of a run in one row.
func (t *Table) flowSheet() *sheet {
	s := newSheet()
	for _, row := range t.Rows {
		var names []string
		values := map[string][]field{}
		for i, m := range row.Point.Scenario.Measures {
			if !m.IsPerFlow() {
				continue
			}
			for _, f := range row.Readings[i].Series {
				if values[f.Flow] == nil {
					names, values[f.Flow] = append(names, f.Flow), []field{{column{flowGroup, "flow", ""}, AsText(f.Flow)}}
				}
				if f.Size > 0 {
					values[f.Flow] = append(values[f.Flow], field{column{timeGroup, "start", "s"}, precise(f.Start())},
						field{column{timeGroup, "size", "bytes"}, strconv.Itoa(int(f.Size))})
				}
				values[f.Flow] = append(values[f.Flow], field{column{valueGroup, row.Part.DataName(m.Name), m.Unit()}, number(f.Points[0].Value)})
			}
		}
		keys := runFields(row)
		for _, name := range names {
			s.add(keys, values[name])
		}
	}
	return s
}

// drawnVariations leaves out those that no plot names, whose series would multiply the file's size.
func (t *Table) drawnVariations() []string {
	names := []string{""}
	for _, v := range t.Experiment.Variations {
		if slices.ContainsFunc(t.Experiment.Plots, func(p experiment.Plot) bool { return p.Variation == v.Name }) {
			names = append(names, v.Name)
		}
	}
	return names
}

// drawnRows returns the rows of a cell from which panels take a series, or the first if no panel draws it.
func (t *Table) drawnRows(c Cell, measure string) []int {
	var rows []int
	for _, p := range t.Experiment.Plots {
		if p.Draws(c.Rows[0].Variation, measure) && c.Within(p.Where) {
			rows = append(rows, c.Typical(p.Typical))
		}
	}
	if rows == nil {
		return []int{0}
	}
	return rows
}

// runFields says which run a row comes from.
func runFields(row Row) []field {
	var fields []field
	if row.Variation != "" {
		fields = append(fields, field{column{variationGroup, "variation", ""}, AsText(row.Variation)})
	}
	if row.Part.Name != "" {
		fields = append(fields, field{column{partGroup, "part", ""}, AsText(row.Part.Name)})
	}
	for i, axis := range row.Part.Axes {
		level := axis.Levels[row.Point.Levels[i]]
		if axis.Numeric {
			exact := strconv.FormatFloat(level.Number, 'g', 12, 64) // close levels must stay distinct
			fields = append(fields, field{column{axisGroup, axis.Name, axis.Unit}, exact})
		} else {
			fields = append(fields, field{column{axisGroup, axis.Name, ""}, AsText(row.Part.DataName(level.Key))})
		}
	}
	return append(fields, field{column{seedGroup, "seed", ""}, strconv.Itoa(row.Seed)})
}
