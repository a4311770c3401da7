// Package report presents a scorecard: as a page, as Markdown, as JUnit and on the terminal.
package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/publish/terminal"
)

// fewClaims is the most claims that a summary lists without being asked.
const fewClaims = 25

// Summary writes the score per paper and then every failed claim.
// If verbose, or if the claims are few, it first lists them all.
func Summary(w io.Writer, s *scorecard.Scorecard, verbose bool) error {
	var out strings.Builder
	if len(s.Claims) == 0 {
		out.WriteString("No claims to judge.\n")
	} else {
		if verbose || len(s.Claims) <= fewClaims {
			out.WriteString(terminal.Table(claimRows(s.Claims)) + "\n")
		}
		if lines := scoreLines(s); len(lines) > 1 {
			out.WriteString(terminal.Table(terminal.Rows(lines)))
		}
		if own := s.UsersOwn(); own.Claims > 0 {
			out.WriteString(own.Passed() + "\n")
		}
		_, total := s.Scores()
		if total.Weak > 0 {
			fmt.Fprintf(&out, "Weak, so that passing says little: %d of the %d reproduced.\n", total.Weak, total.Reproduced())
		}
		if fragile := countFragile(s.Claims); fragile > 0 {
			fmt.Fprintf(&out, "Failing on most other set-ups: %d of the %d reproduced.\n", fragile, total.Reproduced())
		}
		for _, own := range s.OwnScores() {
			if own.Weak > 0 {
				fmt.Fprintf(&out, "Weak in %s: %d of the %d reproduced.\n", own.Paper, own.Weak, own.Reproduced())
			}
		}
	}
	for _, c := range s.Claims {
		if c.Verdict == scorecard.Failed {
			out.WriteString("\n" + terminal.Paragraph("", "  ", "FAILED "+c.ID+": "+numbers(c)) + terminal.Paragraph("  ", "  ", c.Cause))
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// countFragile counts the claims that are reproduced, but fail on most of the study's set-ups.
func countFragile(claims []scorecard.Claim) (n int) {
	for _, c := range claims {
		if c.Verdict == scorecard.Reproduced && c.Share != nil && 2*c.Share.Inside < c.Share.Draws {
			n++
		}
	}
	return n
}

// claimRows gives each number a column if all fit. Otherwise all but the value stand in a note below the claim,
// whose ID and verdict stay on one line for grep.
func claimRows(claims []scorecard.Claim) []terminal.Row {
	wide := []terminal.Row{{Cells: []string{"CLAIM", "MEASURED", "95% CI", "INTERVAL", "VERDICT"}}}
	narrow := []terminal.Row{{Cells: []string{"CLAIM", "MEASURED", "VERDICT"}}}
	for _, c := range claims {
		numbers := []string{"interval " + c.IntervalText()}
		if c.HasCI() {
			numbers = slices.Insert(numbers, 0, "95% CI "+c.CIText())
		}
		wide = append(wide, terminal.Row{
			Cells: []string{c.ID, c.MeasuredText(), c.CIText(), c.IntervalText(), c.VerdictText()},
			Note:  strings.Join(remarks(c), "; "),
		})
		narrow = append(narrow, terminal.Row{
			Cells: []string{c.ID, c.MeasuredText(), c.VerdictText()},
			Note:  strings.Join(append(numbers, remarks(c)...), "; "),
		})
	}
	if terminal.Fits(wide) {
		return wide
	}
	return narrow
}

// remarks lists what only some claims have.
func remarks(c scorecard.Claim) []string {
	all := shareTexts(c.Share)
	if c.Pinned != nil {
		all = append(all, "pin "+scorecard.Number(*c.Pinned))
	}
	if len(c.Variations) > 0 {
		all = append(all, variedText(c))
	}
	if c.Weak != "" {
		all = append(all, "weak: "+c.Weak)
	}
	return all
}

// shareTexts puts a share and that of its control in words. The share may be nil.
func shareTexts(s *scorecard.Share) []string {
	switch {
	case s == nil:
		return nil
	case s.Identical == nil:
		return []string{s.Text()}
	}
	return []string{s.Text(), s.IdenticalText()}
}

func scoreLines(s *scorecard.Scorecard) [][]string {
	papers, total := s.Scores()
	if len(papers) > 1 {
		papers = append(papers, scorecard.Score{Paper: "total", Tally: total})
	}
	papers = append(papers, s.OwnScores()...)
	unscored := scorecard.Score{Paper: "(unscored)", Tally: s.Unscored()}
	if unscored.Claims > 0 {
		papers = append(papers, unscored)
	}
	outside := total.Outside+unscored.Outside > 0
	lines := [][]string{{"PAPER", "CLAIMS", "REPRODUCED (stated, assumed, calibrated)", "DEVIATES (unexplained)", "FAILED", "OUTSIDE"}}
	for _, p := range papers {
		line := []string{
			p.Paper, fmt.Sprint(p.Claims),
			fmt.Sprintf("%d (%d/%d/%d)", p.Reproduced(), p.Stated, p.Assumed, p.Calibrated),
			fmt.Sprintf("%d (%d)", p.Deviates, p.Unexplained), fmt.Sprint(p.Failed), "",
		}
		if outside {
			line[5] = fmt.Sprint(p.Outside)
		}
		lines = append(lines, line)
	}
	return lines
}

// numbers puts a claim's value beside its interval.
func numbers(c scorecard.Claim) string {
	measured := c.MeasuredText()
	if c.HasCI() {
		measured += " (95% CI " + c.CIText() + ")"
	}
	return fmt.Sprintf("measured %s, interval %s", measured, strings.TrimSpace(c.IntervalText()+" "+c.Unit))
}

func variedText(c scorecard.Claim) string {
	var values []string
	for _, v := range c.Variations {
		text := v.Name + "=" + scorecard.Number(v.Measured)
		if v.Inside {
			text += " (inside)"
		}
		values = append(values, text)
	}
	return strings.Join(values, ", ")
}
