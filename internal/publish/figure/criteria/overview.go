// Package criteria draws the evaluation of a controller: one picture of all its verdicts, and one of each criterion's paths.
package criteria

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/evaluation"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

const (
	rowHeight vg.Length = 21
	// Where the columns of the overview begin or end, from the left margin.
	plotLeft, plotRight  vg.Length = 130, 400
	valuesLeft, wordLeft vg.Length = 412, 570
	verdictLeft          vg.Length = 90

	// farthestLead is where the overview's axis ends, in margins.
	farthestLead = 16
)

// verdictColour is blue against orange, which reads with every kind of colour vision.
func verdictColour(v evaluation.Verdict) canvas.RGB {
	switch v {
	case evaluation.Worse:
		return 0xc85a0a
	case evaluation.Better:
		return 0x08509a
	}
	return canvas.Grey
}

// baselineShape tells the baselines apart in all the figures. The disc is the variant's.
func baselineShape(baseline int) canvas.Shape {
	return canvas.Square + canvas.Shape(baseline)%(canvas.Shapes-canvas.Square)
}

// DrawOverview draws, for each criterion, how far the variant is ahead of each baseline or behind it.
func DrawOverview(e *evaluation.Evaluation, format canvas.Format) ([]byte, error) {
	baselines := e.Baselines()
	var legend []canvas.LegendEntry
	for i, name := range baselines {
		legend = append(legend, canvas.LegendEntry{Label: "against " + name, Sample: func(c draw.Canvas, at vg.Point) {
			canvas.Fill(c, canvas.Muted, baselineShape(i).At(at, 3))
		}})
	}
	legend = append(legend, canvas.LegendEntry{Label: "within the margin", Sample: func(c draw.Canvas, at vg.Point) {
		canvas.Fill(c, canvas.Faint, canvas.Box(at.X-8, at.Y-5, at.X+8, at.Y+5))
	}})
	page := []canvas.Block{
		canvas.Paragraph(canvas.Bold(14, canvas.Ink), e.Heading(), canvas.ContentWidth),
		canvas.Paragraph(canvas.Regular(10.5, canvas.Ink), e.Count(), canvas.ContentWidth),
		canvas.Space(4), canvas.Legend(legend, canvas.ContentWidth), columnHeadings(e.Variant, baselines),
	}
	for _, c := range e.Criteria {
		page = append(page, criterionRow(c, baselines))
	}
	note := e.Basis() + ". A margin is the least difference that matters, and each criterion declares its own. Whiskers are 99 % intervals of the paired paths."
	page = append(page, canvas.Space(6), canvas.Paragraph(canvas.Regular(8.5, canvas.Muted), note, canvas.ContentWidth))
	return canvas.Render(canvas.Stack(page), canvas.PageWidth, e.Heading(), format)
}

// stretch gives small leads room, and draws large ones closer together.
func stretch(lead evaluation.Number) float64 { return math.Asinh(float64(lead) / 2) }

func leadFrame(c draw.Canvas) chart.Frame {
	c.Min.X, c.Max.X = c.Min.X+plotLeft+8, c.Min.X+plotRight
	return chart.Frame{Canvas: c, XAxis: chart.Axis{Min: stretch(-farthestLead), Max: stretch(farthestLead), FixedMin: true, FixedMax: true}}
}

// writeValues sets the variant's cell and then each baseline's in columns of equal width.
func writeValues(c draw.Canvas, y vg.Length, cells []string) {
	width := (wordLeft - valuesLeft - 12) / vg.Length(len(cells))
	for i, cell := range cells {
		s := canvas.Regular(9, canvas.Muted)
		if i == 0 {
			s = canvas.Bold(9, canvas.Ink)
		}
		canvas.WriteRight(c, s, c.Min.X+valuesLeft+width*vg.Length(i+1), y, canvas.Shorten(s, cell, width+2))
	}
}

func columnHeadings(variant string, baselines []string) canvas.Block {
	return canvas.Block{Height: 30, Draw: func(c draw.Canvas) {
		s, f, y := canvas.Regular(8.5, canvas.Muted), leadFrame(c), c.Min.Y+7
		canvas.Write(c, canvas.Bold(9, verdictColour(evaluation.Worse)), f.Min.X, y+13, "← behind")
		canvas.WriteRight(c, canvas.Bold(9, verdictColour(evaluation.Better)), f.Max.X, y+13, "ahead →")
		canvas.Write(c, s, f.Center().X-s.Width("margins")/2, y+13, "margins")
		for _, tick := range []evaluation.Number{-16, -8, -4, -1, 1, 4, 8, 16} {
			label := fmt.Sprint(math.Abs(float64(tick)))
			canvas.Write(c, s, f.ClampedX(stretch(tick))-s.Width(label)/2, y, label)
		}
		writeValues(c, y, append([]string{variant}, baselines...))
	}}
}

func criterionRow(criterion evaluation.Criterion, baselines []string) canvas.Block {
	return canvas.Block{Height: rowHeight, Draw: func(c draw.Canvas) {
		f, y, colour := leadFrame(c), c.Center().Y, verdictColour(criterion.Verdict)
		canvas.Fill(c, canvas.Faint, canvas.Box(f.ClampedX(stretch(-1)), c.Min.Y, f.ClampedX(stretch(1)), c.Max.Y))
		canvas.Stroke(c, canvas.Faint, 0.5, canvas.Segment(c.Min.X, c.Max.Y, c.Max.X, c.Max.Y))
		canvas.Stroke(c, canvas.Grey, 0.5, canvas.Segment(f.Center().X, c.Min.Y, f.Center().X, c.Max.Y))

		name, verdict, words := canvas.Bold(9.5, canvas.Ink), canvas.Bold(9.5, colour), canvas.Regular(9, canvas.Muted)
		if criterion.Verdict == evaluation.Similar {
			name, verdict = canvas.Regular(9.5, canvas.Ink), canvas.Regular(9.5, canvas.Muted)
		}
		canvas.Write(c, name, c.Min.X, y, canvas.Shorten(name, criterion.ID, verdictLeft-4))
		canvas.Write(c, verdict, c.Min.X+verdictLeft, y, criterion.VerdictText())
		cells := []string{criterion.Value.String()}
		for _, baseline := range baselines {
			cells = append(cells, criterion.BaselineText(baseline))
		}
		writeValues(c, y, cells)
		canvas.Write(c, words, c.Min.X+wordLeft, y, canvas.Shorten(words, criterion.Figure(), canvas.ContentWidth-wordLeft))

		for _, baseline := range criterion.Declared().Baselines {
			i := slices.Index(baselines, baseline)
			lane := c.Max.Y - rowHeight*(vg.Length(i)+1.25)/(vg.Length(len(baselines))+1.5)
			drawLead(f, criterion.Leads[baseline], colour, baselineShape(i), lane)
		}
	}}
}

func drawLead(f chart.Frame, lead evaluation.Lead, colour canvas.RGB, shape canvas.Shape, y vg.Length) {
	mean := stretch(lead.Mean)
	if math.IsNaN(mean) {
		return
	}
	f.DrawWhiskersAcross(colour, chart.Datum{Low: stretch(lead.Low), High: stretch(lead.High)}, y)
	at := vg.Point{X: f.ClampedX(mean), Y: y}
	if side := f.XAxis.Side(mean); side != 0 {
		canvas.DrawArrow(f.Canvas, colour, at, vg.Point{X: vg.Length(side)})
		return
	}
	canvas.Fill(f.Canvas, colour, shape.At(at, 3))
}
