package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
)

// Figures of a study, relative to the output folder.
const (
	StudyFigures   = "figures/sensitivity/"
	OverviewFigure = StudyFigures + "all-claims.svg"
)

// MapFigure returns the path of a paper's map of claims against parameters.
func MapFigure(paper string) string { return StudyFigures + "map-" + paper + ".svg" }

// StudiedPapers lists the papers that have claims in the study, in the scorecard's order.
func StudiedPapers(card *scorecard.Scorecard, study *sensitivity.Study) []string {
	var ids []string
	add := func(id string) {
		if !slices.Contains(ids, id) && study.Tally(id) != (sensitivity.Tally{}) {
			ids = append(ids, id)
		}
	}
	for _, e := range card.Experiments {
		add(e.PaperID())
	}
	for _, c := range study.Claims {
		add(c.PaperID())
	}
	return ids
}

// StandsApart reports whether a paper stays out of the study's totals and overview, as a user's does beside built-in ones.
func StandsApart(study *sensitivity.Study, paper string) bool {
	return slices.ContainsFunc(study.Claims, func(c sensitivity.Claim) bool { return c.Own && c.PaperID() == paper }) &&
		slices.ContainsFunc(study.Claims, func(c sensitivity.Claim) bool { return !c.Own })
}

// studyView is the part of a study that fits the scorecard.
type studyView struct {
	current *sensitivity.Study
	Notice  string // what is missing or stale
	Draws   string // such as 64, or "8 to 64"
	Rows    []studyRow
	Total   studyRow
	Apart   []studyRow // not in the total
}

// studyRow is one paper in the opening table.
type studyRow struct {
	ID, Name string
	sensitivity.Tally
	Score scorecard.Tally // of the studied claims
	Fit   *int            // claims inside, with each result left out of its own fit
}

// Claims counts the studied claims.
func (r studyRow) Claims() int { return r.Robust + r.Depends + r.OutOfReach }

// Overview returns the path of the picture of all claims.
func (studyView) Overview() string { return OverviewFigure }

func newStudyView(card *scorecard.Scorecard, study *sensitivity.Study) studyView {
	current, stale := cmp.Or(study, &sensitivity.Study{}).Current(card.Fingerprints())
	v := studyView{current: current, Total: studyRow{Name: "All", Fit: new(0)}}
	for _, id := range StudiedPapers(card, current) {
		row := studyRow{ID: id, Name: cmp.Or(card.Paper(id).Short, id), Tally: current.Tally(id)}
		apart := StandsApart(current, id)
		for _, c := range card.Claims {
			if studied, found := current.Claim(c.ID); found && studied.PaperID() == id {
				row.Score.Add(c)
				if !apart {
					v.Total.Score.Add(c)
				}
			}
		}
		if fit, found := current.Paper(id); found && fit.Claims == row.Claims() {
			row.Fit = &fit.LeftOut
		}
		if apart {
			v.Apart = append(v.Apart, row)
			continue
		}
		v.Total.Robust += row.Robust
		v.Total.Depends += row.Depends
		v.Total.OutOfReach += row.OutOfReach
		if row.Fit == nil || v.Total.Fit == nil {
			v.Total.Fit = nil
		} else {
			*v.Total.Fit += *row.Fit
		}
		v.Rows = append(v.Rows, row)
	}
	var draws []int
	for _, c := range current.Claims {
		if !slices.ContainsFunc(v.Apart, func(r studyRow) bool { return r.ID == c.PaperID() }) {
			draws = append(draws, c.Draws)
		}
	}
	if len(draws) > 0 {
		v.Draws = strings.Join(slices.Compact([]string{fmt.Sprint(slices.Min(draws)), fmt.Sprint(slices.Max(draws))}), " to ")
	}
	v.Notice = notice(card, study, current, stale)
	return v
}

func notice(card *scorecard.Scorecard, study, current *sensitivity.Study, stale []string) string {
	missing := 0
	for _, c := range card.Claims {
		if _, found := current.Claim(c.ID); !found {
			missing++
		}
	}
	const remedy = " “westbench sensitivity” says how far each verdict hangs on what was assumed."
	switch {
	case len(stale) > 0:
		named := strings.Join(stale[:min(len(stale), 5)], ", ")
		if len(stale) > 5 {
			named += fmt.Sprintf(" and %d more", len(stale)-5)
		}
		return "The sensitivity study is stale for " + named + ", whose declarations have changed, and is left out there. “westbench sensitivity” renews it."
	case missing > 0 && study == nil:
		return "There is no sensitivity study here, so each verdict is that of one set-up." + remedy
	case missing > 0:
		return fmt.Sprintf("The sensitivity study lacks %d of the claims.", missing) + remedy
	}
	return ""
}

// studiedPaper is what the study says of one paper.
type studiedPaper struct {
	Findings []string // those that fit the study
	Withheld int      // those that do not
	Map      string
	Fit      *sensitivity.Paper
}

func (v studyView) paper(card *scorecard.Scorecard, id string) studiedPaper {
	var p studiedPaper
	if v.current.Tally(id) == (sensitivity.Tally{}) {
		return p
	}
	p.Map = MapFigure(id)
	for _, finding := range card.Paper(id).Findings {
		if len(v.current.Contradictions(id, finding)) == 0 {
			p.Findings = append(p.Findings, finding.Says)
		} else {
			p.Withheld++
		}
	}
	if fit, found := v.current.Paper(id); found {
		p.Fit = &fit
	}
	return p
}

// FitText puts the paper's best fit in words.
func (p studiedPaper) FitText() string {
	switch f := p.Fit; {
	case f == nil || len(f.Wide) == 0:
		return ""
	case len(f.Fit) == 0:
		return fmt.Sprintf("No change that was tried brings more than the scored set-up’s %d of %d claims inside.", f.Scored, f.Claims)
	default:
		return fmt.Sprintf("Best fit, found by looking and not scored: %s. It brings %d of %d claims inside, against %d as scored; "+
			"with each result left out of its own fit, %d.", strings.Join(f.FitText(), ", "), f.Inside, f.Claims, f.Scored, f.LeftOut)
	}
}

// Holds says in how many draws a studied claim holds.
func (c claim) Holds() string {
	s := c.Studied
	if s.Holds == 0 {
		return fmt.Sprintf("in none of %d draws", s.Draws)
	}
	return fmt.Sprintf("in %.0f of %d draws", s.Holds*float64(s.Draws), s.Draws)
}

// Class is a studied claim's class, in words.
func (c claim) Class() string { return strings.ReplaceAll(string(c.Studied.Class), "-", " ") }

// Decided says what decides a claim that depends, and for one out of reach, what else brings it inside.
func (c claim) Decided() string {
	s := c.Studied
	switch {
	case s == nil || s.Class == sensitivity.Robust:
		return ""
	case s.Class == sensitivity.OutOfReach:
		var inside []string
		if c.Verdict == scorecard.Reproduced {
			inside = append(inside, "the scored set-up")
		}
		for _, v := range c.Variations {
			if v.Inside {
				inside = append(inside, "the variation “"+v.Name+"”")
			}
		}
		if len(inside) == 0 {
			return ""
		}
		return "It holds in no draw, but lies inside under " + strings.Join(inside, " and ") + "."
	case s.DecidedBy == sensitivity.Chance:
		return "Chance decides: no setting stands out from the seeds’ noise."
	}
	var settings []string
	for _, setting := range s.Settings {
		settings = append(settings, fmt.Sprintf("%d of %d at %s", setting.Inside, setting.Draws, setting.Value))
	}
	decider := s.DecidedBy
	if s.With != "" {
		decider += ", together with " + s.With
	}
	return "Decided by " + decider + ": it holds in " + strings.Join(settings, "; ") + "."
}
