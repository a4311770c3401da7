// Package study draws the pictures of a sensitivity study: the overview of all claims, the map of what decides
// each claim of a paper, and the curve of one claim over all the set-ups that were drawn.
package study

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// Class says how a claim fares over the draws of a study.
type Class string

// The classes, from the best.
const (
	Robust     Class = "robust"
	Depends    Class = "depends"
	OutOfReach Class = "out-of-reach"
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
	Name  string // as in "fig09/gain"
	Class Class
	Holds float64 // the share of draws, from 0 to 1
	Weak  bool
	// Explained holds the share, from 0 to 1, that each parameter behind the claim, or Chance, explains.
	Explained map[string]float64
	DecidedBy []string
}

// Blue against orange reads with every kind of colour vision.
const (
	robustColour  canvas.RGB = 0x08407a
	dependsColour canvas.RGB = 0x3f8fcb
	missColour    canvas.RGB = 0xe0701a
	// shadeSteps is the number of tints of a claim that depends.
	shadeSteps = 5
)

func (p Paper) check() error {
	for _, c := range p.Claims {
		if !slices.Contains([]Class{Robust, Depends, OutOfReach}, c.Class) || !(c.Holds >= 0 && c.Holds <= 1) {
			return fmt.Errorf("claim %s has the class %q and holds in a share of %g", c.Name, c.Class, c.Holds)
		}
	}
	return nil
}

func (c Claim) colour() canvas.RGB {
	switch c.Class {
	case Robust:
		return robustColour
	case OutOfReach:
		return missColour
	}
	return dependsTint(min(int(c.Holds/0.9*shadeSteps), shadeSteps-1))
}

func dependsTint(step int) canvas.RGB {
	return dependsColour.Toward(canvas.White, 70*(shadeSteps-1-step)/(shadeSteps-1))
}

// drawDot draws a claim as a disc, which is hollow if the claim is weak.
func (c Claim) drawDot(to draw.Canvas, at vg.Point, radius vg.Length) {
	canvas.Fill(to, c.colour(), canvas.Circle.At(at, radius))
	if c.Weak {
		canvas.Fill(to, canvas.White, canvas.Circle.At(at, radius*0.48))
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
