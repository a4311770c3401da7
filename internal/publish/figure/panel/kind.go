package panel

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// kind is a way of drawing a panel.
type kind struct {
	style        string // as a plot names it
	overTime     bool   // it draws time series, not means
	distribution bool   // it draws distributions, not means

	read   func(p *Panel, cells []table.Cell)       // makes the datasets, and names the horizontal axis
	draw   func(p *Panel, f chart.Frame, index int) // draws one dataset
	sample func(c draw.Canvas, l look, at vg.Point) // draws what stands for a dataset in the legend
	colour func(look) canvas.RGB                    // the colour that a look is drawn in

	// These three are nil unless the kind has its own way to scale the axes, draw the frame or fill the legend.
	scale  func(p *Panel)
	frame  func(p *Panel, c draw.Canvas)
	legend func(p *Panel) []canvas.LegendEntry

	// facetWidth is the least width of a facet, for a kind that draws each level of the free parameters apart.
	facetWidth vg.Length

	whiskers bool    // it shows how the seeds spread
	joined   bool    // lines join the values, so dashes tell datasets apart and one may hide another
	solid    bool    // marks stand on 0 and cover what lies behind them
	spacing  float64 // between the datasets of a category, in widths of a bar
}

func (k kind) ofMeans() bool { return !k.overTime && !k.distribution }

// kinds lists every kind of panel. A new one needs a line here, and its name in the tag of experiment.Plot.Style.
func kinds() []kind {
	return []kind{
		lineKind(),
		pointKind(),
		barKind(),
		seriesKind(),
		sampleKind(),
		scatterKind(),
		trajectoryKind(),
		heatmapKind(),
		cdfKind(),
		packetsKind(),
	}
}

// styleOf returns the style of a plot. The default is lines if x is a number or time. Otherwise it is bars or,
// since bars need a 0 to stand on, points on a logarithmic axis.
func styleOf(plot experiment.Plot, alongScale bool) string {
	switch {
	case plot.Style != "":
		return plot.Style
	case alongScale:
		return "lines"
	case plot.LogY:
		return "points"
	}
	return "bars"
}
