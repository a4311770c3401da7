package scorecard

import (
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/model/experiment"
)

// Tally counts claims by verdict.
type Tally struct {
	Claims                      int
	Stated, Assumed, Calibrated int // reproduced, by set-up
	Weak                        int // among the reproduced
	Deviates                    int
	Unexplained                 int // among those that deviate
	Outside                     int
	Failed                      int
}

// Reproduced counts the reproduced claims on any set-up.
func (t Tally) Reproduced() int { return t.Stated + t.Assumed + t.Calibrated }

// Add counts more claims.
func (t *Tally) Add(claims ...Claim) {
	for _, c := range claims {
		t.Claims++
		if c.Weak != "" {
			t.Weak++
		}
		switch {
		case c.Verdict == Failed:
			t.Failed++
		case c.Verdict == Outside:
			t.Outside++
		case c.Verdict == Deviates:
			t.Deviates++
			if c.Unexplained() {
				t.Unexplained++
			}
		case c.Setup == experiment.Calibrated:
			t.Calibrated++
		case c.Setup == experiment.Assumed:
			t.Assumed++
		default:
			t.Stated++
		}
	}
}

// Score is the tally of one paper.
type Score struct {
	Paper string // its ID
	Title string
	Tally
}

// Scores returns the score of each built-in paper that has claims, and their sum.
// Changed experiments and users' own are left out.
func (s *Scorecard) Scores() (papers []Score, total Tally) {
	return s.scores(func(e Experiment, _ Claim) bool { return e.Published })
}

// OwnScores returns the score of each of the user's papers.
func (s *Scorecard) OwnScores() []Score {
	papers, _ := s.scores(inUsersPaper)
	return papers
}

// inUsersPaper leaves out the claims that a user's paper inherits from another.
func inUsersPaper(e Experiment, c Claim) bool { return e.Own && !c.Advisory }

// UsersOwn counts the claims that a user wrote in files of their own.
func (s *Scorecard) UsersOwn() Tally {
	_, total := s.scores(func(_ Experiment, c Claim) bool { return c.Own })
	return total
}

// Unscored counts the papers' claims that are in no score, as their experiments were changed.
func (s *Scorecard) Unscored() Tally {
	_, total := s.scores(func(e Experiment, c Claim) bool { return !e.Published && !inUsersPaper(e, c) && !c.Own })
	return total
}

func (s *Scorecard) scores(counts func(Experiment, Claim) bool) (papers []Score, total Tally) {
	for _, e := range s.Experiments {
		claims := slices.DeleteFunc(s.ClaimsOf(e.ID), func(c Claim) bool { return !counts(e, c) })
		if len(claims) == 0 {
			continue
		}
		if len(papers) == 0 || papers[len(papers)-1].Paper != e.PaperID() {
			papers = append(papers, Score{Paper: e.PaperID(), Title: e.Paper})
		}
		papers[len(papers)-1].Add(claims...)
		total.Add(claims...)
	}
	return papers, total
}

// Failed counts the failed claims, scored or not.
func (s *Scorecard) Failed() int {
	var t Tally
	t.Add(s.Claims...)
	return t.Failed
}

// ClaimsOf returns the claims of one experiment.
func (s *Scorecard) ClaimsOf(id string) []Claim {
	var claims []Claim
	for _, c := range s.Claims {
		if c.ExperimentID() == id {
			claims = append(claims, c)
		}
	}
	return claims
}

// PaperID returns the part of the ID that names the paper.
func (e Experiment) PaperID() string {
	paper, _, _ := strings.Cut(e.ID, "/")
	return paper
}

// ExperimentID returns PAPER/RESULT.
func (c Claim) ExperimentID() string { return strings.TrimSuffix(c.ID, "/"+c.Name()) }

// Name returns the part of the ID after PAPER/RESULT.
func (c Claim) Name() string {
	_, rest, _ := strings.Cut(c.ID, "/")
	_, name, _ := strings.Cut(rest, "/")
	return name
}

// Unexplained reports whether the claim deviates with no cause shown.
func (c Claim) Unexplained() bool {
	return c.Verdict == Deviates && c.Evidence != "" && !c.Evidence.Explains()
}

// InsideUnder reports whether the claim lies inside under a variation. The variation must run all parts.
// Where the experiment has none of that name, the verdict stands.
func (s *Scorecard) InsideUnder(c Claim, variation string) bool {
	if i := slices.IndexFunc(c.Variations, func(v Varied) bool { return v.Name == variation }); i >= 0 {
		return c.Variations[i].Inside
	}
	varied := slices.ContainsFunc(s.Experiments, func(e Experiment) bool {
		return e.ID == c.ExperimentID() && slices.ContainsFunc(e.Variations, func(v Variation) bool { return v.Name == variation })
	})
	return !varied && c.Verdict == Reproduced
}

// Fingerprints returns that of each experiment, by ID. It is empty where none was stored.
func (s *Scorecard) Fingerprints() map[string]string {
	fingerprints := map[string]string{}
	for _, e := range s.Experiments {
		fingerprints[e.ID] = e.Fingerprint
	}
	return fingerprints
}
