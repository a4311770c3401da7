package outdir

import (
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/publish/figure"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// plainDir lies beside figures/ and results/, since its files depend on a flag and Compare cannot vouch for them.
const plainDir = "plain"

// AddPlain adds to a rendered result its figure for a manuscript, as SVG, PDF and the extra formats.
func (d Dir) AddPlain(r *Result, t *table.Table, width figure.Width, extra []canvas.Format) error {
	svg := plainDir + "/" + t.Experiment.ID() + ".svg"
	for _, format := range d.formatsOf(svg, append([]canvas.Format{canvas.PDF}, extra...)) {
		data, err := figure.DrawPlain(t, width, format)
		if err != nil {
			return inputErrorf("cannot draw %s: %w", t.Experiment.ID(), err)
		}
		r.files = append(r.files, file{withFormat(svg, format), data})
	}
	return nil
}
