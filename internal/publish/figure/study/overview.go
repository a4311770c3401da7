package study

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// The overview is narrow, so that its type stays legible on a phone.
const (
	overviewColumns           = 23
	dotPitch        vg.Length = 17
	dotRadius       vg.Length = 7.3
	overviewWidth             = overviewColumns * dotPitch
)

// DrawOverview draws every claim of a study as one dot, by paper, from the claim that holds most often.
func DrawOverview(papers []Paper, format canvas.Format) ([]byte, error) {
	var all []Claim
	var draws []int
	most := 0
	for _, p := range papers {
		if err := p.check(); err != nil {
			return nil, err
		}
		all, draws, most = append(all, p.Claims...), append(draws, p.Draws), max(most, len(p.Claims))
	}
	if len(all) == 0 {
		return nil, errors.New("the study has no claim to draw")
	}
	setUps := strconv.Itoa(slices.Min(draws))
	if slices.Max(draws) > slices.Min(draws) {
		setUps += " or more"
	}
	title := fmt.Sprintf("%d claims, each tried in %s plausible set-ups", len(all), setUps)
	if len(all) == 1 {
		title = fmt.Sprintf("One claim, tried in %s plausible set-ups", setUps)
	}
	page := []canvas.Block{canvas.Paragraph(canvas.Bold(14.5, canvas.Ink), title, overviewWidth), canvas.Space(8), bandTotals(all)}
	rows := (most + overviewColumns - 1) / overviewColumns
	for _, p := range papers {
		if len(p.Claims) > 0 {
			page = append(page, canvas.Space(10), paperDots(p, rows))
		}
	}
	if slices.ContainsFunc(all, func(c Claim) bool { return c.Verdict != "" }) {
		page = append(page, canvas.Space(10), verdictKey(all))
	}
	return canvas.Render(canvas.Stack(page), overviewWidth+2*canvas.PageMargin, title, format)
}

func countClaims(claims []Claim, is func(Claim) bool) int {
	n := 0
	for _, c := range claims {
		if is(c) {
			n++
		}
	}
	return n
}

func countInBand(claims []Claim, band scorecard.Band) string {
	return strconv.Itoa(countClaims(claims, func(c Claim) bool { return c.Share.Band() == band }))
}

// bandText is a band's colour, dark enough for text.
func bandText(band scorecard.Band) canvas.RGB { return BandColour(band).Toward(0, 28) }

// bandTotals is the headline and the legend in one.
func bandTotals(claims []Claim) canvas.Block {
	const columnWidth = overviewWidth / 4
	return canvas.Block{Height: 68, Draw: func(c draw.Canvas) {
		for i, band := range scorecard.Bands() {
			x, number, count := c.Min.X+columnWidth*vg.Length(i), canvas.Bold(26, bandText(band)), countInBand(claims, band)
			canvas.Write(c, number, x, c.Max.Y-14, count)
			drawDot(c, BandColour(band), false, vg.Point{X: x + number.Width(count) + 13, Y: c.Max.Y - 14}, 5.5)
			words := canvas.Paragraph(canvas.Bold(11.5, bandText(band)), "hold "+band.Words(), columnWidth-12)
			words.Draw(draw.Crop(c, x-c.Min.X, 0, 0, -29))
		}
		canvas.Stroke(c, canvas.Faint, 1, canvas.Segment(c.Min.X, c.Min.Y, c.Max.X, c.Min.Y))
	}}
}

// verdictKey explains discs and rings, and counts them.
func verdictKey(claims []Claim) canvas.Block {
	reproduced := countClaims(claims, func(c Claim) bool { return c.Verdict != "" && !c.Missed })
	missed := countClaims(claims, func(c Claim) bool { return c.Missed })
	setUp, inside, outside := "In the scored set-up:", "reproduced", "deviate"
	if !slices.ContainsFunc(claims, func(c Claim) bool { return c.Verdict != "" && !c.Own }) {
		setUp, inside, outside = "As declared:", "pass", "fail"
	}
	return canvas.Block{Height: 14, Draw: func(c draw.Canvas) {
		s, y := canvas.Regular(11.5, canvas.Muted), c.Center().Y
		canvas.Write(c, s, c.Min.X, y, setUp)
		drawDot(c, canvas.Grey, false, vg.Point{X: c.Min.X + 130, Y: y}, 5.5)
		canvas.Write(c, s, c.Min.X+140, y, fmt.Sprint(reproduced, " ", inside))
		drawDot(c, canvas.Grey, true, vg.Point{X: c.Min.X + 250, Y: y}, 5.5)
		canvas.Write(c, s, c.Min.X+260, y, fmt.Sprint(missed, " ", outside))
	}}
}

// paperDots fills columns first, so that the dots read as a bar whose length is the number of claims.
func paperDots(p Paper, rows int) canvas.Block {
	const head, countWidth vg.Length = 19, 28
	claims := slices.Clone(p.Claims)
	slices.SortStableFunc(claims, func(a, b Claim) int { return cmp.Compare(b.Share.Inside*a.Share.Draws, a.Share.Inside*b.Share.Draws) })
	return canvas.Block{Height: head + dotPitch*vg.Length(min(rows, len(claims))), Draw: func(c draw.Canvas) {
		s, y := canvas.Bold(12.5, canvas.Ink), c.Max.Y-8
		canvas.Write(c, s, c.Min.X, y, canvas.Shorten(s, p.Title, overviewWidth-4*countWidth))
		for i, band := range scorecard.Bands() {
			canvas.WriteRight(c, canvas.Bold(12.5, bandText(band)), c.Max.X-vg.Length(3-i)*countWidth, y, countInBand(claims, band))
		}
		for i, claim := range claims {
			at := vg.Point{X: c.Min.X + dotPitch*(vg.Length(i/rows)+0.5), Y: c.Max.Y - head - dotPitch*(vg.Length(i%rows)+0.5)}
			claim.drawDot(c, at, dotRadius)
		}
	}}
}
