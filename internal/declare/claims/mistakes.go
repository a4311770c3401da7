package claims

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"

	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/suggest"
)

// tryMeasured finds the mistakes in a claim's arithmetic that show on made-up means.
func tryMeasured(measured cue.Value, parts []experiment.Part) error {
	_, err := number(measured)
	if err == nil {
		return nil
	}
	e := tree.AsError(err)
	if index := numberAsLevel(e.Message, measured, parts); index != "" {
		e.Message = fmt.Sprintf("a level is picked by its text; write [%q], not [%s]", index, index)
		return e
	}
	if dependsOnData(e) {
		return nil
	}
	return explainMistake(e, parts)
}

// numberAsLevel finds a number that indexes #mean. CUE reports that as it does a search that found nothing.
func numberAsLevel(message string, measured cue.Value, parts []experiment.Part) string {
	match := regexp.MustCompile(`out of range \[(\d+)\] with length 0`).FindStringSubmatch(message)
	if match == nil {
		return ""
	}
	isLevel := slices.ContainsFunc(parts, func(part experiment.Part) bool {
		return slices.ContainsFunc(part.Axes, func(a experiment.Axis) bool { return slices.Contains(a.Keys(), match[1]) })
	})
	// A search takes its first result, so only [0] is in doubt.
	if isLevel && match[1] != "0" || indexesAStruct(measured, 0) {
		return match[1]
	}
	return ""
}

func indexesAStruct(v cue.Value, depth int) bool {
	defer func() { _ = recover() }() // Expr panics on some faulty values
	op, operands := v.Expr()
	if op == cue.IndexOp && operands[0].IncompleteKind() == cue.StructKind && operands[1].Kind() == cue.IntKind {
		return true
	}
	return op != cue.NoOp && depth < tree.MaxDepth &&
		slices.ContainsFunc(operands, func(operand cue.Value) bool { return operand.Err() != nil && indexesAStruct(operand, depth+1) })
}

// dependsOnData reports whether a fault may come from the made-up means alone, as when a search finds nothing.
// CUE has no kinds of error, so a test holds its wording.
func dependsOnData(err error) bool {
	e := tree.AsError(err)
	signs := []string{"out of range", "division by zero", "division undefined", "failed arithmetic", "empty list", "invalid operation", "not finite"}
	return e.Undefined == "" && inOurWords(e.Message, "") == e.Message &&
		slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(e.Message, sign) })
}

// rewordings replace CUE's messages about arithmetic on the wrong kind of value. Those quote the made-up numbers,
// which a user would take for results. EXAMPLE stands for one measured value, written out.
var rewordings = []struct{ cue, ours string }{
	{`cannot use \{.*\(type struct\) as list in argument \d+ to (\S+)`, "$1 takes a list, and is given a table of levels; write [for value in TABLE {value}]"},
	{`cannot use .*\(type float\) as (?:list|\(\S+\)) in argument \d+ to (\S+)`, "$1 takes a list, and is given one number, such as EXAMPLE"},
	{`cannot use .*\(type float\) as int in argument \d+ to (\S+)`, "$1 takes whole numbers, and a measured value is none; divide with /"},
	{`(?:invalid operand|cannot range over) (.*) \(found float, want list or struct\)`, "$1 is one number, and has no further levels; a whole one reads EXAMPLE"},
	{`invalid operands .*("[^"]*").* \(type (?:float and string|string and float)\)`, "it computes with the text $1; write a bare number, or convert a time or a rate with the package amount"},
	{`(?:invalid operands|invalid operation|cannot use).*[( ]struct[) ].*`, "it computes with a table of levels where one number is needed; pick a level of each axis, as in EXAMPLE"},
	{`invalid index (\S+) \(invalid type float\)`, `a level is picked by its text; write ["$1"], not [$1]`},
	{`(?:conflicting values|must be (?:at least|at most|above|below)) .*\d\.\d.*`, "it is computed from the results, and cannot be set or bounded with &; a claim's bounds are low and high"},
}

// inOurWords rewords a message of CUE's, or returns it as it is.
func inOurWords(message, example string) string {
	for _, r := range rewordings {
		pattern := regexp.MustCompile(r.cue)
		if match := pattern.FindStringSubmatchIndex(message); match != nil {
			return strings.Replace(string(pattern.ExpandString(nil, r.ours, message, match)), "EXAMPLE", example, 1)
		}
	}
	return message
}

// exampleMean writes out the first mean that a claim can read.
func exampleMean(parts []experiment.Part) string {
	means := experiment.MadeUpMeans(parts)
	if len(means) == 0 {
		return "#mean.MEASURE"
	}
	example := "#mean." + means[0].Measure
	if !ast.IsValidIdent(means[0].Measure) {
		example = fmt.Sprintf("#mean[%q]", means[0].Measure)
	}
	for _, key := range means[0].Keys {
		example += fmt.Sprintf("[%q]", key)
	}
	return example
}

// explainMistake says what is wrong with the arithmetic of a claim or of advice, and how to mend it.
func explainMistake(err error, parts []experiment.Part) error {
	e := tree.AsError(err)
	if e.Undefined == "" {
		if len(e.Path) == 0 || !slices.Contains([]string{"low", "high", "reported"}, e.Path[0]) { // those are the user's own numbers
			e.Message = inOurWords(e.Message, exampleMean(parts))
		}
		return e
	}
	var names, axes []string
	for _, part := range parts {
		for _, a := range part.Axes {
			names, axes = append(names, a.Keys()...), append(axes, a.Name)
		}
		for _, m := range part.Measures() {
			switch {
			case !m.IsSeries():
				names = append(names, m.Name)
			case m.Name == e.Undefined:
				e.Message = fmt.Sprintf("%q is a time series, and a claim needs one number; add a measure with another stat", m.Name)
				return e
			}
		}
	}
	switch {
	case slices.Contains(names, e.Undefined):
		e.Message = fmt.Sprintf("%q does not belong here; write #mean.MEASURE, then one level of each axis in the order of the sweep", e.Undefined)
	case slices.Contains(axes, e.Undefined):
		e.Message = fmt.Sprintf("%q is swept, so it has no one value here; name one of its levels, as in %s", e.Undefined, exampleMean(parts))
	default:
		e.Message = fmt.Sprintf("there is no measure or level %q%s", e.Undefined, suggest.DidYouMean(e.Undefined, names))
	}
	return e
}
