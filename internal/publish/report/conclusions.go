package report

import (
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/model/experiment"
)

// conclusions is what the report says of a paper as a whole. It has only what the study and the results bear out.
type conclusions struct {
	About    string
	Summary  string // the first finding
	Findings []finding
	Withheld int // findings and supports that no longer fit the study
	Supports []support
	Fit      string // a few sentences on the best fit
	Advice   *adviceTable
	Map      string // the picture of what decides each claim

	needStudy bool // findings are declared, but the folder has no study of the paper
}

// finding is a sentence with every claim that it rests on.
type finding struct {
	Says   string
	Claims []claim
}

// support is a row of the table of values that a paper's claims point to.
type support struct {
	finding
	With, Without scorecard.Share
}

func newConclusions(p paper, declared scorecard.Paper, study *sensitivity.Study) conclusions {
	c := conclusions{About: declared.About, Advice: newAdviceTable(p, study)}
	if !study.HasClaimsOf(p.ID) {
		c.needStudy = len(declared.Findings) > 0
		return c
	}
	c.Map = MapFigure(p.ID)
	for i, f := range declared.Findings {
		if len(study.Contradictions(p.ID, f)) > 0 {
			c.Withheld++
			continue
		}
		if i == 0 {
			c.Summary = f.Says
		}
		c.Findings = append(c.Findings, finding{f.Says, p.claimsNamed(claimsOf(f))})
	}
	for _, s := range declared.Supports {
		with, without, supported := study.Supported(p.ID, s)
		if !supported {
			c.Withheld++
			continue
		}
		c.Supports = append(c.Supports, support{finding{s.Says, p.claimsNamed(s.Claims)}, with, without})
	}
	if fit, sought := study.Paper(p.ID); sought && len(fit.Wide) > 0 {
		c.Fit = fit.FitSummary()
	}
	return c
}

// HasConclusions reports whether the paper has a part among the findings.
func (c conclusions) HasConclusions() bool {
	return len(c.Findings)+len(c.Supports)+c.Withheld > 0 || c.Fit != "" || c.Advice != nil
}

func claimsOf(f experiment.Finding) []string {
	names := slices.Concat(f.Robust, f.Depends, f.OutOfReach)
	for _, count := range f.Rests {
		names = append(append(names, count.Claims...), count.Over)
	}
	return names
}

// claimsNamed finds the paper's claims that are named, as RESULT/CLAIM, and keeps the paper's order.
func (p paper) claimsNamed(names []string) []claim {
	return slices.DeleteFunc(p.claims(), func(c claim) bool { return !slices.Contains(names, c.InPaper()) })
}

// InPaper is the claim's name as RESULT/CLAIM.
func (c claim) InPaper() string {
	_, name, _ := strings.Cut(c.ID, "/")
	return name
}

// HasConclusions reports whether any paper has a part among the findings.
func (v view) HasConclusions() bool {
	return slices.ContainsFunc(v.Papers, func(p paper) bool { return p.HasConclusions() })
}

// FindingsOf reports whether a paper has a part among the findings, under a heading other than its ID.
func (v view) FindingsOf(id string) bool {
	return slices.ContainsFunc(v.Papers, func(p paper) bool { return p.ID == id && p.HasConclusions() && p.Name != id })
}
