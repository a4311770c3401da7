// Package change draws what differs between two sets of results: one row for each measure and point,
// with its relative change and that change's interval.
package change

import (
	"cmp"
	"fmt"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/compare"
	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

const (
	mostRows         = 48
	widestPercentage = 200

	rowHeight vg.Length = 14
	// Where the columns begin, from the left margin.
	plotLeft, plotRight    vg.Length = 245, 505
	valuesLeft, changeLeft vg.Length = 517, 617
)

// Blue against orange reads with every kind of colour vision. Neither means better.
const rose, fell canvas.RGB = 0x08407a, 0xc85a0a

// Draw returns the picture of a comparison between the folders with those names.
func Draw(c *compare.Comparison, before, after string, format canvas.Format) ([]byte, error) {
	title := fmt.Sprintf("From %s to %s", before, after)
	page := []canvas.Block{
		canvas.Paragraph(canvas.Bold(14, canvas.Ink), title, canvas.ContentWidth),
		canvas.Paragraph(canvas.Regular(10.5, canvas.Ink), c.Summary(), canvas.ContentWidth),
	}
	if rows := compare.Largest(c.Differences, mostRows); len(rows) > 0 {
		axis := axisFor(rows)
		page = append(page, canvas.Space(6), legend(), canvas.Space(4), scale(axis))
		for i, d := range rows {
			if i == 0 || rows[i-1].Title() != d.Title() {
				page = append(page, heading(d, axis))
			}
			page = append(page, row(d, axis))
		}
		note := c.Method()
		if hidden := len(c.Differences) - len(rows); hidden > 0 {
			note += fmt.Sprintf(" Not drawn: %d smaller differences, of which %d are beyond chance.", hidden, len(c.Changes())-countChanged(rows))
		}
		page = append(page, canvas.Space(8), canvas.Paragraph(canvas.Regular(8.5, canvas.Muted), note, canvas.ContentWidth))
	}
	return canvas.Render(canvas.Stack(page), canvas.PageWidth, title, format)
}

func countChanged(rows []compare.Difference) (n int) {
	for _, d := range rows {
		if d.Changed {
			n++
		}
	}
	return n
}

// axisFor spans 0, the changes, and the intervals of those beyond chance. Other intervals may run off its ends.
func axisFor(rows []compare.Difference) chart.Axis {
	var low, high float64
	for _, d := range rows {
		ends := []float64{d.New - d.Old}
		if d.Changed || countChanged(rows) == 0 {
			ends = append(ends, d.Low, d.High)
		}
		for _, end := range ends {
			low, high = min(low, d.Percent(end)), max(high, d.Percent(end))
		}
	}
	low, high = max(low, -widestPercentage), min(high, widestPercentage)
	pad := cmp.Or(0.06*(high-low), 1)
	return chart.Axis{Min: low - pad, Max: high + pad, FixedMin: true, FixedMax: true}
}

// frame is the part of a row in which the axis runs.
func frame(c draw.Canvas, axis chart.Axis) chart.Frame {
	c.Min.X, c.Max.X = c.Min.X+plotLeft, c.Min.X+plotRight
	return chart.Frame{Canvas: c, XAxis: axis}
}

func drawGrid(f chart.Frame) {
	for _, tick := range f.XAxis.Ticks(6) {
		colour, x := canvas.Faint, f.ClampedX(tick.Value)
		if tick.Value == 0 {
			colour = canvas.Muted
		}
		canvas.Stroke(f.Canvas, colour, 0.7, canvas.Segment(x, f.Min.Y, x, f.Max.Y))
	}
}

func legend() canvas.Block {
	entry := func(label string, d compare.Difference) canvas.LegendEntry {
		return canvas.LegendEntry{Label: label, Sample: func(c draw.Canvas, at vg.Point) { drawDot(c, d, at) }}
	}
	return canvas.Legend([]canvas.LegendEntry{
		entry("rose", compare.Difference{Changed: true, New: 1}),
		entry("fell", compare.Difference{Changed: true, Old: 1}),
		entry("within chance", compare.Difference{}),
	}, canvas.ContentWidth)
}

func scale(axis chart.Axis) canvas.Block {
	return canvas.Block{Height: 2 * rowHeight, Draw: func(c draw.Canvas) {
		s, f, y := canvas.Regular(8.5, canvas.Muted), frame(c, axis), c.Min.Y+rowHeight/2
		const label = "Change (% of the old value)"
		canvas.Write(c, s, f.Center().X-s.Width(label)/2, y+rowHeight, label)
		for _, tick := range axis.Ticks(6) {
			canvas.Write(c, s, f.ClampedX(tick.Value)-s.Width(tick.Label)/2, y, tick.Label)
		}
		canvas.Write(c, s, c.Min.X+valuesLeft, y, "Old → new")
		canvas.Write(c, s, c.Min.X+changeLeft, y, "Change")
	}}
}

func heading(d compare.Difference, axis chart.Axis) canvas.Block {
	return canvas.Block{Height: rowHeight + 6, Draw: func(c draw.Canvas) {
		drawGrid(frame(c, axis))
		s := canvas.Bold(9.5, canvas.Ink)
		canvas.Write(c, s, c.Min.X, c.Min.Y+rowHeight/2, canvas.Shorten(s, d.Title(), canvas.ContentWidth))
	}}
}

func row(d compare.Difference, axis chart.Axis) canvas.Block {
	return canvas.Block{Height: rowHeight, Draw: func(c draw.Canvas) {
		f, y := frame(c, axis), c.Center().Y
		drawGrid(f)
		s := canvas.Regular(8.5, canvas.Muted)
		if d.Changed {
			s.Color = canvas.Ink
		}
		canvas.Write(c, s, c.Min.X+8, y, canvas.Shorten(s, d.Where(), plotLeft-12))
		canvas.Write(c, s, c.Min.X+valuesLeft, y, canvas.Shorten(s, scorecard.Number(d.Old)+" → "+scorecard.Number(d.New), changeLeft-valuesLeft-2))
		canvas.Write(c, s, c.Min.X+changeLeft, y, canvas.Shorten(s, d.ChangeText(), canvas.ContentWidth-changeLeft))

		percent := d.Percent(d.New - d.Old)
		f.DrawWhiskersAcross(colourOf(d), chart.Datum{Low: d.Percent(d.Low), High: d.Percent(d.High)}, y)
		at := vg.Point{X: f.ClampedX(percent), Y: y}
		if side := axis.Side(percent); side != 0 {
			canvas.DrawArrow(c, colourOf(d), at, vg.Point{X: vg.Length(side)})
		} else {
			drawDot(c, d, at)
		}
	}}
}

func colourOf(d compare.Difference) canvas.RGB {
	switch {
	case !d.Changed:
		return canvas.Grey
	case d.New > d.Old:
		return rose
	}
	return fell
}

// drawDot draws a disc, which is hollow for a difference within chance.
func drawDot(c draw.Canvas, d compare.Difference, at vg.Point) {
	canvas.Fill(c, colourOf(d), canvas.Circle.At(at, 3.2))
	if !d.Changed {
		canvas.Fill(c, canvas.White, canvas.Circle.At(at, 2))
	}
}
