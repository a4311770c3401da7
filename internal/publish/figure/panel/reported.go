package panel

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// reported is a published value or range, placed in a panel.
type reported struct {
	chart.Datum
	isRange bool
	look    look
	legend  canvas.LegendEntry
	joined  bool // a dotted line leads to it from the value before, as both lie on one published curve
}

func (p *Panel) addReported() {
	for _, set := range p.plot.Reported {
		owner := slices.IndexFunc(p.datasets, func(t *dataset) bool {
			return set.Series != "" && slices.ContainsFunc(t.factors, func(f factor) bool { return f.key == set.Series })
		})
		for i, point := range set.Points {
			r := reported{Datum: chart.At(point.X, point.Y), isRange: point.UpTo != nil}
			if r.isRange {
				r.High = *point.UpTo
			}
			r.Low -= math.Abs(r.Low) * set.Tolerance
			r.High += math.Abs(r.High) * set.Tolerance
			if p.categories != nil {
				at := p.findCategory(set.Series, point)
				if at < 0 {
					p.gaps = append(p.gaps, fmt.Sprintf("The reported %g is left out: at %q is none of %s.", point.Y, point.At, describe(p.categories)))
					continue
				}
				r.X = float64(at)
				if owner >= 0 {
					r.X += p.offset(owner)
				}
				if p.solid {
					r.X += p.barWidth() / 4 // beside the bar's own interval
				}
			}
			r.joined = i > 0 && p.style == "lines" && p.categories == nil && owner >= 0 && !r.isRange && point.X > set.Points[i-1].X
			p.styleReported(&r, set, owner)
			p.reported = append(p.reported, r)
		}
	}
}

func (p *Panel) findCategory(series string, point experiment.ReportedPoint) int {
	return slices.IndexFunc(p.categories, func(f factor) bool {
		if point.At != "" {
			return f.key == point.At
		}
		return len(p.categories) == 1 || f.key == series || (f.label == chart.TickText(f.number) && f.number == point.X)
	})
}

// styleReported gives a value the look of its dataset. A series that the panel does not draw gets a legend entry of its own.
func (p *Panel) styleReported(r *reported, set experiment.Reported, owner int) {
	label, sample := "reported", look{colour: canvas.Ink, shape: canvas.Diamond}
	if r.isRange {
		label = "reported range"
	}
	if set.Tolerance > 0 {
		label += " ± " + chart.TickText(100*set.Tolerance) + " %"
	}
	r.look = sample
	switch {
	case p.solid:
	case owner >= 0:
		r.look, sample.shape = p.datasets[owner].look, canvas.Circle
	case set.Series != "":
		r.look = p.looksFor([]string{set.Series})[0]
		label, sample = p.displayName(set.Series)+", "+label, r.look
	}
	isRange, banded := r.isRange, r.Low < r.High
	r.legend = canvas.LegendEntry{Label: label, Sample: func(c draw.Canvas, at vg.Point) {
		if banded {
			canvas.Fill(c, sample.colour.Alpha(bandAlpha), canvas.Box(at.X-bandHalfWidth, at.Y-6, at.X+bandHalfWidth, at.Y+6))
		}
		if isRange {
			canvas.Stroke(c, sample.colour, 0.7, canvas.Box(at.X-bandHalfWidth, at.Y-6, at.X+bandHalfWidth, at.Y+6))
		} else {
			canvas.OpenMarker(c, sample.colour, sample.shape, at, canvas.OpenRadius)
		}
	}}
}

const (
	bandHalfWidth vg.Length = 2
	bandAlpha     uint8     = 0x38
)

// drawReported draws every band before any marker, since the bands of several series overlap.
func (p *Panel) drawReported(f chart.Frame) {
	for _, r := range p.reported {
		r.drawBand(f)
	}
	for i, r := range p.reported {
		if r.joined {
			f.DrawLine(draw.LineStyle{Color: r.look.colour, Width: 0.8, Dashes: []vg.Length{1, 1.6}}, []chart.Datum{p.reported[i-1].Datum, r.Datum})
		}
	}
	for _, r := range p.reported {
		r.drawValue(f, p.markSize(canvas.OpenRadius))
	}
}

func (r reported) drawBand(f chart.Frame) {
	if at := f.Point(r.X, r.Y); r.Low < r.High && f.XAxis.Side(r.X) == 0 {
		band := canvas.Box(at.X-bandHalfWidth, f.ClampedY(r.Low), at.X+bandHalfWidth, f.ClampedY(r.High))
		canvas.Fill(f.Canvas, r.look.colour.Alpha(bandAlpha), band)
		if r.isRange {
			canvas.Stroke(f.Canvas, r.look.colour, 0.7, band)
		}
	}
}

func (r reported) drawValue(f chart.Frame, radius vg.Length) {
	if f.Shows(r.Datum) && (!r.isRange || r.Low == r.High) {
		canvas.OpenMarker(f.Canvas, r.look.colour, r.look.shape, f.Point(r.X, r.Y), radius)
	}
	f.DrawCuts(r.look.colour, []chart.Datum{r.Datum})
}
