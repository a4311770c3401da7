package report

import (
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
		if !slices.Contains(ids, id) && study.HasClaimsOf(id) {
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

// overview is the table that opens the report: each paper's claims by verdict and by how often they hold.
type overview struct {
	Rows    []overviewRow // the built-in papers
	Total   overviewRow   // their sum
	Apart   []overviewRow // the user's papers
	Draws   string        // such as "64" or "8 to 64"; empty if no claim in the table has a share
	Picture string        // of all claims; empty without a study
}

type overviewRow struct {
	ID, Name string
	scorecard.Tally
	ByBand  map[scorecard.Band]int
	Fragile int // claims that are reproduced, but fail on most set-ups
}

// Bands lists the columns of the shares, or none if no claim has one.
func (o overview) Bands() []scorecard.Band {
	if o.Draws == "" {
		return nil
	}
	return scorecard.Bands()
}

func newOverview(v view, study *sensitivity.Study) overview {
	var o overview
	var published []scorecard.Claim
	var draws []int
	for _, p := range v.Papers {
		var claims []scorecard.Claim
		own := false
		for _, r := range p.Results {
			own = own || r.Own
			for _, c := range r.Claims {
				if r.Scored() && !c.Advisory {
					claims = append(claims, c.Claim)
				}
			}
		}
		switch {
		case len(claims) == 0:
		case own:
			o.Apart = append(o.Apart, newOverviewRow(p.ID, p.Name, claims))
		default:
			o.Rows, published = append(o.Rows, newOverviewRow(p.ID, p.Name, claims)), append(published, claims...)
		}
		for _, c := range claims {
			if c.Share != nil {
				draws = append(draws, c.Share.Draws)
			}
		}
	}
	o.Total = newOverviewRow("", "All", published)
	if len(draws) > 0 {
		o.Draws = strings.Join(slices.Compact([]string{fmt.Sprint(slices.Min(draws)), fmt.Sprint(slices.Max(draws))}), " to ")
	}
	if len(study.Claims) > 0 {
		o.Picture = OverviewFigure
	}
	return o
}

func newOverviewRow(id, name string, claims []scorecard.Claim) overviewRow {
	row := overviewRow{ID: id, Name: name, ByBand: map[scorecard.Band]int{}, Fragile: countFragile(claims)}
	row.Add(claims...)
	for _, c := range claims {
		if c.Share != nil {
			row.ByBand[c.Share.Band()]++
		}
	}
	return row
}

// notice says what the report lacks for want of a study, or nothing.
func notice(v view, hasStudy bool, stale []string) string {
	missing, lacksFindings := 0, false
	for _, p := range v.Papers {
		lacksFindings = lacksFindings || p.needStudy
		for _, r := range p.Results {
			for _, c := range r.Claims {
				if c.Share == nil && r.Platform == "" { // no study runs on a kernel
					missing++
				}
			}
		}
	}
	const remedy = " “westbench sensitivity” says how far each verdict depends on what was assumed."
	switch {
	case len(stale) > 0:
		const mostNamed = 5
		named := strings.Join(stale[:min(len(stale), mostNamed)], ", ")
		if len(stale) > mostNamed {
			named += fmt.Sprintf(" and %d more", len(stale)-mostNamed)
		}
		return "The sensitivity study is stale for " + named + ", whose declarations or code have changed, and is left out there. “westbench sensitivity” renews it."
	case missing > 0 && !hasStudy && missing == v.All.Claims:
		return "There is no sensitivity study here, so each verdict is that of one set-up." + remedy
	case missing > 0:
		return fmt.Sprintf("The sensitivity study lacks %d of the claims.", missing) + remedy
	case lacksFindings:
		return "The papers’ findings are left out, since this folder lacks the study’s draws. The project’s own results/ folder has both."
	}
	return ""
}
