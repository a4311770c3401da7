package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

const (
	rowHeight vg.Length = 14
	columnGap vg.Length = 9
	minGauge  vg.Length = 90
)

func verdictColour(v scorecard.Verdict) canvas.RGB {
	switch v {
	case scorecard.Reproduced:
		return 0x00694d
	case scorecard.Failed:
		return canvas.Alarm
	}
	return canvas.Caution
}

// claimsTable is the table of claims: a name, a gauge and the numbers in each row.
func claimsTable(claims []scorecard.Claim) []canvas.Block {
	if len(claims) == 0 {
		return nil
	}
	const gauge, verdict = 1, 8 // columns
	rows := [][]string{{"Claim", "", "Measured", "95 % CI", "Reported", "Interval", "Unit", "Set-up", "Verdict"}}
	for _, c := range claims {
		rows = append(rows, []string{
			c.Name(), "", c.MeasuredText(), c.CIText(), c.ReportedText(), c.IntervalText(), c.Unit, string(c.Setup), c.VerdictText(),
		})
	}
	styleOf := func(row, column int) text.Style {
		switch {
		case row == 0:
			return canvas.Bold(8, canvas.Muted)
		case column == verdict:
			return canvas.Bold(8, verdictColour(claims[row-1].Verdict))
		}
		return canvas.Regular(8, canvas.Ink)
	}
	widths := make([]vg.Length, len(rows[0]))
	taken := columnGap * vg.Length(len(widths)-1)
	for column := range widths {
		for row := range rows {
			widths[column] = min(160, max(widths[column], styleOf(row, column).Width(canvas.Printable(rows[row][column]))))
		}
		taken += widths[column]
	}
	for ; canvas.ContentWidth-taken < minGauge; taken-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	widths[gauge] = canvas.ContentWidth - taken

	var blocks []canvas.Block
	for row, cells := range rows {
		blocks = append(blocks, canvas.Block{Height: rowHeight, Draw: func(c draw.Canvas) {
			x, y := c.Min.X, c.Center().Y
			for column, cell := range cells {
				s := styleOf(row, column)
				canvas.Write(c, s, x, y, canvas.Shorten(s, cell, widths[column]+canvas.Slack))
				if column == gauge && row > 0 {
					drawGauge(c, claims[row-1], x+4, x+widths[column]-4)
				}
				x += widths[column] + columnGap
			}
		}})
		if row > 0 && claims[row-1].Weak != "" {
			blocks = append(blocks, caveat(claims[row-1].Weak))
		}
		blocks = append(blocks, canvas.Block{Height: 0, Draw: func(c draw.Canvas) {
			canvas.Stroke(c, canvas.Faint, 0.6, canvas.Segment(c.Min.X, c.Min.Y, c.Max.X, c.Min.Y))
		}})
	}
	return append(blocks, canvas.Space(4), gaugeLegend(claims))
}

func caveat(weak string) canvas.Block {
	words := canvas.Paragraph(canvas.Regular(8, canvas.Caution), "Weak: "+weak, canvas.ContentWidth-columnGap)
	return canvas.Block{Height: words.Height + 2, Draw: func(c draw.Canvas) { words.Draw(draw.Crop(c, columnGap, 0, 0, 0)) }}
}

func gaugeLegend(claims []scorecard.Claim) canvas.Block {
	measured, reach := "measured", vg.Length(0)
	if slices.ContainsFunc(claims, scorecard.Claim.HasCI) {
		measured, reach = "measured, with its 95 % CI", 8
	}
	entries := []canvas.LegendEntry{
		{Label: measured, Sample: func(c draw.Canvas, at vg.Point) { drawMeasured(c, canvas.Ink, at, at.X-reach, at.X+reach) }},
		{Label: "interval that counts as reproduced", Sample: func(c draw.Canvas, at vg.Point) { canvas.DrawBand(c, at.X-10, at.X+10, at.Y) }},
	}
	if slices.ContainsFunc(claims, func(c scorecard.Claim) bool { return c.Reported != nil }) {
		entries = append(entries, canvas.LegendEntry{Label: "reported", Sample: func(c draw.Canvas, at vg.Point) { canvas.OpenMarker(c, canvas.Ink, canvas.Diamond, at) }})
	}
	return canvas.Legend(entries, canvas.ContentWidth)
}

// drawGauge shows a claim on a scale of its own. An open end of the interval runs to the edge.
func drawGauge(c draw.Canvas, claim scorecard.Claim, left, right vg.Length) {
	values := []*float64{claim.Low, claim.High, claim.Reported, claim.Measured}
	if claim.HasCI() {
		values = append(values, &claim.CI[0], &claim.CI[1])
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if v != nil {
			low, high = min(low, *v), max(high, *v)
		}
	}
	pad := (high - low) / 4
	if claim.Low == nil || claim.High == nil { // with no width to compare with, a near miss must still look near
		pad = max(pad, math.Abs(high)/5)
	}
	place := func(v *float64, open vg.Length) vg.Length {
		if v == nil {
			return open
		}
		share := (*v - low + pad) / (high - low + 2*pad)
		if math.IsNaN(share) {
			share = 0.5
		}
		return left + (right-left)*vg.Length(share)
	}
	y := c.Center().Y
	canvas.Stroke(c, canvas.Faint, 0.8, canvas.Segment(left, y, right, y))
	canvas.DrawBand(c, place(claim.Low, left), place(claim.High, right), y)
	if claim.Reported != nil {
		canvas.OpenMarker(c, canvas.Ink, canvas.Diamond, vg.Point{X: place(claim.Reported, 0), Y: y})
	}
	if claim.Measured != nil {
		at := vg.Point{X: place(claim.Measured, 0), Y: y}
		from, to := at.X, at.X
		if claim.HasCI() {
			from, to = place(&claim.CI[0], 0), place(&claim.CI[1], 0)
		}
		drawMeasured(c, verdictColour(claim.Verdict), at, from, to)
	}
}

func drawMeasured(c draw.Canvas, colour canvas.RGB, at vg.Point, left, right vg.Length) {
	canvas.Stroke(c, colour, 1.2, canvas.Segment(left, at.Y, right, at.Y))
	canvas.Fill(c, colour, canvas.Circle.At(at, 2.3))
}
