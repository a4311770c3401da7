package sensitivity

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/model/experiment"
)

const (
	mostChanges = 3
	// leastResults is how many of a paper's results must have a parameter for it to be paper-wide.
	leastResults = 3
)

// Search looks for a paper's best fit. Running every set of changes would take days, so the draws
// rank the single changes, and the most promising are combined one by one on a single seed.
type Search struct {
	Paper []*experiment.Experiment // all that were named, with or without claims
	Draws []*Draws                 // of those with claims
	Width int                      // how many single changes go on from the draws
	// Known is a fit that was found before, if any. It competes for the fit to all results, but never
	// for a fit with one left out, since it was chosen with all of them in sight.
	Known []experiment.Change
	Try   func([]Redraw) ([]Outcome, error)

	inside map[string]int  // how many claims hold, for each result and set-up that has run
	tried  map[string]bool // sets of changes
}

// fit is a set of changes, in the order of their names.
type fit []experiment.Change

func (f fit) with(c experiment.Change) fit {
	return slices.SortedFunc(slices.Values(append(f[:len(f):len(f)], c)), func(a, b experiment.Change) int { return cmp.Compare(a.Name, b.Name) })
}

// Run finds the fit to all results, and for each result the fit to the others: the whole search again,
// so that nothing about a result helps to choose the fit that it is judged under.
func (s *Search) Run() (Paper, error) {
	s.inside, s.tried = map[string]int{}, map[string]bool{}
	changes, data := s.paperWide()
	p := Paper{ID: s.Paper[0].Paper.ID, Fit: map[string]json.RawMessage{}, Wide: []string{}}
	for _, c := range changes {
		if !slices.Contains(p.Wide, c.Name) {
			p.Wide = append(p.Wide, c.Name)
		}
	}
	best, err := s.bestFor(s.Draws, changes)
	if known := s.knownAmong(changes); err == nil && len(known) > 0 {
		best, err = s.most(s.Draws, fewestFirst(known, best), declaredSeeds)
	}
	if err != nil {
		return p, err
	}
	for _, c := range best {
		p.Fit[c.Name] = data[c]
	}
	counts, err := s.count(s.Draws, []fit{nil, best}, declaredSeeds)
	if err != nil {
		return p, err
	}
	p.Scored, p.Inside = counts[0], counts[1]
	for i, d := range s.Draws {
		others, err := s.bestFor(slices.Delete(slices.Clone(s.Draws), i, i+1), changes)
		if err == nil {
			counts, err = s.count([]*Draws{d}, []fit{others}, declaredSeeds)
		}
		if err != nil {
			return p, err
		}
		p.LeftOut += counts[0]
		p.Claims += len(d.Experiment.Claims)
	}
	p.Tried = len(s.tried)
	return p, nil
}

// knownAmong returns those changes of the known fit that the search could make too.
func (s *Search) knownAmong(changes []experiment.Change) (known fit) {
	for _, c := range s.Known {
		if slices.Contains(changes, c) {
			known = known.with(c)
		}
	}
	return known
}

func fewestFirst(fits ...fit) []fit {
	return slices.SortedStableFunc(slices.Values(fits), func(a, b fit) int { return cmp.Compare(len(a), len(b)) })
}

// paperWide lists the values of the paper-wide parameters: each choice, or the ends and the middle of an interval.
func (s *Search) paperWide() ([]experiment.Change, map[experiment.Change]json.RawMessage) {
	results := map[string]int{}
	data := map[experiment.Change]json.RawMessage{}
	for _, e := range s.Paper {
		for _, r := range e.Ranges {
			results[r.Key]++
			if results[r.Key] != leastResults {
				continue
			}
			values := []experiment.Value{r.At(0), r.At(0.5), r.At(1)}
			for i, text := range r.Choices {
				values = append(values, experiment.Value{Text: text, Choice: i})
			}
			for _, v := range values {
				data[experiment.Change{Name: r.Name, Value: v.Text}] = r.JSON(v)
			}
		}
	}
	return slices.SortedFunc(maps.Keys(data), func(a, b experiment.Change) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Value, b.Value))
	}), data
}

// bestFor returns the fit to some results. Ties go to fewer changes, and a fit must gain at the declared seeds too.
func (s *Search) bestFor(results []*Draws, changes []experiment.Change) (fit, error) {
	// Where all draws agree on every claim, no plausible value is likely to move one.
	movable := slices.DeleteFunc(slices.Clone(results), (*Draws).unanimous)
	shortlist := promising(movable, changes, s.Width)
	path := []fit{nil}
	for len(path) <= mostChanges {
		var next []fit
		last := path[len(path)-1]
		for _, c := range shortlist {
			if !slices.ContainsFunc(last, func(made experiment.Change) bool { return made.Name == c.Name }) {
				next = append(next, last.with(c))
			}
		}
		if len(next) == 0 {
			break
		}
		step, err := s.most(movable, next, firstSeed)
		if err != nil {
			return nil, err
		}
		path = append(path, step)
	}
	best, err := s.most(movable, path, firstSeed)
	if err != nil || best == nil {
		return nil, err
	}
	return s.most(results, []fit{nil, best}, declaredSeeds)
}

// most returns the first of the fits that bring most claims inside.
func (s *Search) most(results []*Draws, fits []fit, seeds func(*experiment.Experiment) int) (fit, error) {
	counts, err := s.count(results, fits, seeds)
	if err != nil {
		return nil, err
	}
	return fits[slices.Index(counts, slices.Max(counts))], nil
}

func firstSeed(*experiment.Experiment) int       { return 1 }
func declaredSeeds(e *experiment.Experiment) int { return e.Seeds }

// count returns how many claims of the results lie inside under each fit. It runs no set-up twice.
func (s *Search) count(results []*Draws, fits []fit, seeds func(*experiment.Experiment) int) ([]int, error) {
	counts := make([]int, len(fits))
	for i, f := range fits {
		s.tried[fmt.Sprint(f)] = true
		var keys, pendingKeys []string
		var pending []Redraw
		for _, d := range results {
			t := Redraw{Experiment: d.Experiment, Values: experiment.Changed(d.Experiment.Ranges, f), Seeds: seeds(d.Experiment), ClaimsOnly: true}
			key := fmt.Sprint(d.Experiment.ID(), t.Values, t.Seeds)
			if _, known := s.inside[key]; !known {
				pending, pendingKeys = append(pending, t), append(pendingKeys, key)
			}
			keys = append(keys, key)
		}
		if len(pending) > 0 {
			outcomes, err := s.Try(pending)
			if err != nil {
				return nil, err
			}
			for k, t := range pending {
				s.inside[pendingKeys[k]] = countInside(t.Experiment.Claims, outcomes[k].Claims)
			}
		}
		for _, key := range keys {
			counts[i] += s.inside[key]
		}
	}
	return counts, nil
}

func countInside(claims []experiment.Claim, values []float64) (n int) {
	for i, c := range claims {
		if c.Holds(values[i]) {
			n++
		}
	}
	return n
}

// FitText lists the fit's changes, as --set takes them.
func (p Paper) FitText() []string {
	var changes []string
	for name, value := range p.Fit {
		changes = append(changes, name+"="+plainJSON(value))
	}
	slices.Sort(changes)
	return changes
}

func plainJSON(value json.RawMessage) string {
	var text string
	if json.Unmarshal(value, &text) == nil {
		return text
	}
	var compact bytes.Buffer
	_ = json.Compact(&compact, value) // it was read or made as JSON
	return compact.String()
}

// DeclaredAs reports whether the changes, in a paper with these ranges, are this fit.
func (p Paper) DeclaredAs(changes []experiment.Change, ranges []experiment.Range) bool {
	declared := Paper{Fit: map[string]json.RawMessage{}}
	for _, c := range changes {
		declared.Fit[c.Name] = nil
		for _, r := range ranges {
			if v, ok := r.Admits(c.Value); ok && r.Name == c.Name {
				declared.Fit[c.Name] = r.JSON(v)
			}
		}
	}
	return slices.Equal(declared.FitText(), p.FitText())
}

// Gains reports whether the fit beats the scored set-up on the results that were left out of it. Only then is it worth showing.
func (p Paper) Gains() bool { return len(p.Fit) > 0 && p.LeftOut > p.Scored }

// FitSummary says in a sentence or two what the search found.
func (p Paper) FitSummary() string {
	if !p.Gains() {
		return fmt.Sprintf("No change that was tried beats the scored set-up’s %d of %d claims on figures left out of the search.", p.Scored, p.Claims)
	}
	return fmt.Sprintf("The best set-up known has %s. It was found by looking, and is not scored. It reproduces %d of the %d claims, "+
		"and the scored set-up %d. If each figure is judged under a fit made without it, %d are reproduced.",
		strings.Join(p.FitText(), " and "), p.Inside, p.Claims, p.Scored, p.LeftOut)
}
