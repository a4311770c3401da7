// Package figure composes the figure of an experiment: a heading, the panels and the table of claims.
//
// The packages below it each have one job. canvas writes SVG, PDF and PNG and sets text; chart maps values to
// places between two axes; panel turns a declared plot into a panel; network draws the network of a
// scenario; timeline draws one run; study draws the pictures of a sensitivity study.
package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/network"
	"github.com/westbench/westbench/internal/publish/figure/panel"
)

// Draw returns the figure of a table, with its judged claims under the panels. It also says
// where the panels lie, for a page that has the title and the claims as text.
func Draw(t *table.Table, claims []scorecard.Claim, format canvas.Format) ([]byte, scorecard.Frame, error) {
	e := t.Experiment
	panels, err := panel.All(t)
	if err != nil {
		return nil, scorecard.Frame{}, fmt.Errorf("%s: %w", e.ID(), err)
	}
	frame := scorecard.Frame{Width: int(canvas.PageWidth), Footing: profileNote(t) + strings.TrimSpace(panel.Footnote(e.Seeds, panels))}
	ofPaper := slices.ContainsFunc(claims, func(c scorecard.Claim) bool { return !c.Own })
	above, middle := heading(e), panel.Grid(panels, ofPaper)
	footing := canvas.Paragraph(canvas.Regular(8, canvas.Muted), frame.Footing, canvas.ContentWidth)
	page := canvas.Stack(slices.Concat(above, middle, claimsTable(claims), []canvas.Block{footing}))
	frame.Above, frame.Panels = int(canvas.PageMargin+canvas.Stack(above).Height)-2, int(canvas.Stack(middle).Height)+2
	frame.Below = int(page.Height+2*canvas.PageMargin) - frame.Above - frame.Panels
	data, err := canvas.Render(page, canvas.PageWidth, e.ID()+": "+e.Title, format)
	if err != nil {
		return nil, frame, fmt.Errorf("%s: %w", e.ID(), err)
	}
	return data, frame, nil
}

func heading(e *experiment.Experiment) []canvas.Block {
	return []canvas.Block{
		canvas.Paragraph(canvas.Bold(12.5, canvas.Ink), strings.TrimSuffix(e.ID()+": "+e.Title, ": "), canvas.ContentWidth),
		origin(e),
		canvas.Paragraph(canvas.Regular(9.5, canvas.Muted), e.Note, canvas.ContentWidth),
		canvas.Space(8),
	}
}

// origin says what an experiment was made from, and what was changed. A changed copy of a paper's experiment
// could be taken for the paper's own, so its line stands out.
func origin(e *experiment.Experiment) canvas.Block {
	var sentences []string
	style := canvas.Regular(9.5, canvas.Muted)
	switch {
	case e.Base == "" && e.Source == "" && !e.Scored() && len(e.Changes) > 0: // a built-in one, with other seeds or on a kernel
		sentences, style = append(sentences, "Not a published experiment"), canvas.Bold(9.5, canvas.Caution)
	case e.Base == "":
	case e.Scored():
		sentences = append(sentences, "Based on "+e.Base)
	default:
		sentences, style = append(sentences, "Not a published experiment, but based on "+e.Base), canvas.Bold(9.5, canvas.Caution)
	}
	if len(e.Changes) > 0 {
		sentences = append(sentences, "Changed: "+strings.Join(e.Changes, ", "))
	}
	return canvas.Paragraph(style, strings.Join(sentences, ". "), canvas.ContentWidth)
}

// profileNote names the TCP profile of the experiment's own runs, if they have TCP flows.
func profileNote(t *table.Table) string {
	var profiles []string
	for _, c := range t.Cells("") {
		if sc := c.Point.Scenario; len(sc.Flows) > 0 && sc.Profile != "" && !slices.Contains(profiles, sc.Profile) {
			profiles = append(profiles, sc.Profile)
		}
	}
	if profiles == nil {
		return ""
	}
	return "TCP profile: " + strings.Join(profiles, ", ") + ". "
}

// DrawNetwork returns the picture of the experiment's networks as SVG, or nil if it has no link.
func DrawNetwork(e *experiment.Experiment) ([]byte, error) {
	blocks := network.OfExperiment(e)
	if blocks == nil {
		return nil, nil
	}
	return canvas.Render(canvas.Stack(blocks), canvas.PageWidth, e.ID()+": the network", canvas.SVG)
}
