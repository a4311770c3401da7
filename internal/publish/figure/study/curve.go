package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// Curve is one claim in every draw of a study.
type Curve struct {
	Title            string // the claim's ID
	Quantity, Unit   string
	Low, High        *float64  // the claim's interval; nil for an open end
	Reported, Scored *float64  // the published value, and ours in the scored set-up; either may be nil
	Values           []float64 // one for each draw; NaN where it has none
	Settings         []Setting
}

// Setting is one parameter in every draw.
type Setting struct {
	Name      string
	Explained float64   // a share from 0 to 1
	Levels    []string  // nil for a numeric range
	Values    []float64 // one for each draw: an index into Levels, or the number
	Unit      string    // of a range
	Log       bool      // the range is spread evenly in the logarithm
}

const (
	maxSettings            = 8
	curveLeft    vg.Length = 130 // room for the names of levels
	curveRight   vg.Length = 72  // and for their counts
	levelLeading vg.Length = 11
)

// curve is a Curve with its draws in order.
type curve struct {
	Curve
	order []int // of the draws, by value; those without one come last
}

// DrawCurve draws a specification curve: the draws sorted by value, over the settings that made them.
func DrawCurve(of Curve, format canvas.Format) ([]byte, error) {
	if err := of.check(); err != nil {
		return nil, fmt.Errorf("%s: %w", of.Title, err)
	}
	v := curve{Curve: of}
	var known, missing []int
	for i := range v.Values {
		if v.has(i) {
			known = append(known, i)
		} else {
			missing = append(missing, i)
		}
	}
	slices.SortStableFunc(known, func(a, b int) int { return cmp.Compare(v.Values[a], v.Values[b]) })
	v.order = slices.Concat(known, missing)

	title := fmt.Sprintf("%s holds in %s set-ups", v.Title, v.tally(func(int) bool { return true }))
	page := []canvas.Block{
		canvas.Paragraph(canvas.Bold(12.5, canvas.Ink), title, canvas.ContentWidth), canvas.Paragraph(canvas.Regular(9.5, canvas.Muted), canvas.WithUnit(v.Quantity, v.Unit), canvas.ContentWidth),
		canvas.Space(4), canvas.Legend(v.legendEntries(len(missing)), canvas.ContentWidth), canvas.Space(8), {Height: 170, Draw: v.drawValues},
	}
	settings := slices.Clone(v.Settings)
	slices.SortStableFunc(settings, func(a, b Setting) int { return cmp.Compare(b.Explained, a.Explained) })
	note := "Each column is one set-up, sorted by its value. The marks under it are its settings. A range is counted in thirds."
	if len(settings) > maxSettings {
		note += fmt.Sprintf(" Parameters left out, as they explain less: %d.", len(settings)-maxSettings)
	}
	for _, s := range settings[:min(len(settings), maxSettings)] {
		page = append(page, canvas.Space(5), v.settingHeading(s), v.settingRows(s))
	}
	return canvas.Render(canvas.Stack(append(page, canvas.Space(8), canvas.Paragraph(canvas.Regular(8, canvas.Muted), note, canvas.ContentWidth))), canvas.PageWidth, title, format)
}

func (v Curve) check() error {
	if len(v.Values) == 0 {
		return errors.New("no draws")
	}
	for _, s := range v.Settings {
		bad := func(x float64) bool {
			return !(chart.Datum{Y: x}).Known() || (s.Levels != nil && (x < 0 || x >= float64(len(s.Levels))))
		}
		if len(s.Values) != len(v.Values) || slices.ContainsFunc(s.Values, bad) {
			return fmt.Errorf("parameter %s lacks a setting in some draw", s.Name)
		}
	}
	return nil
}

func (v curve) has(i int) bool { return chart.Datum{Y: v.Values[i]}.Known() }

func (v curve) inside(i int) bool {
	return v.has(i) && (v.Low == nil || v.Values[i] >= *v.Low) && (v.High == nil || v.Values[i] <= *v.High)
}

// tally says how many of some draws lie inside.
func (v curve) tally(among func(i int) bool) string {
	inside, all := 0, 0
	for i := range v.Values {
		if among(i) {
			all++
			if v.inside(i) {
				inside++
			}
		}
	}
	return fmt.Sprintf("%d of %d", inside, all)
}

// dots draws each draw in its column, at the height that it is given.
func (v curve) dots(c draw.Canvas, largest vg.Length, height func(i int) (vg.Length, bool)) {
	var all canvas.Fills
	for rank, i := range v.order {
		colour, marker := missColour, canvas.Diamond
		if v.inside(i) {
			colour, marker = holdColour, canvas.Circle
		}
		if y, ok := height(i); ok {
			all.Add(colour, marker.At(vg.Point{X: v.x(c, rank), Y: y}, min(largest, max(1, 0.42*v.pitch()))))
		}
	}
	all.Draw(c)
}

func (v curve) pitch() vg.Length {
	return (canvas.ContentWidth - curveLeft - curveRight) / vg.Length(len(v.order))
}

func (v curve) x(c draw.Canvas, rank int) vg.Length {
	return c.Min.X + curveLeft + v.pitch()*(vg.Length(rank)+0.5)
}

// curveGuide is a level line across the values.
type curveGuide struct {
	label string
	value *float64
	line  draw.LineStyle
}

func (v curve) guides() []curveGuide {
	return slices.DeleteFunc([]curveGuide{
		{"reported", v.Reported, draw.LineStyle{Color: canvas.Ink, Width: 0.7}},
		{"scored set-up", v.Scored, draw.LineStyle{Color: canvas.Ink, Width: 0.7, Dashes: []vg.Length{5, 2.5}}},
	}, func(g curveGuide) bool { return g.value == nil || !(chart.Datum{Y: *g.value}).Known() })
}

func (v curve) legendEntries(missing int) []canvas.LegendEntry {
	entries := []canvas.LegendEntry{
		{Label: "inside", Sample: func(c draw.Canvas, at vg.Point) { canvas.Fill(c, holdColour, canvas.Circle.At(at, 3)) }},
		{Label: "outside", Sample: func(c draw.Canvas, at vg.Point) { canvas.Fill(c, missColour, canvas.Diamond.At(at, 3)) }},
		{Label: "the claim's interval", Sample: func(c draw.Canvas, at vg.Point) { canvas.DrawBand(c, at.X-10, at.X+10, at.Y) }},
	}
	for _, g := range v.guides() {
		entries = append(entries, canvas.LegendEntry{Label: g.label, Sample: func(c draw.Canvas, at vg.Point) { canvas.SampleLine(c, g.line, at) }})
	}
	if missing > 0 {
		entries = append(entries, canvas.LegendEntry{Label: fmt.Sprintf("no value (%d)", missing), Sample: func(c draw.Canvas, at vg.Point) { canvas.DrawMissing(c, missColour, at) }})
	}
	return entries
}

// valueAxis is logarithmic where a linear one would flatten the interval or most of the draws.
func (v curve) valueAxis() chart.Axis {
	values := slices.Clone(v.Values)
	for _, mark := range []*float64{v.Low, v.High, v.Reported, v.Scored} {
		if mark != nil {
			values = append(values, *mark)
		}
	}
	values = slices.DeleteFunc(values, func(y float64) bool { return !(chart.Datum{Y: y}).Known() })
	slices.Sort(values)
	var a chart.Axis
	if n := len(values); n > 0 {
		a.Log = values[0] >= 0 && values[n/4] > 0 && values[n-1] > 20*values[n/4]
	}
	a.Scale(values, func(shown []float64) { a.ScaleVertical(shown, nil, false) })
	return a
}

func (v curve) drawValues(c draw.Canvas) {
	f := chart.Frame{Canvas: draw.Crop(c, curveLeft, -curveRight, 4, 0), XAxis: chart.Axis{Max: 1}, YAxis: v.valueAxis()}
	bottom, top := f.Min.Y, f.Max.Y
	if v.Low != nil {
		bottom = f.ClampedY(*v.Low)
	}
	if v.High != nil {
		top = f.ClampedY(*v.High)
	}
	ticks := slices.DeleteFunc(f.YAxis.Ticks(5), plot.Tick.IsMinor)
	for _, tick := range ticks {
		canvas.Stroke(c, canvas.Faint, 0.5, canvas.Segment(f.Min.X, f.ClampedY(tick.Value), f.Max.X, f.ClampedY(tick.Value)))
	}
	canvas.Fill(c, canvas.BandBlue.Alpha(0xc0), canvas.Box(f.Min.X, bottom, f.Max.X, max(top, bottom+1)))
	canvas.Stroke(c, canvas.Muted, 0.6, canvas.Polyline(vg.Point{X: f.Min.X, Y: f.Max.Y}, f.Min, vg.Point{X: f.Max.X, Y: f.Min.Y}))
	f.DrawBreaks()
	for _, tick := range ticks {
		canvas.WriteRight(c, canvas.Regular(8.5, canvas.Ink), f.Min.X-6, f.ClampedY(tick.Value), tick.Label)
	}
	for _, g := range v.guides() {
		c.StrokeLine2(g.line, f.Min.X, f.ClampedY(*g.value), f.Max.X, f.ClampedY(*g.value))
	}
	v.dots(c, 3, func(i int) (vg.Length, bool) { return f.ClampedY(v.Values[i]), v.has(i) })
	for rank, i := range v.order {
		if !v.has(i) {
			canvas.DrawMissing(c, missColour, vg.Point{X: v.x(c, rank), Y: f.Min.Y + 6})
		}
	}
}

func (v curve) settingHeading(s Setting) canvas.Block {
	return canvas.Block{Height: 13, Draw: func(c draw.Canvas) {
		name, y := canvas.Shorten(canvas.Bold(9, canvas.Ink), s.Name, canvas.ContentWidth/2), c.Center().Y
		canvas.Write(c, canvas.Bold(9, canvas.Ink), c.Min.X, y, name)
		if !math.IsNaN(s.Explained) {
			canvas.Write(c, canvas.Regular(8, canvas.Muted), c.Min.X+canvas.Bold(9, canvas.Ink).Width(name)+8, y, "explains "+percent(max(s.Explained, 0)))
		}
	}}
}

// settingRows gives each level a row. A range takes the height of three, with a count for each third.
func (v curve) settingRows(s Setting) canvas.Block {
	labels, rowOf := s.Levels, func(i int) int { return int(s.Values[i]) }
	place := func(i int) float64 { return s.Values[i] } // in rows from the top
	if s.Levels == nil {
		scale := chart.Axis{Min: slices.Min(s.Values), Max: slices.Max(s.Values)}
		scale.Log = s.Log && scale.Min > 0
		labels = []string{scorecard.Number(scale.Max) + " " + s.Unit, "", scorecard.Number(scale.Min) + " " + s.Unit}
		place = func(i int) float64 {
			if scale.Min == scale.Max {
				return 0
			}
			return 2 * (1 - scale.Position(s.Values[i]))
		}
		rowOf = func(i int) int { return min(int(1.5*place(i)), 2) }
	}
	return canvas.Block{Height: levelLeading * vg.Length(len(labels)), Draw: func(c draw.Canvas) {
		y := func(row float64) vg.Length { return c.Max.Y - levelLeading*vg.Length(row+0.5) }
		for row, label := range labels {
			if at := y(float64(row)); label != "" {
				canvas.Stroke(c, canvas.Faint, 0.5, canvas.Segment(c.Min.X+curveLeft, at, c.Max.X-curveRight, at))
			}
		}
		for row, label := range labels {
			canvas.WriteRight(c, canvas.Regular(8, canvas.Ink), c.Min.X+curveLeft-6, y(float64(row)), canvas.Shorten(canvas.Regular(8, canvas.Ink), strings.TrimSpace(label), curveLeft-10))
			canvas.WriteRight(c, canvas.Regular(8, canvas.Muted), c.Max.X, y(float64(row)), v.tally(func(i int) bool { return rowOf(i) == row })+" inside")
		}
		v.dots(c, 2.2, func(i int) (vg.Length, bool) { return y(place(i)), true })
	}}
}
