// Package sensitivity asks how far each verdict hangs on what a paper left out. docs/method.md has the method.
package sensitivity

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
)

// Format is the version of the stored form.
const Format = 1

// Study is the stored outcome, as in results/sensitivity.json.
type Study struct {
	Format  int      `json:"format"`
	Claims  []Claim  `json:"claims"`
	Papers  []Paper  `json:"papers"` // those for which a fit was sought
	Results []Result `json:"results"`
	Advice  []Column `json:"advice,omitempty"`
	// Rows holds each claim's draws, which are stored beside the rest as CSV.
	Rows []Row `json:"-"`
}

// Class says whether a claim holds in nearly all draws, in some or in none. It is stored, and says for which
// claims the deciding given is sought; readers are shown the finer scorecard.Band.
type Class string

// The classes.
const (
	Robust     Class = "robust"
	Depends    Class = "depends"
	OutOfReach Class = "out-of-reach"
)

// robustShare is the least share of draws in which a robust claim holds.
const robustShare = 0.9

// Chance decides a claim when no given stands out from the seeds' noise.
const Chance = "chance"

// Claim is what the draws made of one claim.
type Claim struct {
	ID    string      `json:"id"` // PAPER/RESULT/NAME
	Draws int         `json:"draws"`
	Holds float64     `json:"holds"` // share of the draws
	Range *[2]float64 `json:"range"` // 5th and 95th percentile; null if no draw has a value
	Class Class       `json:"class"`
	Own   bool        `json:"own,omitempty"` // of a user's file or paper
	// Identical is nil unless the claim declares that control.
	Identical *Identical `json:"identical,omitempty"`

	// The rest is for claims that depend.
	DecidedBy string             `json:"decidedBy,omitempty"`
	With      string             `json:"with,omitempty"`      // a second given that stands out beside the first
	Settings  []Setting          `json:"settings,omitempty"`  // of the deciding given
	Explained map[string]float64 `json:"explained,omitempty"` // share of the variance, by given; small ones are left out

	Curve string `json:"curve,omitempty"` // its specification curve, relative to the output folder
}

// Identical is what the same draws made of a claim with the baseline on both sides.
type Identical struct {
	Holds float64 `json:"holds"` // share of the draws
	Alike bool    `json:"alike"` // that share and the claim's differ by no more than chance
}

// Share returns the claim's shares as counts of draws.
func (c Claim) Share() scorecard.Share {
	count := func(share float64) int { return int(math.Round(share * float64(c.Draws))) }
	s := scorecard.Share{Inside: count(c.Holds), Draws: c.Draws}
	if c.Identical != nil {
		s.Identical, s.Alike = new(count(c.Identical.Holds)), c.Identical.Alike
	}
	return s
}

// Setting is one value of a given, or a stretch of its interval, with the draws that had it.
type Setting struct {
	Value  string `json:"value"`
	Draws  int    `json:"draws"`
	Inside int    `json:"inside"`
}

// Paper is a paper's best fit.
type Paper struct {
	ID      string                     `json:"id"`
	Fit     map[string]json.RawMessage `json:"fit"`
	Inside  int                        `json:"inside"`  // claims, under the fit
	LeftOut int                        `json:"leftOut"` // the same, with each result under the fit to the others
	Scored  int                        `json:"scored"`  // the same, in the scored set-up
	Claims  int                        `json:"claims"`
	Tried   int                        `json:"tried"`     // set-ups that the search ran
	Wide    []string                   `json:"paperWide"` // the givens that it could change
	// Basis holds the fingerprint of each result that the fit rests on, by ID.
	Basis map[string]string `json:"basis"`
}

// Result is an experiment that was studied.
type Result struct {
	ID          string `json:"id"`
	Fingerprint string `json:"fingerprint"`
}

// ResultID returns PAPER/RESULT.
func (c Claim) ResultID() string { return resultOf(c.ID) }

func resultOf(claim string) string {
	parts := strings.SplitN(claim, "/", 3)
	return strings.Join(parts[:min(len(parts), 2)], "/")
}

// PaperID returns the part of the ID that names the paper.
func (c Claim) PaperID() string {
	paper, _, _ := strings.Cut(c.ID, "/")
	return paper
}

// Claim finds a claim by its ID. The study may be nil.
func (s *Study) Claim(id string) (Claim, bool) {
	if s != nil {
		if i := slices.IndexFunc(s.Claims, func(c Claim) bool { return c.ID == id }); i >= 0 {
			return s.Claims[i], true
		}
	}
	return Claim{}, false
}

// Paper finds a paper by its ID. The study may be nil.
func (s *Study) Paper(id string) (Paper, bool) {
	if s != nil {
		if i := slices.IndexFunc(s.Papers, func(p Paper) bool { return p.ID == id }); i >= 0 {
			return s.Papers[i], true
		}
	}
	return Paper{}, false
}

// DrawsOf returns how many stored draws a result has, or 0 if the study lacks it.
func (s *Study) DrawsOf(result string) int {
	if i := slices.IndexFunc(s.Claims, func(c Claim) bool { return c.ResultID() == result }); i >= 0 {
		return len(s.rowsOf(s.Claims[i].ID))
	}
	if i := slices.IndexFunc(s.Advice, func(c Column) bool { return resultOf(c.ID) == result }); i >= 0 {
		return s.Advice[i].Draws()
	}
	return 0
}

// HasClaimsOf reports whether the study has any claim of a paper.
func (s *Study) HasClaimsOf(paper string) bool {
	return slices.ContainsFunc(s.Claims, func(c Claim) bool { return c.PaperID() == paper })
}

// Current returns the part of the study that rests on the present declarations, given as fingerprints by result,
// and the IDs of the results that have changed since. It keeps results that are not given.
func (s *Study) Current(fingerprints map[string]string) (current *Study, stale []string) {
	current = &Study{Format: s.Format, Rows: s.Rows}
	for _, r := range s.Results {
		if now, known := fingerprints[r.ID]; !known || now == r.Fingerprint {
			current.Results = append(current.Results, r)
		} else {
			stale = append(stale, r.ID)
		}
	}
	current.Claims = slices.DeleteFunc(slices.Clone(s.Claims), func(c Claim) bool { return !current.covers(c.ResultID()) })
	current.Advice = slices.DeleteFunc(slices.Clone(s.Advice), func(c Column) bool { return !current.covers(resultOf(c.ID)) })
	current.Papers = slices.DeleteFunc(slices.Clone(s.Papers), func(p Paper) bool {
		for id, fingerprint := range p.Basis {
			if now, known := fingerprints[id]; known && now != fingerprint {
				return true
			}
		}
		return false
	})
	return current, stale
}

func (s *Study) covers(result string) bool {
	return slices.ContainsFunc(s.Results, func(r Result) bool { return r.ID == result })
}
