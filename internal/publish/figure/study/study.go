// Package study draws the pictures of a sensitivity study: the overview of all claims, the map of what decides
// each claim of a paper, and the curve of one claim over all the set-ups that were drawn.
package study

import (
	"fmt"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// Chance stands among the parameters for the noise of the seeds.
const Chance = "chance"

// Paper is what a study found about one paper.
type Paper struct {
	Title  string // short, as in "Westwood (2001)"
	Draws  int
	Claims []Claim
}

// Claim is what a study found about one claim.
type Claim struct {
	Name    string // as in "fig09/gain"
	Share   scorecard.Share
	Verdict string // in the scored set-up, in words; empty if it is not known
	Missed  bool   // the scored set-up lies outside the claim's interval
	Own     bool   // a user wrote it, so it reproduces no paper
	// Explained holds the share, from 0 to 1, that each parameter behind the claim, or Chance, explains.
	Explained map[string]float64
	DecidedBy []string
}

// Blue against orange reads with every kind of colour vision.
const (
	holdColour canvas.RGB = 0x08407a
	missColour canvas.RGB = 0xd95f02
)

// BandColour is the colour of a band wherever a share is drawn: blue if the claim mostly holds, and else orange.
func BandColour(b scorecard.Band) canvas.RGB {
	return map[scorecard.Band]canvas.RGB{
		scorecard.NearlyAlways: holdColour, scorecard.MoreOftenThanNot: 0x5ba3d9, scorecard.Sometimes: 0xf5b552, scorecard.Seldom: missColour,
	}[b]
}

func (p Paper) check() error {
	for _, c := range p.Claims {
		if s := c.Share; s.Draws <= 0 || s.Inside < 0 || s.Inside > s.Draws {
			return fmt.Errorf("claim %s %s", c.Name, s.Text())
		}
	}
	return nil
}

// drawDot draws a claim in the colour of its band: as a disc, or as a ring if the scored set-up misses it.
func (c Claim) drawDot(to draw.Canvas, at vg.Point, radius vg.Length) {
	drawDot(to, BandColour(c.Share.Band()), c.Missed, at, radius)
}

func drawDot(to draw.Canvas, colour canvas.RGB, hollow bool, at vg.Point, radius vg.Length) {
	canvas.Fill(to, colour, canvas.Circle.At(at, radius))
	if hollow {
		canvas.Fill(to, canvas.White, canvas.Circle.At(at, radius*0.58))
	}
}

// percent never rounds a share to all or none.
func percent(share float64) string {
	whole := math.Round(100 * share)
	if share > 0 && share < 1 {
		whole = min(max(whole, 1), 99)
	}
	return fmt.Sprintf("%.0f %%", whole)
}
