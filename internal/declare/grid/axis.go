package grid

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/quantity"
)

func (a Axis) expand() (experiment.Axis, error) {
	out := experiment.Axis{Name: a.Name, Label: cmp.Or(a.Label, a.Name), Unit: a.Unit}
	fault := func(format string, args ...any) error {
		e := tree.AsError(tree.Errorf(format, args...))
		e.Position = a.Values.Position()
		return e
	}
	if a.Values.Kind != tree.List || len(a.Values.Items) == 0 {
		return out, fault("must be a list of one or more levels, such as [1, 2, 5]")
	}
	seen := map[string]bool{}
	for i, level := range a.Values.Items {
		switch {
		case !level.IsScalar():
			return out, fault("a level must be a number, text or a bool; sweep names, and look the rest up by name")
		case seen[level.Text]:
			return out, fault("the level %s is listed twice", level.Text)
		}
		seen[level.Text] = true
		out.Levels = append(out.Levels, experiment.Level{Key: level.Text, Added: i >= len(a.Values.Items)-a.added})
	}
	if numbers, unit, ok := a.numbers(); ok {
		out.Numeric, out.Unit = true, unit
		for i, number := range numbers {
			out.Levels[i].Number = number
		}
	}
	return out, nil
}

// bareUnit returns the unit to print after the levels, which is none if they carry their own.
func (a Axis) bareUnit() string {
	if slices.ContainsFunc(a.Values.Items, func(level *tree.Node) bool { return level.Kind != tree.Number }) {
		return ""
	}
	return a.Unit
}

// dimension is a kind of quantity that an axis can be drawn in.
type dimension struct {
	read         func(string) (float64, error)
	small, large string  // units
	from         float64 // the top level at which the large unit takes over
}

func dimensions() []dimension {
	return []dimension{
		{asFloat(quantity.Rate), "kb/s", "Mb/s", 1e5},
		{asFloat(quantity.Time), "ms", "s", 2},
		{asFloat(quantity.Fraction), "%", "%", 0},
		{asFloat(quantity.Size), "kB", "MB", 1e6},
	}
}

func asFloat[T ~float64 | ~int](read func(string) (T, error)) func(string) (float64, error) {
	return func(text string) (float64, error) {
		v, err := read(text)
		return float64(v), err
	}
}

// numbers places the levels on a scale, if they are all numbers or all quantities of one kind.
func (a Axis) numbers() (numbers []float64, unit string, ok bool) {
	if numbers, ok := a.readAll(quantity.Number); ok {
		return numbers, a.Unit, true
	}
	for _, d := range dimensions() {
		numbers, ok := a.readAll(d.read)
		if !ok {
			continue
		}
		unit := strings.TrimSpace(a.Unit)
		if _, err := d.read("1" + unit); err != nil || unit == "" {
			unit = d.small
			if slices.Max(numbers) >= d.from {
				unit = d.large
			}
		}
		one, _ := d.read("1" + unit)
		for i, number := range numbers {
			// Rounding keeps 35ms at 35, which the division alone does not.
			numbers[i], _ = strconv.ParseFloat(strconv.FormatFloat(number/one, 'g', 14, 64), 64)
		}
		return numbers, unit, true
	}
	return nil, "", false
}

func (a Axis) readAll(read func(string) (float64, error)) ([]float64, bool) {
	numbers := make([]float64, len(a.Values.Items))
	for i, level := range a.Values.Items {
		var err error
		numbers[i], err = read(level.Text)
		if err != nil {
			return nil, false
		}
	}
	return numbers, true
}
