package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/model/scenario"
)

// Stored is a result's single numbers, as read back from its CSV.
type Stored struct {
	Measures []StoredMeasure
	Runs     []StoredRun
}

// StoredMeasure is a column of values.
type StoredMeasure struct {
	Name string // with its unit, as in the heading, unless that unit is one of a quantity
	Unit string
}

// StoredRun is one row.
type StoredRun struct {
	Point  []Coordinate // without the columns that do not apply to the row
	Seed   int
	Values []float64 // one for each measure; NaN for an empty cell
}

// Coordinate is a row's variation, its part, or its level on an axis.
type Coordinate struct {
	Column, Level string
	Numeric       bool
}

// ErrNoSingleNumbers says that a CSV holds series, distributions or values for each flow.
var ErrNoSingleNumbers = errors.New("it holds no single numbers")

// ErrNoSeed says that a CSV is not that of a result.
var ErrNoSeed = errors.New(`it has no column "seed" among columns that commas separate`)

// ParseStored reads what CSV wrote. The caller adds the file's name to an error.
func ParseStored(data []byte) (*Stored, error) {
	r := csv.NewReader(bytes.NewReader(data))
	headings, err := r.Read()
	if errors.Is(err, io.EOF) {
		return nil, ErrNoSingleNumbers
	}
	seed := slices.Index(headings, "seed")
	if err != nil || seed < 0 {
		return nil, ErrNoSeed
	}
	s := &Stored{}
	for _, heading := range headings[seed+1:] {
		s.Measures = append(s.Measures, measureIn(heading))
	}
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return s, nil
		}
		if err != nil {
			return nil, err
		}
		if strings.Join(cells, "") == "" {
			continue // a spreadsheet may add empty rows
		}
		run, err := parseRun(headings, cells, seed)
		if err != nil {
			line, _ := r.FieldPos(0)
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
		s.Runs = append(s.Runs, run)
	}
}

// measureIn splits a heading such as goodput_mbps.
func measureIn(heading string) StoredMeasure {
	for _, q := range scenario.Quantities() {
		if name, ok := strings.CutSuffix(heading, "_"+unitInHeading(q.Unit)); ok && q.Unit != "" && !strings.HasSuffix(name, "_per") {
			return StoredMeasure{name, q.Unit}
		}
	}
	return StoredMeasure{Name: heading}
}

func parseRun(headings, cells []string, seed int) (StoredRun, error) {
	var run StoredRun
	for i, level := range cells[:seed] {
		if level == "" || level == mainName {
			continue
		}
		c := Coordinate{Column: headings[i], Level: level}
		if v, err := strconv.ParseFloat(level, 64); err == nil {
			c.Level, c.Numeric = precise(v), true
		}
		run.Point = append(run.Point, c)
	}
	var err error
	run.Seed, err = strconv.Atoi(cells[seed])
	if err != nil {
		return run, fmt.Errorf("the seed %q is not a whole number", cells[seed])
	}
	for i := seed + 1; i < len(cells); i++ {
		v, err := strconv.ParseFloat(cells[i], 64)
		switch {
		case cells[i] == "" || math.IsInf(v, 0):
			v = math.NaN()
		case err != nil && i == seed+1 && (headings[i] == "measure" || headings[i] == "flow"):
			return run, ErrNoSingleNumbers
		case err != nil:
			return run, fmt.Errorf("%q under %s is not a number", cells[i], headings[i])
		}
		run.Values = append(run.Values, v)
	}
	return run, nil
}
