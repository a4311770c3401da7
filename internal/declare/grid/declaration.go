// Package grid turns an experiment's givens, sweeps and overrides into its points.
package grid

import (
	"cmp"
	"slices"

	"cuelang.org/go/cue"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// The types in this file are an experiment as it is written. A cue tag gives the schema of a field
// that has no Go type of its own.

// Declaration is a scenario, what to vary in it, what to draw and what to claim.
type Declaration struct {
	// Heading of the figure; by default the file's name.
	Title *tree.Node `json:"title" cue:"string"`
	// Remark printed on the figure.
	Note *tree.Node `json:"note" cue:"string"`
	// Remark on where the reported points come from. It is printed before the note, and unlike that also on a figure of a real kernel.
	AboutPoints *tree.Node `json:"aboutPoints" cue:"string"`
	// Runs of each point, with seeds 1, 2, ….
	Seeds int `json:"seeds" default:"5" min:"1" max:"2000000"`
	// Runs that the paper says it averaged; each draw of `sensitivity` takes as many seeds.
	Averaged int `json:"averaged" default:"1" min:"1" max:"1000"`
	// Parameters, by name. The scenario, the claims and the plots read them from #p.
	Given []Given `json:"given" named:"true" cue:"[string]: _"`
	// Axes of the grid, by name: each a list of levels or a struct. The scenario reads its point from #p.
	Sweep []Axis `json:"sweep" named:"true" cue:"[string]: [...#Scalar] | #Axis"`
	// What to simulate at each point; optional if there are parts.
	Scenario *tree.Node `json:"scenario" cue:"#Scenario"`
	// Further scenarios, by name. They share the experiment's given, but not its sweep.
	Parts []part `json:"parts" named:"true"`
	// The experiment again with something changed, by name.
	Variations []variation `json:"variations" named:"true"`
	// Overrides by path, as with --set.
	Set *tree.Node `json:"set" cue:"{...}"`
	// Measures computed from the others of each run, by name. They read those from #run.
	Derived *tree.Node `json:"derived" cue:"{[string]: #Derived}"`
	// Panels of the figure; by default one for each measure.
	Plots *tree.Node `json:"plots" cue:"[...#Plot]"`
	// Numbers to check, by name. They read the results from #mean.
	Claims *tree.Node `json:"claims" cue:"{[string]: #Claim}"`
	// Columns for the report's table of what to use, by name. They read the results from #mean.
	Advice *tree.Node `json:"advice" cue:"{[string]: #Advice}"`
	// Makes the experiment a criterion of `evaluate`.
	Criterion *experiment.Criterion `json:"criterion"`
}

// origin says where a parameter comes from.
type origin struct {
	// The section of the paper that states it.
	Stated string `json:"stated"`
	// Why it was chosen, before looking at the result.
	Assumed string `json:"assumed"`
	// Why it was chosen, after looking at the result.
	Calibrated string `json:"calibrated"`
	// Claims that depend on it; by default all.
	Affects []string `json:"affects"`
}

// Given is a parameter with its origin. In a user's file a bare value will do.
type Given struct {
	Name string `json:"name"`
	// Any value: a scalar, a list or a struct.
	Value *tree.Node `json:"value" required:"true" cue:"_"`
	// Unit of a bare number, for display.
	Unit string `json:"unit"`
	origin
	// Values that `sensitivity` draws from: a list, or an interval. They include the value, unless it is calibrated.
	Plausible *tree.Node `json:"plausible" cue:"[...] | #Span"`
	// Why a value that is not stated needs no plausible ones.
	NoRange string `json:"noRange"`

	Within  *experiment.Range `json:"-"` // Plausible, checked; nil if there is none, or an override has fixed the value
	ofPart  bool              // a part declares it for itself
	Changed bool              `json:"-"` // by an override
}

// Span is an interval of plausible values. They are whole numbers if its ends and the given's value are.
type Span struct {
	// Lower end: a number, or a quantity such as "10ms".
	From *tree.Node `json:"from" required:"true" cue:"#Scalar"`
	// Upper end.
	To *tree.Node `json:"to" required:"true" cue:"#Scalar"`
	// Spread the draws evenly in the logarithm.
	Log bool `json:"log"`
}

// Axis is a swept parameter.
type Axis struct {
	Name string `json:"name"`
	// The levels.
	Values *tree.Node `json:"values" required:"true" cue:"[...#Scalar]"`
	// Words for a plot; by default the name.
	Label string `json:"label"`
	// Unit of bare numbers, or the one in which to draw rates, times and sizes.
	Unit string `json:"unit"`
	origin

	changed bool // by an override
	added   int  // levels at the end, by overrides with +
}

// part is a further scenario with a grid of its own.
type part struct {
	Name string `json:"name"`
	// Parameters, on top of the experiment's.
	Given []Given `json:"given" named:"true" cue:"[string]: _"`
	// Axes of its grid.
	Sweep []Axis `json:"sweep" named:"true" cue:"[string]: [...#Scalar] | #Axis"`
	// What to simulate at each point.
	Scenario *tree.Node `json:"scenario" required:"true" cue:"#Scenario"`
}

// variation shows the cause of a deviation, or another reading of the paper.
type variation struct {
	Name string `json:"name"`
	// What it changes, and what that shows.
	Why string `json:"why" required:"true"`
	// Overrides by path, as with --set.
	Set *tree.Node `json:"set" required:"true" cue:"{...}"`
	// Runs only these parts; "scenario" is the experiment's own. By default all.
	Parts []string `json:"parts"`
}

// ReadDeclaration reads all of an experiment that does not depend on #p or #mean.
// In a paper every parameter must say where it comes from.
func ReadDeclaration(v cue.Value, inPaper bool) (*Declaration, *tree.Node, error) {
	n, err := tree.FromCUE(v, []string{override.ScenarioRoot}, []string{"parts", "*", override.ScenarioRoot}, []string{"claims"}, []string{"plots"}, []string{"advice"},
		[]string{"derived"}, []string{"title"}, []string{"note"}, []string{"aboutPoints"})
	if err != nil {
		return nil, nil, err
	}
	d := &Declaration{}
	decoder := decode.Decoder{Before: expandShorthand, After: func(target any, _ *tree.Node) error {
		switch target := target.(type) {
		case *Given:
			return cmp.Or(target.checkOrigin(inPaper), target.readPlausible())
		case *Axis:
			return target.checkOrigin(false)
		}
		return nil
	}}
	err = decoder.Into(d, n)
	switch {
	case err != nil:
	case d.Scenario == nil && len(d.Parts) == 0:
		err = tree.Errorf(`"scenario" is missing; add it`)
	case d.Scenario == nil && len(d.Sweep) > 0:
		err = tree.FaultAt([]string{"sweep"}, "parts do not share this sweep; move it into a part, or add a scenario")
	case inPaper && d.Title == nil:
		err = tree.Errorf(`"title" is missing; add it`)
	}
	return d, n, n.Locate(err)
}

// expandShorthand turns a bare value into a given, and a bare list into an axis.
func expandShorthand(target any, n *tree.Node) (*tree.Node, error) {
	switch target.(type) {
	case *Given:
		long := []string{"value", "stated", "assumed", "calibrated"}
		if !slices.ContainsFunc(n.Names(), func(name string) bool { return slices.Contains(long, name) }) {
			return n.Wrapped("value"), nil
		}
	case *Axis:
		if n.Kind != tree.Struct {
			return n.Wrapped("values"), nil
		}
	}
	return n, nil
}

// VariationNamed finds a variation that a claim or a plot names.
func VariationNamed(e *experiment.Experiment, name string) (experiment.Variation, error) {
	var names []string
	for _, v := range e.Variations {
		if v.Name == name {
			return v, nil
		}
		names = append(names, v.Name)
	}
	return experiment.Variation{}, tree.Unknown("variation", name, names)
}
