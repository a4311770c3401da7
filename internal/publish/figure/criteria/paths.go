package criteria

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/evaluation"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

const (
	panelsInRow = 6

	panelHeight vg.Length = 185
	panelGap    vg.Length = 12
	// Room for the ticks and the words of the axes.
	leftRoom, bottomRoom vg.Length = 32, 28

	variantColour canvas.RGB = 0x7b1f8f
)

// baselineColours are quiet, so that the variant stands out.
var baselineColours = []canvas.RGB{0x8c8c8c, 0x3fa58f, 0xc9a227, 0x6fa8dc}

// DrawPaths draws a criterion's measure on every drawn path, against each of the parameters that were drawn.
func DrawPaths(e *evaluation.Evaluation, c evaluation.Criterion, format canvas.Format) ([]byte, error) {
	p := scatter{criterion: c, variant: e.Variant, baselines: e.Baselines()}
	p.scaleValues()
	title := c.ID + ": " + c.Title
	page := []canvas.Block{
		canvas.Paragraph(canvas.Bold(12.5, canvas.Ink), title, canvas.ContentWidth),
		canvas.Paragraph(canvas.Regular(9.5, canvas.Muted), c.Figure()+" on each path. The "+c.Better+" the better.", canvas.ContentWidth),
		canvas.Space(2), p.legend(), canvas.Space(6),
	}
	ranges := len(c.Trials.Experiment.Ranges)
	for first := 0; first < ranges; first += panelsInRow {
		page = append(page, p.row(first, min(first+panelsInRow, ranges), min(ranges, panelsInRow)))
	}
	return canvas.Render(canvas.Stack(page), canvas.PageWidth, title, format)
}

// scatter is the panels of one criterion, which share their vertical axis.
type scatter struct {
	criterion evaluation.Criterion
	variant   string
	baselines []string // of the whole evaluation, whose order chooses their marks
	values    chart.Axis
}

// worst returns the trial of the worst case if it is confirmed, and otherwise nil.
func (p *scatter) worst() *evaluation.Trial {
	if p.criterion.HasWorstCase() {
		return p.criterion.Worst.Trial
	}
	return nil
}

func (p *scatter) trials() []*evaluation.Trial {
	if worst := p.worst(); worst != nil {
		return append(slices.Clone(p.criterion.Trials.Draws), worst)
	}
	return p.criterion.Trials.Draws
}

// controllers has the variant last, so that it is drawn on top.
func (p *scatter) controllers() []string {
	return append(slices.Clone(p.criterion.Declared().Baselines), experiment.TestedLevel)
}

func (p *scatter) scaleValues() {
	var values []float64
	for _, t := range p.trials() {
		for _, controller := range p.controllers() {
			values = append(values, t.Value(controller))
		}
	}
	p.values.Log = p.criterion.Ratio > 0
	p.values.Scale(slices.DeleteFunc(values, math.IsNaN), func(shown []float64) { p.values.ScaleVertical(shown, nil, false) })
}

func (p *scatter) drawMark(c draw.Canvas, controller string, at vg.Point) {
	if i := slices.Index(p.baselines, controller); i >= 0 {
		canvas.Fill(c, baselineColours[i%len(baselineColours)], baselineShape(i).At(at, 2.1))
		return
	}
	canvas.Fill(c, variantColour, canvas.Circle.At(at, 2.1))
}

func drawRing(c draw.Canvas, at vg.Point) {
	canvas.Stroke(c, canvas.Alarm, 0.9, canvas.Circle.At(at, 5))
}

func (p *scatter) legend() canvas.Block {
	entry := func(label, controller string) canvas.LegendEntry {
		return canvas.LegendEntry{Label: label, Sample: func(c draw.Canvas, at vg.Point) { p.drawMark(c, controller, at) }}
	}
	entries := []canvas.LegendEntry{entry(p.variant, experiment.TestedLevel)}
	for _, name := range p.criterion.Declared().Baselines {
		entries = append(entries, entry(name, name))
	}
	if p.worst() != nil {
		entries = append(entries, canvas.LegendEntry{Label: "the worst case that the search found", Sample: drawRing})
	}
	return canvas.Legend(entries, canvas.ContentWidth)
}

// row draws the panels of the ranges from first up to last, in a row that has room for so many columns.
func (p *scatter) row(first, last, columns int) canvas.Block {
	return canvas.Block{Height: panelHeight, Draw: func(c draw.Canvas) {
		pitch := (canvas.ContentWidth - leftRoom + panelGap) / vg.Length(columns)
		for i := first; i < last; i++ {
			f := chart.Frame{Canvas: c, YAxis: p.values}
			f.Min = vg.Point{X: c.Min.X + leftRoom + pitch*vg.Length(i-first), Y: c.Min.Y + bottomRoom}
			f.Max.X = f.Min.X + pitch - panelGap
			p.drawValueTicks(f, i == first)
			p.drawPanel(f, i)
		}
	}}
}

func (p *scatter) drawValueTicks(f chart.Frame, labelled bool) {
	for _, tick := range p.values.Ticks(5) {
		if tick.Label == "" {
			continue
		}
		y := f.ClampedY(tick.Value)
		canvas.Stroke(f.Canvas, canvas.Faint, 0.6, canvas.Segment(f.Min.X, y, f.Max.X, y))
		if labelled {
			canvas.WriteRight(f.Canvas, canvas.Regular(8, canvas.Muted), f.Min.X-4, y, tick.Label)
		}
	}
	canvas.Stroke(f.Canvas, canvas.Muted, 0.7, canvas.Polyline(vg.Point{X: f.Min.X, Y: f.Max.Y}, f.Min, vg.Point{X: f.Max.X, Y: f.Min.Y}))
}

func (p *scatter) drawPanel(f chart.Frame, index int) {
	r := p.criterion.Trials.Experiment.Ranges[index]
	var ticks plot.ConstantTicks
	f.XAxis, ticks = axisOf(r)
	drawParameterTicks(f, ticks, canvas.WithUnit(r.Name, evaluation.UnitOf(r)))
	f.DrawBreaks()
	controllers := p.controllers()
	for k, controller := range controllers {
		for _, t := range p.trials() {
			x, y := t.Path[index].Number, t.Value(controller)
			if len(r.Choices) > 0 {
				x = float64(t.Path[index].Choice)
			}
			if len(r.Choices) > 0 || r.Whole && !r.Log { // many paths share each level, so the controllers stand side by side
				x += 0.5 * (float64(k)/float64(len(controllers)-1) - 0.5)
			}
			if math.IsNaN(y) {
				continue
			}
			p.drawMark(f.Canvas, controller, f.Point(x, y))
			if t == p.worst() {
				drawRing(f.Canvas, f.Point(x, y))
			}
		}
	}
}

func axisOf(r experiment.Range) (chart.Axis, plot.ConstantTicks) {
	if len(r.Choices) > 0 {
		var ticks plot.ConstantTicks
		for i, choice := range r.Choices {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: choice})
		}
		return chart.Axis{Min: -0.5, Max: float64(len(r.Choices)) - 0.5}, ticks
	}
	axis := chart.Axis{Log: r.Log}
	axis.ScaleHorizontal([]float64{r.From, r.To}, false)
	axis.Whole = r.Whole
	if r.Whole && !r.Log {
		axis.Min, axis.Max = r.From-0.5, r.To+0.5
	}
	return axis, axis.Ticks(4)
}

func drawParameterTicks(f chart.Frame, ticks plot.ConstantTicks, label string) {
	s, words := canvas.Regular(8, canvas.Muted), canvas.Regular(9, canvas.Ink)
	free := f.Min.X - panelGap/2 // where the next label may begin
	for _, tick := range ticks {
		x := f.ClampedX(tick.Value)
		canvas.Stroke(f.Canvas, canvas.Muted, 0.6, canvas.Segment(x, f.Min.Y, x, f.Min.Y-2.5))
		if left := x - s.Width(tick.Label)/2; tick.Label != "" && left >= free {
			canvas.Write(f.Canvas, s, left, f.Min.Y-8, tick.Label)
			free = left + s.Width(tick.Label) + 2
		}
	}
	label = canvas.Shorten(words, label, f.Max.X-f.Min.X)
	canvas.Write(f.Canvas, words, f.Center().X-words.Width(label)/2, f.Min.Y-20, label)
}
