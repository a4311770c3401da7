package study

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// The overview is narrow, so that its type stays legible on a phone.
const (
	overviewColumns           = 23
	dotPitch        vg.Length = 17
	dotRadius       vg.Length = 7.3
	overviewWidth             = overviewColumns * dotPitch
)

// DrawOverview draws every claim of a study as one dot, by paper, from the most robust.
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
	title := fmt.Sprintf("%d claims, each under %s plausible set-ups", len(all), setUps)
	if len(all) == 1 {
		title = fmt.Sprintf("One claim under %s plausible set-ups", setUps)
	}
	page := []canvas.Block{canvas.Paragraph(canvas.Bold(15, canvas.Ink), title, overviewWidth), canvas.Space(8), classTotals(all)}
	rows := (most + overviewColumns - 1) / overviewColumns
	for _, p := range papers {
		if len(p.Claims) > 0 {
			page = append(page, canvas.Space(10), paperDots(p, rows))
		}
	}
	if weak := countClaims(all, func(c Claim) bool { return c.Weak }); weak > 0 {
		page = append(page, canvas.Space(10), canvas.Block{Height: 14, Draw: func(c draw.Canvas) {
			y := c.Center().Y
			Claim{Class: Robust, Weak: true}.drawDot(c, vg.Point{X: c.Min.X + dotPitch/2, Y: y}, 5.5)
			canvas.Write(c, canvas.Regular(11.5, canvas.Muted), c.Min.X+dotPitch+3, y, fmt.Sprintf("%d weak: passing says little", weak))
		}})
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

// classKey is how the overview speaks of a class.
type classKey struct {
	class       Class
	name, means string
	text        canvas.RGB // dark enough to read
	dots        []canvas.RGB
}

func classKeys() []classKey {
	var tints []canvas.RGB
	for step := shadeSteps - 1; step >= 0; step-- {
		tints = append(tints, dependsTint(step))
	}
	return []classKey{
		{Robust, "robust", "hold in 90 % or more", robustColour, []canvas.RGB{robustColour}},
		{Depends, "depend", "in some; paler in fewer", 0x2472b0, tints},
		{OutOfReach, "out of reach", "hold in none", 0xb85410, []canvas.RGB{missColour}},
	}
}

func (k classKey) count(claims []Claim) string {
	return strconv.Itoa(countClaims(claims, func(c Claim) bool { return c.Class == k.class }))
}

// classTotals is the headline and the legend in one.
func classTotals(claims []Claim) canvas.Block {
	return canvas.Block{Height: 66, Draw: func(c draw.Canvas) {
		for i, k := range classKeys() {
			x := c.Min.X + [...]vg.Length{0, 137, 292}[i] // with room for a wider font than ours
			number := canvas.Bold(26, k.text)
			canvas.Write(c, number, x, c.Max.Y-14, k.count(claims))
			x0 := x + number.Width(k.count(claims)) + 15
			for j, colour := range k.dots {
				canvas.Fill(c, colour, canvas.Circle.At(vg.Point{X: x0 + 12.5*vg.Length(j), Y: c.Max.Y - 14}, 5.5))
			}
			canvas.Write(c, canvas.Bold(13, k.text), x, c.Max.Y-36, k.name)
			canvas.Write(c, canvas.Regular(11.5, canvas.Muted), x, c.Max.Y-51, k.means)
		}
		canvas.Stroke(c, canvas.Faint, 1, canvas.Segment(c.Min.X, c.Min.Y, c.Max.X, c.Min.Y))
	}}
}

// paperDots fills columns first, so that the dots read as a bar whose length is the number of claims.
func paperDots(p Paper, rows int) canvas.Block {
	const head, countWidth vg.Length = 19, 28
	claims := slices.Clone(p.Claims)
	slices.SortStableFunc(claims, func(a, b Claim) int { return cmp.Compare(b.Holds, a.Holds) })
	return canvas.Block{Height: head + dotPitch*vg.Length(min(rows, len(claims))), Draw: func(c draw.Canvas) {
		s, y := canvas.Bold(12.5, canvas.Ink), c.Max.Y-8
		canvas.Write(c, s, c.Min.X, y, canvas.Shorten(s, p.Title, overviewWidth-3*countWidth))
		for i, k := range classKeys() {
			canvas.WriteRight(c, canvas.Bold(12.5, k.text), c.Max.X-vg.Length(2-i)*countWidth, y, k.count(claims))
		}
		for i, claim := range claims {
			at := vg.Point{X: c.Min.X + dotPitch*(vg.Length(i/rows)+0.5), Y: c.Max.Y - head - dotPitch*(vg.Length(i%rows)+0.5)}
			claim.drawDot(c, at, dotRadius)
		}
	}}
}
