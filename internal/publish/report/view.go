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
	Scores   []scorecard.Score
	Total    scorecard.Tally   // of the scores
	Own      []scorecard.Score // of the user's papers, which are in no total
	UsersOwn scorecard.Tally   // of the claims in the user's files
	All      scorecard.Tally   // every claim
	Papers   []paper           // the scored ones first
	Overview overview
	// Evaluations names the folders under results/evaluation that each hold one.
	Evaluations []string
	Notice      string // what is missing from the study, or stale in it
}

type paper struct {
	ID, Name, Title, Citation string
	Results                   []result
	conclusions
}

type result struct {
	scorecard.Experiment
	Claims []claim
	Notes  []note
	Kernel *kernelRun // nil unless the result was also run on a real kernel
}

// claim is a judged claim. Its Share is that of the folder's study if that has the claim, and else the program's own.
type claim struct {
	scorecard.Claim
	Studied  *sensitivity.Claim // nil without a current study
	OnKernel *scorecard.Claim   // nil unless the claim was also judged on the result's kernel
}

func newView(card *scorecard.Scorecard, stored *sensitivity.Study, evaluations ...string) view {
	v := view{Evaluations: evaluations, Own: card.OwnScores(), UsersOwn: card.UsersOwn()}
	v.Scores, v.Total = card.Scores()
	v.All.Add(card.Claims...)
	study, stale := cmp.Or(stored, &sensitivity.Study{}).Current(card.Fingerprints())
	var scored, unscored []paper
	for _, e := range card.Experiments {
		id, group := e.PaperID(), &unscored
		if slices.ContainsFunc(v.Scores, func(score scorecard.Score) bool { return score.Paper == id }) {
			group = &scored
		}
		if n := len(*group); n == 0 || (*group)[n-1].ID != id {
			*group = append(*group, paper{ID: id, Name: cmp.Or(card.Paper(id).Short, id), Title: e.Paper, Citation: e.Citation})
		}
		last := &(*group)[len(*group)-1]
		last.Results = append(last.Results, newResult(card, study, e))
	}
	v.Papers = append(scored, unscored...)
	for i := range v.Papers {
		p := &v.Papers[i]
		addNotes(p.Results)
		p.conclusions = newConclusions(*p, card.Paper(p.ID), study)
	}
	v.Overview, v.Notice = newOverview(v, study), notice(v, stored != nil, stale)
	return v
}

func newResult(card *scorecard.Scorecard, study *sensitivity.Study, e scorecard.Experiment) result {
	r := result{Experiment: e}
	for _, judged := range card.ClaimsOf(e.ID) {
		c := claim{Claim: judged}
		if studied, found := study.Claim(c.ID); found {
			c.Studied, c.Share = &studied, new(studied.Share())
		}
		r.Claims = append(r.Claims, c)
	}
	r.addKernelRun(card)
	return r
}

// claims lists those of all the paper's results.
func (p paper) claims() (all []claim) {
	for _, r := range p.Results {
		all = append(all, r.Claims...)
	}
	return all
}

// Scored reports whether the result has claims that count in a score.
func (r result) Scored() bool { return (r.Published || r.Own) && len(r.Claims) > 0 }

// Unscored says why a paper's result counts in no score. It is empty if it does count, and for a user's own experiment.
func (r result) Unscored() string {
	switch {
	case r.Own && slices.ContainsFunc(r.Claims, func(c claim) bool { return c.Advisory }):
		return "The claims that it inherits are unscored."
	case len(r.Changes) > 0 && !r.Own:
		return "Unscored: not a published experiment. Changed: " + strings.Join(r.Changes, ", ")
	case r.PaperID() == experiment.Local:
		return ""
	case !r.Published && !r.Own:
		return "Unscored: not a published experiment."
	case len(r.Claims) == 0:
		return "Unscored: it has no claims."
	}
	return ""
}

// HasShares reports whether the result's table of claims needs a column for their shares.
func (r result) HasShares() bool {
	return slices.ContainsFunc(r.Claims, func(c claim) bool { return c.Share != nil })
}

// HasReported reports whether the result's table of claims needs a column for the published values.
func (r result) HasReported() bool {
	return slices.ContainsFunc(r.Claims, func(c claim) bool { return c.Reported != nil })
}

// Columns counts those of the result's table of claims.
func (r result) Columns() int {
	n := 4 // the claim, its interval, its value and its verdict
	for _, has := range []bool{r.HasReported(), r.Kernel != nil, r.HasShares()} {
		if has {
			n++
		}
	}
	return n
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
