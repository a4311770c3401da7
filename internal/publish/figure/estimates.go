package figure

import (
	"fmt"
	"slices"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/panel"
)

// estimatorsPerPanel is as many lines as the eye can follow.
const estimatorsPerPanel = 4

// DrawEstimates draws each flow's estimates over its goodput.
func DrawEstimates(title string, estimators []string, flows []panel.EstimatedFlow, format canvas.Format) ([]byte, error) {
	page := []canvas.Block{canvas.Paragraph(canvas.Bold(12.5, canvas.Ink), title, canvas.ContentWidth), canvas.Space(6)}
	for _, f := range flows {
		var panels []*panel.Panel
		count := (len(estimators) + estimatorsPerPanel - 1) / estimatorsPerPanel
		for i := range count {
			from, to := i*len(estimators)/count, (i+1)*len(estimators)/count
			p, err := panel.OfEstimates(f, estimators[from:to], f.Estimates[from:to])
			if err != nil {
				return nil, fmt.Errorf("%s: %w", f.Name, err)
			}
			panels = append(panels, p)
		}
		panel.Harmonise(panels)
		page = slices.Concat(page, []canvas.Block{
			canvas.Paragraph(canvas.Bold(11, canvas.Ink), f.Name, canvas.ContentWidth), canvas.Paragraph(canvas.Regular(9.5, canvas.Muted), f.Note, canvas.ContentWidth),
			canvas.Paragraph(canvas.Regular(9.5, canvas.Caution), f.Warning, canvas.ContentWidth), canvas.Space(4),
		}, panel.Grid(panels, false))
	}
	page = append(page, canvas.Paragraph(canvas.Regular(8, canvas.Muted), "A line is wide and pale where others cover it.", canvas.ContentWidth))
	return canvas.Render(canvas.Stack(page), canvas.PageWidth, title, format)
}
