package sensitivity

import (
	"fmt"
	"maps"
	"slices"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/model/experiment"
)

const (
	// leastSupport is by how much the share of draws with a supported value must exceed that without it.
	leastSupport = 0.25
	// shareSlack lets a bound such as 13/21 be met exactly, although CUE and Go round it differently.
	shareSlack = 1e-9
)

// Contradictions lists the ways in which the study does not bear out a finding on a paper.
func (s *Study) Contradictions(paper string, f experiment.Finding) []string {
	if len(f.Rests)+len(f.Robust)+len(f.Depends)+len(f.OutOfReach) == 0 {
		return []string{"it is tied to no claim"}
	}
	var all []string
	for _, count := range f.Rests {
		for _, name := range count.Claims {
			if wrong := s.checkCount(paper, name, count); wrong != "" {
				all = append(all, name+" "+wrong)
			}
		}
	}
	classed := map[Class][]string{Robust: f.Robust, Depends: f.Depends, OutOfReach: f.OutOfReach}
	for _, class := range slices.Sorted(maps.Keys(classed)) {
		for _, name := range classed[class] {
			if wrong := s.checkClass(paper+"/"+name, class, f); wrong != "" {
				all = append(all, name+" "+wrong)
			}
		}
	}
	return all
}

func (s *Study) checkClass(id string, class Class, f experiment.Finding) string {
	switch c, found := s.Claim(id); {
	case !found:
		return "is not in the study"
	case c.Class != class:
		return c.Share().Text()
	case c.Class != Depends:
		return ""
	case len(f.DecidedBy) > 0 && !slices.Contains(f.DecidedBy, c.DecidedBy):
		return "is decided by " + c.DecidedBy
	case c.Holds < f.AtLeast || f.AtMost > 0 && c.Holds > f.AtMost:
		return c.Share().Text()
	}
	return ""
}

func (s *Study) checkCount(paper, name string, count experiment.Count) string {
	if _, found := s.Claim(paper + "/" + name); !found {
		return "is not in the study"
	}
	counted := s.Count(paper, name, count)
	if counted.Draws == 0 {
		return "has no such draws"
	}
	share := fraction(counted)
	if share < count.AtLeast-shareSlack || count.AtMost != nil && share > *count.AtMost+shareSlack {
		return fmt.Sprintf("counts %s draws", counted.Count())
	}
	return ""
}

func fraction(s scorecard.Share) float64 { return float64(s.Inside) / float64(s.Draws) }

// Count counts the stored draws of one of a paper's claims, named RESULT/CLAIM, as a finding asks.
// Draws that lack what it asks about are left out.
func (s *Study) Count(paper, name string, count experiment.Count) (counted scorecard.Share) {
	var divisors []Row
	if count.Over != "" {
		divisors = s.rowsOf(paper + "/" + count.Over)
	}
	for draw, row := range s.rowsOf(paper + "/" + name) {
		if !row.has(count.Where) || count.Identical && row["identical_inside"] == "" || count.Over != "" && draw >= len(divisors) {
			continue
		}
		value, inside := row.value(count.Identical)
		if count.Over != "" {
			divisor, _ := divisors[draw].value(count.Identical)
			value /= divisor
		}
		if count.Above != nil {
			inside = value > *count.Above
		}
		counted.Draws++
		if inside {
			counted.Inside++
		}
	}
	return counted
}

// has reports whether each of some givens has one of the listed values in the row's draw.
func (r Row) has(where map[string][]string) bool {
	for name, values := range where {
		if !slices.ContainsFunc(values, func(value string) bool { return asText(value) == r[givenPrefix+name] }) {
			return false
		}
	}
	return true
}

// Supported counts the draws in which all the claims of a support hold: among those with its values, and among the others.
// It reports whether the first share is clearly the larger.
func (s *Study) Supported(paper string, support experiment.Support) (with, without scorecard.Share, supported bool) {
	var claims [][]Row
	for _, name := range support.Claims {
		rows := s.rowsOf(paper + "/" + name)
		if _, found := s.Claim(paper + "/" + name); !found || len(claims) > 0 && len(rows) != len(claims[0]) {
			return with, without, false
		}
		claims = append(claims, rows)
	}
	for draw := 0; len(claims) > 0 && draw < len(claims[0]); draw++ {
		// A paper's results share the value of a given in a draw, but not each result has every given.
		givens, allHold := Row{}, true
		for _, rows := range claims {
			maps.Copy(givens, rows[draw])
			allHold = allHold && rows[draw]["inside"] == "true"
		}
		side := &without
		if givens.has(support.Where) {
			side = &with
		}
		side.Draws++
		if allHold {
			side.Inside++
		}
	}
	return with, without, fraction(with) >= fraction(without)+leastSupport
}
