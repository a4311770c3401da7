package timeline

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
	"github.com/westbench/westbench/netsim/units"
)

const (
	maxRows               = 24 // flows that get a row each
	rowHeight   vg.Length = 13
	groupHeight vg.Length = 38
)

// eventStrip shows losses and timeouts: in a row for each flow or, if the flows are many, in a small chart for each group.
func (r *record) eventStrip() canvas.Block {
	var rows []canvas.Block
	for i, flows := range r.flows {
		if r.summarised(i) {
			rows = append(rows, r.groupEvents(r.groups[i], flows))
			if slices.Contains(flows, r.slowest) {
				rows = append(rows, r.flowEvents(r.slowest))
			}
			continue
		}
		for _, f := range flows {
			rows = append(rows, r.flowEvents(f))
		}
	}
	if rows == nil {
		return canvas.Space(0)
	}
	all := canvas.Stack(rows)
	return r.strip("Losses and timeouts", chart.Axis{Max: 1}, all.Height, func(f chart.Frame) { all.Draw(f.Canvas) })
}

// summarised reports whether a group's losses and timeouts are drawn as shares of its flows.
func (r *record) summarised(group int) bool { return r.total > maxRows && len(r.flows[group]) > 1 }

// flowEvents is a row with a tick where the flow lost packets, and a diamond where it timed out.
func (r *record) flowEvents(fl *flow) canvas.Block {
	return canvas.Block{Height: rowHeight, Draw: func(c draw.Canvas) {
		f, y := chart.Frame{Canvas: c, XAxis: r.time}, c.Center().Y
		describeRows(f, fl.name, fl.colour, totals(fl))
		for _, x := range r.eventPlaces(f, fl.courses[losses]) {
			canvas.Stroke(c, canvas.Muted, 0.7, canvas.Segment(x, y-4.5, x, y+4.5))
		}
		var diamonds vg.Path
		for _, x := range r.eventPlaces(f, fl.courses[timeouts]) {
			diamonds = append(diamonds, canvas.Diamond.At(vg.Point{X: x, Y: y}, 2.1)...)
		}
		canvas.Fill(c, canvas.Alarm, diamonds)
	}}
}

// groupEvents has a bar for each step, as high as the share of the flows that lost packets then. Over it lies the same for timeouts.
func (r *record) groupEvents(g group, flows []*flow) canvas.Block {
	step := r.scenario.Duration / eventSteps
	return canvas.Block{Height: groupHeight, Draw: func(c draw.Canvas) {
		f := chart.Frame{Canvas: draw.Crop(c, 0, 0, 0, -4), XAxis: r.time, YAxis: chart.Axis{Max: float64(len(flows))}}
		describeRows(f, g.name, g.colour, groupTotals(flows)...)
		canvas.Fill(c, g.colour.Alpha(0x18), f.Path())
		for _, event := range []struct {
			course course
			colour canvas.RGB
		}{{losses, 0xaaaaaa}, {timeouts, canvas.Alarm}} {
			var bars vg.Path
			for i, n := range flowsPerStep(flows, event.course, step) {
				if n > 0 {
					top := max(f.ClampedY(float64(n)), f.Min.Y+1) // one flow of hundreds must still show
					bars = append(bars, canvas.Box(f.ClampedX(float64(i)*float64(step)), f.Min.Y, f.ClampedX(float64(i+1)*float64(step)), top)...)
				}
			}
			canvas.Fill(c, event.colour, bars)
		}
	}}
}

// flowsPerStep counts the flows to which something happened in each step.
func flowsPerStep(flows []*flow, c course, step units.Seconds) []int {
	counts := make([]int, eventSteps)
	for _, f := range flows {
		for _, p := range f.courses[c] {
			if p.Value > 0 {
				counts[min(max(int(p.At/step-0.5), 0), eventSteps-1)]++ // a sample closes its step
			}
		}
	}
	return counts
}

// eventPlaces returns the middle of each step in which something happened.
func (r *record) eventPlaces(f chart.Frame, steps []result.Point) []vg.Length {
	var places []vg.Length
	for _, p := range steps {
		if p.Value > 0 {
			places = append(places, f.ClampedX(float64(p.At-r.scenario.Duration/eventSteps/2)))
		}
	}
	return places
}

// describeRows writes a name to the left of the top of a frame, and totals to its right.
func describeRows(f chart.Frame, name string, colour canvas.RGB, lines ...string) {
	s := canvas.Bold(8, colour.Toward(0, 25))
	canvas.WriteRight(f.Canvas, s, f.Min.X-5, f.Max.Y-textRow/2, canvas.Shorten(s, name, leftMargin-5))
	for i, line := range lines {
		writeAside(f, i, canvas.Ink, line)
	}
}

func megabits(rate units.BitsPerSecond) string { return strconv.FormatFloat(rate.Mbps(), 'g', 3, 64) }

func countTimeouts(n int) string {
	if n == 1 {
		return "1 timeout"
	}
	return fmt.Sprintf("%d timeouts", n)
}

func totals(f *flow) string {
	if f.tcp.Name == "" {
		return megabits(f.rate) + " Mb/s"
	}
	return megabits(f.rate) + " Mb/s, " + countTimeouts(f.tcp.Timeouts)
}

func groupTotals(flows []*flow) []string {
	least, most, timedOut := flows[0].rate, flows[0].rate, 0
	for _, f := range flows {
		least, most, timedOut = min(least, f.rate), max(most, f.rate), timedOut+f.tcp.Timeouts
	}
	lines := []string{megabits(least) + " to " + megabits(most) + " Mb/s each"}
	if flows[0].tcp.Name != "" {
		lines = append(lines, fmt.Sprintf("%s in %d flows", countTimeouts(timedOut), len(flows)))
	}
	return lines
}
