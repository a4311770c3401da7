package report

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/model/experiment"
)

// view is a scorecard and its study arranged for the page and the Markdown, which both lie in results/.
type view struct {
	Scores []scorecard.Score
	Total  scorecard.Tally   // of the scores
	Own    []scorecard.Score // of the user's papers, which are in no total
	All    scorecard.Tally   // unscored claims too
	Papers []paper
	Study  studyView
	Advice []adviceTable
}

type paper struct {
	ID, Name, Title, Citation string
	Results                   []result
	studiedPaper
}

type result struct {
	scorecard.Experiment
	Claims []claim
}

type claim struct {
	scorecard.Claim
	Studied *sensitivity.Claim // nil without a current study
}

func newView(s *scorecard.Scorecard, study *sensitivity.Study) view {
	var v view
	v.Scores, v.Total = s.Scores()
	v.Own = s.OwnScores()
	v.All.Add(s.Claims...)
	v.Study = newStudyView(s, study)
	var scored, unscored []paper
	for _, e := range s.Experiments {
		id, group := e.PaperID(), &unscored
		if slices.ContainsFunc(v.Scores, func(score scorecard.Score) bool { return score.Paper == id }) {
			group = &scored
		}
		if n := len(*group); n == 0 || (*group)[n-1].ID != id {
			*group = append(*group, paper{
				ID: id, Name: cmp.Or(s.Paper(id).Short, id), Title: e.Paper, Citation: e.Citation, studiedPaper: v.Study.paper(s, id),
			})
		}
		r := result{Experiment: e}
		for _, judged := range s.ClaimsOf(e.ID) {
			c := claim{Claim: judged}
			if studied, found := v.Study.current.Claim(c.ID); found {
				c.Studied = &studied
			}
			r.Claims = append(r.Claims, c)
		}
		last := &(*group)[len(*group)-1]
		last.Results = append(last.Results, r)
	}
	v.Papers = append(scored, unscored...)
	for _, p := range v.Papers {
		if table, found := newAdviceTable(p); found {
			v.Advice = append(v.Advice, table)
		}
	}
	return v
}

// Unscored says why the result counts in no score, and is empty if it does count.
func (r result) Unscored() string {
	switch {
	case r.Own && slices.ContainsFunc(r.Claims, func(c claim) bool { return c.Advisory }):
		return "The claims that it inherits are unscored."
	case len(r.Changes) > 0 && !r.Own:
		return "Unscored: not a published experiment. Changed: " + strings.Join(r.Changes, ", ")
	case !r.Published && !r.Own:
		return "Unscored: not a published experiment."
	case len(r.Claims) == 0:
		return "Unscored: it has no claims."
	}
	return ""
}

// Name is the part of the ID after the paper.
func (r result) Name() string { return path.Base(r.ID) }

// CommandLine regenerates the result.
func (r result) CommandLine() string { return "westbench reproduce " + r.Command }

// link turns a path under the output folder into a URL relative to results/. It can never name another site.
func link(file string) string {
	inResults, ok := strings.CutPrefix(file, "results/")
	segments := strings.Split(inResults, "/")
	for i, s := range segments {
		segments[i] = strings.ReplaceAll(url.QueryEscape(s), "+", "%20")
	}
	if ok {
		return "./" + strings.Join(segments, "/")
	}
	return "../" + strings.Join(segments, "/")
}

// evidence says how the cause of a deviation is shown.
func evidence(c claim) string {
	if c.Verdict != scorecard.Deviates {
		return ""
	}
	for _, v := range c.Variations {
		if v.ShowsCause {
			return "the variation “" + v.Name + "” brings the value to " + scorecard.Number(v.Measured) + ", inside the interval"
		}
	}
	if c.Evidence == experiment.ByArithmetic {
		return "arithmetic on the paper’s own numbers"
	}
	return ""
}
