package timeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
	"github.com/westbench/westbench/internal/publish/figure/panel"
	"github.com/westbench/westbench/netsim/units"
)

// Every strip has the same margins, so that one time is one place in all of them.
const (
	leftMargin   vg.Length = 62
	rightMargin  vg.Length = 124
	headingSpace vg.Length = 22
	stripHeight  vg.Length = 96
	textRow      vg.Length = 11
)

// The widths of lines.
const (
	flowWidth    vg.Length = 0.7
	slowestWidth vg.Length = 1.1
)

// strip is a frame over time under a heading. paint may also write in the margins.
func (r *record) strip(heading string, y chart.Axis, height vg.Length, paint func(chart.Frame)) canvas.Block {
	return canvas.Block{Height: headingSpace + height, Draw: func(c draw.Canvas) {
		f := chart.Frame{Canvas: draw.Crop(c, leftMargin, -rightMargin, 0, -headingSpace), XAxis: r.time, YAxis: y}
		canvas.Write(c, canvas.Bold(9.5, canvas.Ink), f.Min.X, f.Max.Y+8, heading)
		for _, tick := range r.time.Ticks(9) {
			x := f.ClampedX(tick.Value)
			canvas.Stroke(c, canvas.Faint, 0.5, canvas.Segment(x, f.Min.Y, x, f.Max.Y))
		}
		paint(f)
		canvas.Stroke(c, canvas.Muted, 0.6, canvas.Polyline(vg.Point{X: f.Min.X, Y: f.Max.Y}, f.Min, vg.Point{X: f.Max.X, Y: f.Min.Y}))
	}}
}

func drawScale(f chart.Frame) {
	for _, tick := range slices.DeleteFunc(f.YAxis.Ticks(4), plot.Tick.IsMinor) {
		y := f.ClampedY(tick.Value)
		canvas.Stroke(f.Canvas, canvas.Faint, 0.5, canvas.Segment(f.Min.X, y, f.Max.X, y))
		canvas.WriteRight(f.Canvas, canvas.Regular(8.5, canvas.Ink), f.Min.X-5, y, tick.Label)
	}
}

// scaleFor starts at 0 and holds the values. It cuts off a few peaks, such as that of the first slow start,
// if they would flatten all the rest.
func scaleFor(values []float64) chart.Axis {
	slices.Sort(values)
	top, usual := values[len(values)-1], stat.Quantile(0.97, stat.Empirical, values, nil)
	if usual > 0 && top > 2*usual {
		return chart.Axis{Max: 1.5 * usual, FixedMax: true}
	}
	return chart.Axis{Max: cmp.Or(1.05*top, 1)}
}

// curve is a line of a strip, or a median within its band.
type curve struct {
	data   []chart.Datum
	colour canvas.RGB
	width  vg.Length
	banded bool
}

// flowStrip draws one course of all the flows. It takes no room if none has it.
func (r *record) flowStrip(heading string, c course) canvas.Block {
	var curves []curve
	for i, flows := range r.flows {
		if r.inBand(i) {
			curves = append(curves, curve{r.band(flows, c), r.groups[i].colour, 1.4, true})
			continue
		}
		for _, f := range flows {
			if f != r.slowest {
				curves = append(curves, curve{r.line(f, c), f.colour, flowWidth, false})
			}
		}
	}
	if r.slowest != nil {
		curves = append(curves, curve{r.line(r.slowest, c), r.slowest.colour, slowestWidth, false})
	}
	var values []float64
	for _, cv := range curves {
		for _, d := range cv.data {
			if d.Known() && d.X <= r.time.Max {
				values = append(values, d.High)
			}
		}
	}
	if values == nil {
		return canvas.Space(0)
	}
	y := scaleFor(values)
	if farApart(curves) {
		y = logScaleFor(curves)
		heading += ", on a logarithmic scale"
	}
	return r.strip(heading, y, stripHeight, func(f chart.Frame) {
		drawScale(f)
		for _, cv := range curves {
			if cv.banded {
				drawBand(f, cv)
			}
		}
		for _, cv := range curves {
			f.DrawLine(draw.LineStyle{Color: cv.colour, Width: cv.width}, cv.data)
			drawLoneSamples(f, cv)
			f.DrawCuts(cv.colour, cv.data)
		}
		f.DrawBreaks()
		if f.YAxis.FixedMax {
			writeAside(f, 0, canvas.Muted, "peaks up to "+scorecard.Number(slices.Max(values))+" are cut off")
		}
	})
}

// farApart reports whether one band would flatten another on a linear scale.
func farApart(curves []curve) bool {
	var levels []float64
	for _, cv := range curves {
		var sum, n float64
		for _, d := range cv.data {
			if cv.banded && d.Y > 0 {
				sum, n = sum+d.Y, n+1
			}
		}
		if n > 0 {
			levels = append(levels, sum/n)
		}
	}
	return len(levels) > 1 && slices.Max(levels) > 6*slices.Min(levels)
}

func logScaleFor(curves []curve) chart.Axis {
	var values []float64
	for _, cv := range curves {
		for _, d := range cv.data {
			if d.Known() {
				values = append(values, d.Low, d.High)
			}
		}
	}
	y := chart.Axis{Log: true}
	y.ScaleLog(values, nil)
	return y
}

func drawBand(f chart.Frame, cv curve) {
	half := f.XAxis.Max / rateSteps / 2
	var boxes vg.Path
	for _, d := range cv.data {
		if d.Known() {
			boxes = append(boxes, canvas.Box(f.ClampedX(d.X-half), f.ClampedY(d.Low), f.ClampedX(d.X+half), f.ClampedY(d.High))...)
		}
	}
	canvas.Fill(f.Canvas, cv.colour.Alpha(0x40), boxes)
}

// drawLoneSamples marks the samples that no line reaches.
func drawLoneSamples(f chart.Frame, cv curve) {
	var dots vg.Path
	for i, d := range cv.data {
		if f.Shows(d) && (i == 0 || !cv.data[i-1].Known()) && (i == len(cv.data)-1 || !cv.data[i+1].Known()) {
			dots = append(dots, canvas.Circle.At(f.Point(d.X, d.Y), 1)...)
		}
	}
	canvas.Fill(f.Canvas, cv.colour, dots)
}

// writeAside writes a line of text in the right margin, some rows from the top.
func writeAside(f chart.Frame, row int, colour canvas.RGB, words string) {
	s := canvas.Regular(8, colour)
	canvas.Write(f.Canvas, s, f.Max.X+6, f.Max.Y-textRow*(vg.Length(row)+0.5), canvas.Shorten(s, words, rightMargin-6))
}

// queueStrip draws the longest queues, each with its limit if it comes near that.
func (r *record) queueStrip() canvas.Block {
	colours := []canvas.RGB{0x333333, 0xaa3377, 0x228833}
	queues := slices.Clone(r.queues)
	slices.SortStableFunc(queues, func(a, b queue) int { return cmp.Compare(b.peak, a.peak) })
	if len(queues) == 0 {
		return canvas.Space(0)
	}
	longest := queues[0].peak
	filled := 1 + len(slices.DeleteFunc(slices.Clone(queues[1:]), func(q queue) bool { return q.peak <= max(longest/20, 1) }))
	queues = queues[:min(filled, len(colours))]
	y := chart.Axis{Max: 1.1 * max(longest, 1), Whole: true}
	if limit := float64(queues[0].limit); limit <= 2*longest {
		y.Max = max(y.Max, 1.1*limit)
	}
	return r.strip("Queue (packets)", y, stripHeight, func(f chart.Frame) {
		drawScale(f)
		for i, q := range slices.Backward(queues) {
			var line []chart.Datum
			for _, p := range q.packets {
				line = append(line, chart.At(float64(p.At), p.Value))
			}
			f.DrawLine(draw.LineStyle{Color: colours[i], Width: 0.7}, line)
			limit := []chart.Datum{chart.At(0, float64(q.limit)), chart.At(r.time.Max, float64(q.limit))}
			f.DrawLine(draw.LineStyle{Color: colours[i], Width: 0.7, Dashes: []vg.Length{4, 3}}, limit)
			writeAside(f, 2*i, colours[i], q.name)
			writeAside(f, 2*i+1, canvas.Muted, fmt.Sprintf("with a limit of %d", q.limit))
		}
		if filled > len(queues) {
			writeAside(f, 2*len(queues), canvas.Muted, fmt.Sprintf("%d shorter ones are left out", filled-len(queues)))
		}
	})
}

func (r *record) timeAxis() canvas.Block {
	return canvas.Block{Height: 34, Draw: func(c draw.Canvas) {
		f := chart.Frame{Canvas: draw.Crop(c, leftMargin, -rightMargin, 0, 0), XAxis: r.time}
		s := canvas.Regular(8.5, canvas.Ink)
		for _, tick := range r.time.Ticks(9) {
			x := f.ClampedX(tick.Value)
			canvas.Stroke(c, canvas.Muted, 0.6, canvas.Segment(x, c.Max.Y, x, c.Max.Y-4))
			canvas.Write(c, s, x-s.Width(tick.Label)/2, c.Max.Y-10, tick.Label)
		}
		canvas.Centred(canvas.Regular(9.5, canvas.Ink), "Time (s)", f.Size().X).Draw(draw.Crop(f.Canvas, 0, 0, 0, -16))
	}}
}

func (r *record) legend() []canvas.LegendEntry {
	var entries []canvas.LegendEntry
	add := func(label string, colour canvas.RGB, width vg.Length, banded bool) {
		entries = append(entries, canvas.LegendEntry{Label: label, Sample: func(c draw.Canvas, at vg.Point) {
			if banded {
				canvas.Fill(c, colour.Alpha(0x40), canvas.Box(at.X-canvas.SampleWidth/2, at.Y-4, at.X+canvas.SampleWidth/2, at.Y+4))
			}
			canvas.SampleLine(c, draw.LineStyle{Color: colour, Width: width}, at)
		}})
	}
	for i, g := range r.groups {
		kind := kindOf(g)
		if r.inBand(i) {
			add(fmt.Sprintf("%s, %d flows", nameAndKind(g.name, kind), g.size), g.colour, 1.4, true)
			continue
		}
		for _, f := range r.flows[i] {
			if f != r.slowest {
				add(nameAndKind(f.name, kind), f.colour, 1.4, false)
			}
		}
	}
	if r.slowest != nil {
		add(nameAndKind(r.slowest.name, panel.VariantLabel(r.slowest.tcp.Variant))+", the slowest", r.slowest.colour, 1.4, false)
	}
	if r.watched == 0 {
		return nil
	}
	return append(entries,
		canvas.LegendEntry{Label: "loss", Sample: func(c draw.Canvas, at vg.Point) {
			canvas.Stroke(c, canvas.Muted, 0.7, canvas.Segment(at.X+6, at.Y-4, at.X+6, at.Y+4))
		}},
		canvas.LegendEntry{Label: "timeout", Sample: func(c draw.Canvas, at vg.Point) {
			canvas.Fill(c, canvas.Alarm, canvas.Diamond.At(at.Add(vg.Point{X: 6}), 2.4))
		}})
}

// nameAndKind adds a flow's variant to its name, unless the name says it.
func nameAndKind(name, kind string) string {
	if population, _, _ := strings.Cut(name, "."); strings.EqualFold(population, kind) {
		return name
	}
	return canvas.WithUnit(name, kind)
}

func (r *record) footnote() string {
	if r.watched == 0 {
		return "The scenario has no flows."
	}
	seconds := func(steps units.Seconds) string { return scorecard.Number(float64(r.scenario.Duration/steps)) + " s" }
	note := "Goodput is taken over steps of " + seconds(rateSteps) + ". A mark stands for one or more losses or timeouts within " + seconds(eventSteps) + "."
	hasCopies := slices.ContainsFunc(r.groups, func(g group) bool { return g.size > 1 })
	if hasCopies && r.total > maxLines {
		note += " A line in a band is the median over the flows, and the band holds the middle 80 % of them."
	}
	if hasCopies && r.total > maxRows {
		note += " For a group, the grey and the red bars are the shares of its flows that lost packets and that timed out."
	}
	if r.watched < r.total {
		note += fmt.Sprintf(" An even sample of %d of the %d flows is drawn.", r.watched, r.total)
	}
	return note
}
