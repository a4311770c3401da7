// Package compare says which measures differ beyond chance between two sets of stored results.
package compare

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/paired"
	"github.com/westbench/westbench/internal/assess/table"
)

// Results are the single numbers of an output folder, by the ID of their result.
type Results map[string]*table.Stored

// Comparison is what two sets of results have in common, and what they do not.
type Comparison struct {
	Pairs int // of runs, with the same result, point and seed
	Tests int // that the intervals allow for
	// Differences has each measure at each point where any pair of runs differs, beyond chance or not.
	Differences []Difference
	// OnlyOld and OnlyNew name the results, measures and runs that the other side lacks.
	OnlyOld, OnlyNew []string
	// NotCompared names the results that both sides have, but with only series, distributions or values for each flow.
	NotCompared []string
	// OneSeed names the results that differ and have only one seed. Every difference in them counts as a change.
	OneSeed []string
}

// Difference is how one measure differs at one point.
type Difference struct {
	Result  string
	Measure table.StoredMeasure
	Point   []table.Coordinate
	Kind    Kind

	Old, New  float64 // means over the seeds
	Low, High float64 // bound New − Old; infinite if nothing does
	Seeds     int
	Changed   bool // beyond chance
}

// Kind says what a Difference is of.
type Kind string

// The kinds of difference.
const (
	// AtPoint is of the measure at one point.
	AtPoint Kind = "point"
	// OverSweep is of the measure's mean over all the levels of the numeric axes, which Point then leaves out.
	// It finds a shift that is too small to show at any one point.
	OverSweep Kind = "sweep"
	// InPresence is of the share of seeds, from 0 to 1, in which the measure has a value, as when transfers no longer finish.
	InPresence Kind = "presence"
)

// Changes returns the differences that are beyond chance.
func (c *Comparison) Changes() []Difference {
	return slices.DeleteFunc(slices.Clone(c.Differences), func(d Difference) bool { return !d.Changed })
}

// Largest returns at most n of the differences, in their order. It prefers changes to differences within chance.
// Among those it takes each measure's largest in turn, so that one measure cannot crowd out the others.
func Largest(all []Difference, n int) []Difference {
	type ranked struct {
		index int
		size  float64 // from 0 to 1
		tier  int     // 0 for a change, else 1
		turn  int     // how many larger ones its measure has
	}
	order := make([]ranked, len(all))
	for i, d := range all {
		order[i] = ranked{index: i, size: math.Abs(d.New-d.Old) / (math.Abs(d.New) + math.Abs(d.Old))}
		if !d.Changed {
			order[i].tier = 1
		}
	}
	byRank := func(a, b ranked) int { return cmp.Or(a.tier-b.tier, a.turn-b.turn, cmp.Compare(b.size, a.size)) }
	slices.SortStableFunc(order, byRank)
	turns := map[string]int{}
	for i, r := range order {
		order[i].turn = turns[all[r.index].Title()]
		turns[all[r.index].Title()]++
	}
	slices.SortStableFunc(order, byRank)
	order = order[:min(n, len(order))]
	slices.SortFunc(order, func(a, b ranked) int { return a.index - b.index })
	largest := make([]Difference, len(order))
	for i, r := range order {
		largest[i] = all[r.index]
	}
	return largest
}

// pointKey is the same whatever the order of a file's columns.
func pointKey(point []table.Coordinate) string {
	sorted := slices.SortedFunc(slices.Values(point), func(a, b table.Coordinate) int { return strings.Compare(a.Column, b.Column) })
	return fmt.Sprint(sorted)
}

// Of pairs the runs of two sets of results, and tests each measure at each point.
func Of(before, after Results) *Comparison {
	c := &Comparison{}
	var tests []test
	partnered := map[string]bool{}
	for _, id := range slices.Sorted(maps.Keys(before)) {
		partner := partnerOf(id, before, after)
		partnered[partner] = true
		switch {
		case partner == "":
			c.OnlyOld = append(c.OnlyOld, id)
		case len(before[id].Runs)+len(after[partner].Runs) == 0:
			c.NotCompared = append(c.NotCompared, partner)
		default:
			tests = append(tests, c.testsOf(side{id, before[id]}, side{partner, after[partner]})...)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(after)) {
		if !partnered[id] {
			c.OnlyNew = append(c.OnlyNew, id)
		}
	}
	c.Tests = len(tests)
	shown := map[string]bool{} // the sweeps in which some point has changed
	for _, t := range tests {
		d := t.decide(len(tests))
		if d.Kind == OverSweep && shown[t.sweep] {
			continue
		}
		shown[t.sweep] = shown[t.sweep] || d.Changed
		c.Differences = append(c.Differences, d)
	}
	return c
}

// test is a Difference that waits to know how many others there are.
type test struct {
	Difference
	pairs   paired.Difference
	sweep   string // identifies the result, the measure, and the point's levels that are not numeric
	certain bool   // chance is no explanation
}

func (t test) decide(tests int) Difference {
	d := t.Difference
	d.Old, d.New, d.Seeds = t.pairs.Old, t.pairs.New, t.pairs.Pairs
	d.Low, d.High = t.pairs.Interval(tests)
	if t.certain {
		d.Low, d.High = d.New-d.Old, d.New-d.Old
	}
	d.Changed = d.Low > 0 || d.High < 0
	return d
}

// testsOf returns the tests of one result, each sweep's after those of its points.
func (c *Comparison) testsOf(before, after side) []test {
	sweeps := c.pair(before, after)
	oneSeed := before.hasOneSeed() || after.hasOneSeed()
	var tests []test
	for i, m := range before.Measures {
		j := slices.Index(after.Measures, m)
		if j < 0 {
			c.OnlyOld = append(c.OnlyOld, before.id+": the measure "+m.Name)
			continue
		}
		var ofMeasure []test
		for _, s := range sweeps {
			pattern := test{Difference: Difference{Result: after.id, Measure: m}, sweep: fmt.Sprint(after.id, m, s.levels), certain: oneSeed}
			ofMeasure = append(ofMeasure, s.tests(pattern, columns{i, j})...)
		}
		slices.SortStableFunc(ofMeasure, func(a, b test) int { return strings.Compare(a.Title(), b.Title()) }) // presence apart
		tests = append(tests, ofMeasure...)
	}
	for _, m := range after.Measures {
		if !slices.Contains(before.Measures, m) {
			c.OnlyNew = append(c.OnlyNew, after.id+": the measure "+m.Name)
		}
	}
	if oneSeed && len(tests) > 0 {
		c.OneSeed = append(c.OneSeed, after.id)
	}
	// If values come and go only under all seeds at once, nothing suggests that chance decides it, however few the seeds.
	comesByChance := func(t test) bool { return t.Kind == InPresence && math.Abs(t.pairs.New-t.pairs.Old) < 1 }
	if !slices.ContainsFunc(tests, comesByChance) {
		for i := range tests {
			tests[i].certain = tests[i].certain || tests[i].Kind == InPresence
		}
	}
	return tests
}

// tests returns a test, made from the pattern, wherever some pair differs in a measure.
func (s *sweep) tests(pattern test, measure columns) []test {
	var tests []test
	add := func(kind Kind, at []table.Coordinate, pairs paired.Difference) {
		if pairs.Moved {
			t := pattern
			t.Kind, t.Point, t.pairs = kind, at, pairs
			tests = append(tests, t)
		}
	}
	for _, p := range s.points {
		if len(p.pairs) > 1 || pattern.certain {
			before, after := p.values(measure)
			add(AtPoint, p.at, paired.Of(before, after))
			add(InPresence, p.at, paired.Of(presence(before), presence(after)))
		}
	}
	if len(s.points) > 1 && !pattern.certain {
		add(OverSweep, s.levels, s.meanDifference(measure))
	}
	return tests
}

// meanDifference pairs each seed's mean over the points. Points that share a seed share their random numbers,
// so the seeds are the independent units, and not the runs.
func (s *sweep) meanDifference(measure columns) paired.Difference {
	type sums struct{ before, after, count float64 }
	bySeed, most := map[int]sums{}, 0.0
	for _, p := range s.points {
		before, after := p.values(measure)
		for k, pair := range p.pairs {
			if !math.IsNaN(before[k] + after[k]) {
				so := bySeed[pair.before.Seed]
				bySeed[pair.before.Seed] = sums{so.before + before[k], so.after + after[k], so.count + 1}
				most = max(most, so.count+1)
			}
		}
	}
	// The division comes last, so that paired still sees sums of counts as whole numbers.
	var before, after []float64
	for _, seed := range slices.Sorted(maps.Keys(bySeed)) {
		total := bySeed[seed]
		before, after = append(before, total.before*(most/total.count)), append(after, total.after*(most/total.count))
	}
	return paired.Of(before, after).Over(most)
}

// presence gives 1 for each value, and 0 for each NaN.
func presence(values []float64) []float64 {
	present := make([]float64, len(values))
	for i, v := range values {
		if !math.IsNaN(v) {
			present[i] = 1
		}
	}
	return present
}
