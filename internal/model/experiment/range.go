package experiment

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

// Range is the plausible values of a given: a list of choices, or an interval.
type Range struct {
	Name     string
	Key      string            // equal for givens that are one parameter: the name and the plausible values
	Declared Value             // in the scored set-up; its Choice is -1 if it is calibrated and none of the choices
	Unit     string            // of bare numbers, for display
	Choices  []string          // as written; empty for an interval
	Data     []json.RawMessage // of each choice

	From, To   float64
	Suffix     string // the unit within the interval's values, as in "10ms"
	Whole, Log bool
}

// Value is one plausible value.
type Value struct {
	Text   string  // as it would be written
	Choice int     // its index among the choices
	Number float64 // its place in an interval
}

// At returns the value at a quantile from 0 up to 1.
func (r Range) At(quantile float64) Value {
	if n := len(r.Choices); n > 0 {
		i := min(int(quantile*float64(n)), n-1)
		return Value{Text: r.Choices[i], Choice: i}
	}
	from, to := r.ends()
	x := from + float64(quantile*(to-from))
	if r.Log {
		x = from * math.Pow(to/from, quantile)
	}
	if r.Whole {
		x = math.Round(x)
	} else { // four digits read well, and hide the last bit in which processors differ
		step := math.Pow(10, math.Floor(math.Log10(min(to-from, math.Abs(x)+math.SmallestNonzeroFloat64)))-3)
		if step > 0 {
			x, _ = strconv.ParseFloat(strconv.FormatFloat(math.Round(x/step)*step, 'g', 12, 64), 64)
		}
	}
	return r.Of(min(max(x, r.From), r.To))
}

// Quantile is the inverse of At. For a choice it returns the middle of that choice's share.
func (r Range) Quantile(v Value) float64 {
	if n := len(r.Choices); n > 0 {
		return (float64(v.Choice) + 0.5) / float64(n)
	}
	from, to := r.ends()
	if r.Log {
		return math.Log(v.Number/from) / math.Log(to/from)
	}
	return (v.Number - from) / (to - from)
}

// ends returns the interval over which the quantiles are spread.
func (r Range) ends() (from, to float64) {
	if r.Whole { // the ends get as large a share as the numbers between them
		return r.From - 0.5, r.To + 0.5
	}
	return r.From, r.To
}

// Of returns a number of the interval as a value.
func (r Range) Of(x float64) Value {
	return Value{Text: strconv.FormatFloat(x+0, 'f', -1, 64) + r.Suffix, Number: x}
}

// JSON returns a value as data.
func (r Range) JSON(v Value) json.RawMessage {
	switch {
	case len(r.Choices) > 0:
		return r.Data[v.Choice]
	case r.Suffix != "":
		return json.RawMessage(strconv.Quote(v.Text))
	}
	return json.RawMessage(v.Text)
}

// String lists the plausible values for reading.
func (r Range) String() string {
	text := strings.Join(r.Choices, ", ")
	if len(r.Choices) == 0 {
		text = r.Of(r.From).Text + " to " + r.Of(r.To).Text
	}
	return text
}

// Extremes returns draws that, between them, take every choice and both ends of every interval.
// All ranges move at once, so there are only as many as the longest list has choices.
func Extremes(ranges []Range) []map[string]Value {
	var draws []map[string]Value
	for _, r := range ranges {
		for len(draws) < max(len(r.Choices), 2) {
			draws = append(draws, map[string]Value{})
		}
	}
	for i, values := range draws {
		for _, r := range ranges {
			values[r.Key] = r.Of([]float64{r.From, r.To}[i%2])
			if n := len(r.Choices); n > 0 {
				values[r.Key] = Value{Text: r.Choices[i%n], Choice: i % n}
			}
		}
	}
	return draws
}

// Change gives every given of a name the same value, if that is among its plausible ones.
type Change struct {
	Name  string `json:"name"`
	Value string `json:"value"` // as Value.Text
}

// Redrawer declares an experiment again with other plausible values. What it returns has
// the claims and the advice, but no variations, plots or time series. It is safe for concurrent use.
type Redrawer interface {
	// Draw takes values by Range.Key. A given without one keeps its own.
	Draw(values map[string]Value) (*Experiment, error)
	// DrawVariation is Draw with the changes of one of the experiment's variations on top, and only the parts that it runs.
	DrawVariation(name string, values map[string]Value) (*Experiment, error)
}

// Admits returns the plausible value that is written as text, if there is one.
func (r Range) Admits(text string) (Value, bool) {
	for i, choice := range r.Choices {
		if choice == text {
			return Value{Text: text, Choice: i}, true
		}
	}
	digits, found := strings.CutSuffix(text, r.Suffix)
	x, err := strconv.ParseFloat(digits, 64)
	inside := len(r.Choices) == 0 && found && err == nil && r.From <= x && x <= r.To && (!r.Whole || x == math.Round(x))
	return r.Of(x), inside
}

// Changed returns, by Range.Key, the values that the changes move in an experiment with these ranges.
func Changed(ranges []Range, changes []Change) map[string]Value {
	values := map[string]Value{}
	for _, r := range ranges {
		for _, c := range changes {
			if v, ok := r.Admits(c.Value); ok && c.Name == r.Name && v.Text != r.Declared.Text {
				values[r.Key] = v
			}
		}
	}
	return values
}
