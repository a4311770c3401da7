package figure

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/study"
)

// The widths of the columns of the table of claims. The claim's own column takes what the others leave.
const (
	gaugeWidth    vg.Length = 84
	measuredWidth vg.Length = 76
	reportedWidth vg.Length = 84
	verdictWidth  vg.Length = 78
	shareWidth    vg.Length = 62
	columnGap     vg.Length = 9
	lineHeight    vg.Length = 10.8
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

// column is a column of the table of claims.
type column struct {
	heading, subheading string
	width               vg.Length
	cell                func(claim scorecard.Claim, width vg.Length) canvas.Block
}

// claimsTable has a row for each claim: what it measures, a gauge, the numbers, the verdict and, for a built-in paper,
// in how many plausible set-ups it holds.
func claimsTable(claims []scorecard.Claim) []canvas.Block {
	if len(claims) == 0 {
		return nil
	}
	columns := claimColumns(claims)
	blocks := []canvas.Block{rule(canvas.Muted), tableRow(columns, func(c column) canvas.Block {
		return twoLines(canvas.Bold(8, canvas.Muted), c.heading, c.subheading, c.width)
	})}
	for _, claim := range claims {
		blocks = append(blocks, rule(canvas.Faint), tableRow(columns, func(c column) canvas.Block { return c.cell(claim, c.width) }))
		blocks = append(blocks, caveats(claim))
	}
	return append(blocks, rule(canvas.Faint), canvas.Space(3), gaugeLegend(claims))
}

func claimColumns(claims []scorecard.Claim) []column {
	plain := canvas.Regular(8, canvas.Ink)
	reported := column{"Reported", "and its interval", reportedWidth, func(c scorecard.Claim, width vg.Length) canvas.Block {
		return twoLines(plain, c.ReportedText(), c.IntervalText(), width)
	}}
	if !slices.ContainsFunc(claims, hasReported) {
		reported = column{"Interval", "", reportedWidth, func(c scorecard.Claim, width vg.Length) canvas.Block {
			return twoLines(plain, c.IntervalText(), "", width)
		}}
	}
	columns := []column{
		{"Claim", "", 0, claimCell},
		{"", "", gaugeWidth, gaugeCell},
		{"Measured", "and its 95 % CI", measuredWidth, measuredCell},
		reported,
		{"Verdict", "", verdictWidth, verdictCell},
	}
	if !slices.ContainsFunc(claims, scorecard.Claim.HasCI) {
		columns[2].subheading = ""
	}
	if slices.ContainsFunc(claims, func(c scorecard.Claim) bool { return c.Share != nil }) {
		columns = append(columns, column{"Holds in", "plausible set-ups", shareWidth, shareCell})
	}
	columns[0].width = canvas.ContentWidth
	for _, c := range columns[1:] {
		columns[0].width -= c.width + columnGap
	}
	return columns
}

func hasReported(c scorecard.Claim) bool { return c.Reported != nil }

// tableRow sets cells side by side, from the top.
func tableRow(columns []column, cell func(column) canvas.Block) canvas.Block {
	const padding vg.Length = 2
	var cells []canvas.Block
	var height vg.Length
	for i, c := range columns {
		cells = append(cells, cell(c))
		height = max(height, cells[i].Height)
	}
	return canvas.Block{Height: height + 2*padding, Draw: func(c draw.Canvas) {
		c.Max.Y -= padding
		for i, cell := range cells {
			c.Min.Y, c.Max.X = c.Max.Y-cell.Height, c.Min.X+columns[i].width
			cell.Draw(c)
			c.Min.X = c.Max.X + columnGap
		}
	}}
}

func rule(colour canvas.RGB) canvas.Block {
	return canvas.Block{Draw: func(c draw.Canvas) {
		canvas.Stroke(c, colour, 0.6, canvas.Segment(c.Min.X, c.Min.Y, c.Max.X, c.Min.Y))
	}}
}

// twoLines is a cell with a second line in grey. Either may be empty, or wrap.
func twoLines(style text.Style, first, second string, width vg.Length) canvas.Block {
	return canvas.Stack([]canvas.Block{canvas.Paragraph(style, first, width), canvas.Paragraph(canvas.Regular(8, canvas.Muted), second, width)})
}

// claimCell says what is measured. Under that stand the claim's name and, for a paper, where its parameters come from.
func claimCell(c scorecard.Claim, width vg.Length) canvas.Block {
	words, name := c.Quantity, c.Name()
	if words == "" {
		words, name = name, ""
	}
	if !c.Own && c.Setup != "" {
		name = strings.TrimPrefix(name+" · "+string(c.Setup)+" set-up", " · ")
	}
	return twoLines(canvas.Regular(8, canvas.Ink), words, name, width)
}

func gaugeCell(claim scorecard.Claim, _ vg.Length) canvas.Block {
	return canvas.Block{Height: lineHeight + 2, Draw: func(c draw.Canvas) { drawGauge(c, claim, c.Min.X+4, c.Max.X-4) }}
}

func measuredCell(c scorecard.Claim, width vg.Length) canvas.Block {
	value, interval := c.MeasuredText(), ""
	if c.Measured != nil && !slices.Contains([]string{"ratio", "index", "slope"}, c.Unit) { // these say what the number is, and are no unit
		value += " " + c.Unit
	}
	if c.HasCI() {
		interval = c.CIText()
	}
	return twoLines(canvas.Regular(8, canvas.Ink), value, interval, width)
}

func verdictCell(c scorecard.Claim, width vg.Length) canvas.Block {
	verdict, qualifiers, _ := strings.Cut(strings.TrimSuffix(c.VerdictText(), ")"), " (")
	return twoLines(canvas.Bold(8, verdictColour(c.Verdict)), verdict, qualifiers, width)
}

// shareCell has the count over a bar in the colour of its band.
func shareCell(claim scorecard.Claim, width vg.Length) canvas.Block {
	share := claim.Share
	if share == nil || share.Draws == 0 {
		return canvas.Space(0)
	}
	bar := canvas.Block{Height: 7, Draw: func(c draw.Canvas) {
		canvas.Fill(c, canvas.Faint, canvas.Box(c.Min.X, c.Min.Y, c.Max.X, c.Min.Y+4.5))
		canvas.Fill(c, study.BandColour(share.Band()), canvas.Box(c.Min.X, c.Min.Y, c.X(float64(share.Inside)/float64(share.Draws)), c.Min.Y+4.5))
	}}
	return canvas.Stack([]canvas.Block{canvas.Paragraph(canvas.Bold(8, canvas.Ink), share.Count(), width), bar})
}

// caveats stand under a claim's row: why it is weak, and how its control fares.
func caveats(c scorecard.Claim) canvas.Block {
	var sentences []string
	if c.Weak != "" {
		sentences = append(sentences, "Weak: "+c.Weak)
	}
	if c.Share != nil && c.Share.Identical != nil {
		sentences = append(sentences, "Control: the claim "+c.Share.Text()+"; "+c.Share.IdenticalText()+".")
	}
	if sentences == nil {
		return canvas.Space(0)
	}
	words := canvas.Paragraph(canvas.Regular(8, canvas.Caution), strings.Join(sentences, " "), canvas.ContentWidth)
	return canvas.Stack([]canvas.Block{words, canvas.Space(2)})
}

func gaugeLegend(claims []scorecard.Claim) canvas.Block {
	measured, reach := "measured", vg.Length(0)
	if slices.ContainsFunc(claims, scorecard.Claim.HasCI) {
		measured, reach = "measured, with its 95 % CI", 8
	}
	interval := "interval that counts as reproduced"
	if !slices.ContainsFunc(claims, func(c scorecard.Claim) bool { return !c.Own }) {
		interval = "interval that passes"
	}
	entries := []canvas.LegendEntry{
		{Label: measured, Sample: func(c draw.Canvas, at vg.Point) { drawMeasured(c, canvas.Ink, at, at.X-reach, at.X+reach) }},
		{Label: interval, Sample: func(c draw.Canvas, at vg.Point) { canvas.DrawBand(c, at.X-10, at.X+10, at.Y) }},
	}
	if slices.ContainsFunc(claims, hasReported) {
		entries = append(entries, canvas.LegendEntry{Label: "reported", Sample: func(c draw.Canvas, at vg.Point) {
			canvas.OpenMarker(c, canvas.Ink, canvas.Diamond, at, canvas.OpenRadius)
		}})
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
		canvas.OpenMarker(c, canvas.Ink, canvas.Diamond, vg.Point{X: place(claim.Reported, 0), Y: y}, canvas.OpenRadius)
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
