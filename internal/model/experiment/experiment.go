// Package experiment holds a declared experiment as plain, checked data: what to sweep, draw and claim.
// Its struct tags are a schema in the same way as those of package scenario.
package experiment

import (
	"cmp"
	"crypto/sha256"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
)

// Experiment is one figure, table or section, with its sweeps expanded.
type Experiment struct {
	Paper       Paper  // for a user's file, ID is "local"
	Name        string // such as fig12; the stem of its output files
	Title       string
	Note        string // printed on the figure, such as that a test bed is simulated
	AboutPoints string // the start of Note that says where the reported points come from
	Standing    Standing
	Source      string   // the real path of a user's file or folder
	Base        string   // ID of the result that this one changes, if any
	Changes     []string // path=value for each override
	Command     string   // the arguments of `westbench reproduce` that regenerate it
	Seeds       int      // runs use seeds 1 to Seeds
	SeedOffset  int      // added to each seed, so that a draw meets fresh ones
	Averaged    int      // runs behind each published number
	WhyProfile  string   // what needs the ns-2 stack, if the profile classic was chosen for it
	Given       []Parameter
	Ranges      []Range // the givens that a study varies
	Parts       []Part
	Variations  []Variation
	Plots       []Plot
	Claims      []Claim
	Evaluator   Evaluator
	Adviser     Adviser // nil if it gives no advice
	Redrawer    Redrawer
	Criterion   *Criterion // nil unless `evaluate` can judge by it
	Dropped     []string   // names of the claims that a change has made incomputable
	Warnings    []string   // reasons why the declaration may mislead
}

// ID returns PAPER/NAME.
func (e *Experiment) ID() string { return e.Paper.ID + "/" + e.Name }

// Standing says whether an experiment's claims count, and in whose score.
type Standing uint8

// The standings.
const (
	UsersFile  Standing = iota // in a file of its own; it counts in no score
	UsersPaper                 // a result of a user's paper, as declared; it counts in that paper's score
	Published                  // a built-in result, as declared; it counts in the published score
	Altered                    // a result of a paper with other settings or seeds, or on a kernel; it counts in no score
)

// Scored reports whether the experiment counts in its paper's score.
func (e *Experiment) Scored() bool { return e.Standing == Published || e.Standing == UsersPaper }

// Alter records a change to what the experiment runs, and the flags that repeat it. Its claims are then no longer enforced.
func (e *Experiment) Alter(change, flags string) {
	if e.Scored() {
		e.Standing = Altered
	}
	e.Changes, e.Command, e.Adviser = append(e.Changes, change), e.Command+" "+flags, nil
	for i := range e.Claims {
		e.Claims[i].Advisory = true
	}
}

// MakeLocal files a result of a paper under local/, so that its outputs cannot overwrite the paper's own.
func (e *Experiment) MakeLocal() {
	e.Base, e.Name = e.ID(), e.Paper.ID+"-"+e.Name
	e.Paper, e.Standing = LocalPaper(), Altered
}

// AdvisesOverRanges reports whether a study can judge the experiment's advice, which takes givens to vary.
func (e *Experiment) AdvisesOverRanges() bool { return e.Adviser != nil && len(e.Ranges) > 0 }

// IsUsersOwn reports whether a user wrote the claim in a file of their own, and did not inherit it from a paper.
func (e *Experiment) IsUsersOwn(c Claim) bool {
	return e.Standing == UsersFile && (e.Base == "" || !c.Advisory)
}

// Profile names the profile that the experiment runs under, or all of them if its points differ.
func (e *Experiment) Profile() string {
	var names []string
	for _, part := range e.Parts {
		for _, point := range part.Points {
			if !slices.Contains(names, point.Scenario.Profile) {
				names = append(names, point.Scenario.Profile)
			}
		}
	}
	return strings.Join(names, ", ")
}

// Setup says where a parameter, or the weakest parameter behind a claim, comes from.
type Setup string

// The set-ups, from the strongest to the weakest.
const (
	Stated     Setup = "stated"
	Assumed    Setup = "assumed"
	Calibrated Setup = "calibrated"
)

// Parameter is a value of the set-up with its origin.
type Parameter struct {
	Name    string
	Value   string // for display, with its unit
	Setup   Setup
	Reason  string   // the section that states it, or why it was chosen
	Affects []string // claims that depend on it; empty for all
	// Plausible lists the values that a study draws from, or says why there are none.
	Plausible string
}

// Part is one scenario swept over a grid. Measure names are unique across the parts of an experiment.
type Part struct {
	Name    string // empty for the experiment's own scenario
	Axes    []Axis
	Points  []Point // the whole grid, last axis fastest; one point if there is no axis
	Deriver Deriver // nil if the experiment derives no measure
	// StandIns has the levels and measures that are called after one variant, with the other that an override has put in its place.
	StandIns map[string]StandIn
}

// Axis is a swept parameter.
type Axis struct {
	Name    string
	Label   string // for a plot; by default the name
	Unit    string // of Level.Number; may be empty
	Numeric bool
	Levels  []Level
}

// Level is one value on an axis.
type Level struct {
	Key    string // as written; claims index by it
	Number float64
	Added  bool // by an override
}

// Point is one cell of a grid.
type Point struct {
	Levels   []int // an index into each axis
	Scenario *scenario.Scenario
	// Declared is a digest of the scenario as it is written, without its time series, which no claim can read.
	Declared [sha256.Size]byte
	// Skipped marks a point that nothing reads or draws. It is not run, and has no rows.
	Skipped bool
}

// KeysOf returns a point's Level.Key on each axis of the part.
func (p Part) KeysOf(point Point) []string {
	keys := make([]string, len(p.Axes))
	for i, a := range p.Axes {
		keys[i] = a.Levels[point.Levels[i]].Key
	}
	return keys
}

// Deriver computes the measures that are derived from others, with the arithmetic that the declaration gives.
type Deriver interface {
	// Derive fills in their readings among those of each run of a point. It is safe for concurrent use.
	Derive(point *Point, runs [][]result.Reading)
}

// Variation is the experiment again with something changed, to show a cause or another reading.
type Variation struct {
	Name    string
	Why     string
	Changes []string // path=value
	Parts   []Part
	// Evaluator sees the variation's parameters. If it is nil, the experiment's own will do.
	Evaluator Evaluator
}

// Runs reports whether the variation runs the part of that name. It takes the others from the experiment's own runs.
func (v Variation) Runs(part string) bool {
	return slices.ContainsFunc(v.Parts, func(p Part) bool { return p.Name == part })
}

// FitName is the variation that holds a paper's best fit.
const FitName = "fit"

// IsControl reports whether a variation exists as the control of some claim.
func (e *Experiment) IsControl(variation string) bool {
	return slices.ContainsFunc(e.Claims, func(c Claim) bool { return c.Control.Runs(variation) || c.Identical.Runs(variation) })
}

// Measures lists each measure that some point of the part has.
func (p Part) Measures() []scenario.Measure {
	var measures []scenario.Measure
	seen := map[string]bool{}
	for _, point := range p.Points {
		for _, m := range point.Scenario.Measures {
			if !seen[m.Name] {
				seen[m.Name], measures = true, append(measures, m)
			}
		}
	}
	return measures
}

// DataName returns the name under which a level or a measure is written out: that of the variant which made the data.
func (p Part) DataName(name string) string { return cmp.Or(p.StandIns[name].DataName, name) }

// StandIn is a variant that an override has put in the place of another.
type StandIn struct {
	Variant  string
	DataName string // the variant's name, or a longer one if another level or measure has that
}

// Keys lists the axis's levels as written.
func (a Axis) Keys() []string {
	keys := make([]string, len(a.Levels))
	for i, level := range a.Levels {
		keys[i] = level.Key
	}
	return keys
}
