// Package figure composes the figure of an experiment: a heading, the panels and the table of claims.
//
// The packages below it each have one job. canvas writes SVG, PDF and PNG and sets text; chart maps values to
// places between two axes; panel turns a declared plot into a panel; study draws the pictures of a sensitivity study.
package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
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
	frame := scorecard.Frame{Width: int(canvas.PageWidth), Footing: panel.Footnote(e.Seeds, panels)}
	above, middle := heading(e), panel.Grid(panels, len(claims) > 0)
	page := canvas.Stack(slices.Concat(above, middle, claimsTable(claims), []canvas.Block{canvas.Paragraph(canvas.Regular(8, canvas.Muted), frame.Footing, canvas.ContentWidth)}))
	frame.Above, frame.Panels = int(canvas.PageMargin+canvas.Stack(above).Height)-2, int(canvas.Stack(middle).Height)+2
	frame.Below = int(page.Height+2*canvas.PageMargin) - frame.Above - frame.Panels
	data, err := canvas.Render(page, canvas.PageWidth, e.ID()+": "+e.Title, format)
	if err != nil {
		return nil, frame, fmt.Errorf("%s: %w", e.ID(), err)
	}
	return data, frame, nil
}

func heading(e *experiment.Experiment) []canvas.Block {
	blocks := []canvas.Block{canvas.Paragraph(canvas.Bold(12.5, canvas.Ink), strings.TrimSuffix(e.ID()+": "+e.Title, ": "), canvas.ContentWidth)}
	if !e.Scored() || e.Base != "" {
		mark, style := "Not a published experiment", canvas.Bold(9.5, canvas.Alarm)
		if e.Own {
			mark, style = "Based on "+e.Base, canvas.Regular(9.5, canvas.Muted)
		} else if e.Base != "" {
			mark += ", but based on " + e.Base
		}
		if len(e.Changes) > 0 {
			mark += ". Changed: " + strings.Join(e.Changes, ", ")
		}
		blocks = append(blocks, canvas.Paragraph(style, mark, canvas.ContentWidth))
	}
	return append(blocks, canvas.Paragraph(canvas.Regular(9.5, canvas.Muted), e.Note, canvas.ContentWidth), canvas.Space(8))
}
