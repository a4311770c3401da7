package panel

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// drawFramed has gonum lay out and draw the axes, which then calls Plot.
func (p *Panel) drawFramed(c draw.Canvas) {
	if p.datasets == nil {
		canvas.Stroke(c, canvas.Faint, 0.8, c.Path())
		return
	}
	if p.frame != nil {
		p.frame(p, c)
		return
	}
	g := p.axes(c)
	g.Add(p)
	g.Draw(draw.Crop(c, 0, -4, 0, -2))
}

func (p *Panel) axes(c draw.Canvas) *plot.Plot {
	g := plot.New()
	g.BackgroundColor = nil
	setAxis(&g.X, p.x, max(int(c.Size().X/55), 4), c.Size().X-50)
	setAxis(&g.Y, p.y, max(int(c.Size().Y/32), 5), c.Size().Y)
	if p.categories != nil {
		g.X.Tick.Marker = p.categoryTicks(&g.X.Tick.Label, (c.Size().X-50)/vg.Length(len(p.categories)))
	}
	// Panels above one another line up if their tick labels take the same room.
	var widest vg.Length
	for _, tick := range g.Y.Tick.Marker.Ticks(0, 0) {
		widest = max(widest, g.Y.Tick.Label.Width(tick.Label))
	}
	g.Y.Label.Padding += max(0, 19-widest)
	return g
}

// setAxis gives gonum an axis from 0 to 1, since its own logarithmic scale has no place for 0.
func setAxis(g *plot.Axis, a chart.Axis, about int, length vg.Length) {
	length = cmp.Or(a.LabelRoom, length)
	line := draw.LineStyle{Color: canvas.Muted, Width: 0.6}
	g.Min, g.Max, g.Padding, g.LineStyle = 0, 1, 0, line
	g.Label.TextStyle.Font, g.Label.TextStyle.Color, g.Label.Padding = canvas.Regular(9.5, canvas.Ink).Font, canvas.Ink, 3
	g.Label.Text = canvas.Shorten(g.Label.TextStyle, a.Label, 2*length)
	g.Label.Text = strings.Join(canvas.Wrap(g.Label.TextStyle, g.Label.Text, length), "\n")
	g.Tick.Label.Font, g.Tick.Label.Color = canvas.Regular(8.5, canvas.Ink).Font, canvas.Ink
	ticks := a.Ticks(min(about, 9))
	for i := range ticks {
		ticks[i].Value = a.Position(ticks[i].Value)
	}
	g.Tick.LineStyle, g.Tick.Length, g.Tick.Marker = line, 4, ticks
}

// categoryTicks wraps the names to their slots, or slants them all if one does not fit.
func (p *Panel) categoryTicks(s *text.Style, slot vg.Length) plot.ConstantTicks {
	ticks := make(plot.ConstantTicks, len(p.categories))
	slant := false
	for i, f := range p.categories {
		lines := canvas.Wrap(*s, f.label, slot-4)
		ticks[i] = plot.Tick{Value: p.x.Position(float64(i)), Label: strings.Join(lines, "\n")}
		slant = slant || len(lines) > 3 || slices.ContainsFunc(lines, func(l string) bool { return s.Width(l) > slot-2 })
	}
	if slant {
		s.Rotation, s.XAlign, s.YAlign = math.Pi/6, draw.XRight, draw.YTop
		for i, f := range p.categories {
			ticks[i].Label = canvas.Shorten(*s, f.label, 90)
		}
	}
	return ticks
}

// Plot implements plot.Plotter.
func (p *Panel) Plot(c draw.Canvas, g *plot.Plot) {
	f := chart.Frame{Canvas: c, XAxis: p.x, YAxis: p.y}
	for _, tick := range g.Y.Tick.Marker.Ticks(0, 0) {
		if y := c.Y(tick.Value); !tick.IsMinor() && y > c.Min.Y+1 {
			canvas.Stroke(c, canvas.Faint, 0.5, canvas.Segment(c.Min.X, y, c.Max.X, y))
		}
	}
	f.DrawBreaks()
	p.drawHalos(f)
	if !p.solid { // our markers fit inside the reported ones; a bar would cover them
		p.drawReported(f)
	}
	for i := range p.datasets {
		p.draw(p, f, i)
	}
	for i, guide := range p.plot.Guides {
		if guide.Formula == "" {
			f.StrokeLines(p.guideLine(i), f.ClipLinesXY(guidePoints(f, guide))...)
		}
		for _, c := range p.curves[i] {
			f.DrawLine(p.guideLine(i), p.sampleCurve(c))
		}
	}
	if p.solid {
		p.drawReported(f)
	}
}
