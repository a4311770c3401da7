package timeline

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
	"github.com/westbench/westbench/internal/publish/figure/panel"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// course is a kind of time series that a flow has.
type course int

const (
	goodput course = iota
	window
	roundTrip
	losses
	timeouts
	courses // their number
)

var courseOf = map[string]course{"goodput": goodput, "cwnd": window, "exactRtt": roundTrip, "rtt": roundTrip, "loss": losses, "timeouts": timeouts}

// record is what happened in a run, ready to be drawn.
type record struct {
	Timeline
	time    chart.Axis
	flows   [][]*flow // of each group
	watched int
	slowest *flow // nil unless one TCP flow gets far less than the others
	queues  []queue
}

// flow is one TCP flow or UDP source.
type flow struct {
	name    string
	colour  canvas.RGB
	rate    units.BitsPerSecond // its goodput over the whole run
	tcp     result.Flow         // zero for UDP
	courses [courses][]result.Point
}

// queue is one direction of a link.
type queue struct {
	name    string
	limit   int
	packets []result.Point
	peak    float64
}

func (t Timeline) read(ran result.Result) *record {
	r := &record{Timeline: t}
	byName := map[string]*flow{}
	for _, g := range t.groups {
		var flows []*flow
		for i, name := range g.members {
			byName[name] = &flow{name: name, colour: t.memberColour(g, i)}
			flows = append(flows, byName[name])
		}
		r.flows, r.watched = append(r.flows, flows), r.watched+len(flows)
	}
	for _, totals := range ran.Flows {
		if f := byName[totals.Name]; f != nil {
			f.tcp, f.rate = totals, totals.Goodput
		}
	}
	for _, totals := range ran.Sources {
		if f := byName[totals.Name]; f != nil {
			f.rate = totals.Goodput
		}
	}
	for i, m := range t.Measures {
		for _, series := range ran.Readings[i].Series {
			if m.Link != "" {
				r.addQueue(m, series.Points)
			} else if f := byName[series.Flow]; f != nil {
				f.courses[courseOf[m.Of]] = series.Points
			}
		}
	}
	r.markSlowest()
	r.time = chart.Axis{Max: r.end(ran), FixedMin: true, FixedMax: true}
	return r
}

// markSlowest picks out the slowest TCP flow if it gets less than half of what the median one does. It is drawn
// over the others, since a starved flow is what a reader most often looks for, and a band would hide it.
func (r *record) markSlowest() {
	flows := slices.DeleteFunc(slices.Concat(r.flows...), func(f *flow) bool { return f.tcp.Sent == 0 || f.tcp.Transfers > 0 })
	slices.SortStableFunc(flows, func(a, b *flow) int { return cmp.Compare(a.rate, b.rate) })
	if len(flows) < 3 || flows[0].rate >= flows[len(flows)/2].rate/2 {
		return
	}
	r.slowest = flows[0]
	r.slowest.colour = r.slowest.colour.Toward(0, 25)
	if slices.ContainsFunc(r.flows, func(group []*flow) bool { return len(group) > 1 && slices.Contains(group, r.slowest) }) {
		r.slowest.colour = 0xd01c8b // unlike any variant's, as it must stand out from its own group
	}
}

// inBand reports whether a group is drawn as a median and a band, not flow by flow.
func (t Timeline) inBand(group int) bool { return t.total > maxLines && t.groups[group].size > 1 }

// memberColour tells a few flows of a group apart: by colours if there is no other group, and else by shades.
func (t Timeline) memberColour(g group, member int) canvas.RGB {
	switch {
	case t.total > maxLines:
		return g.colour
	case len(t.groups) == 1:
		return panel.DistinctColours(slices.Repeat([]string{g.variant}, len(g.members)))[member]
	}
	return g.colour.Toward([...]canvas.RGB{canvas.White, 0}[member%2], min((member+1)/2*22, 66))
}

func (r *record) addQueue(m scenario.Measure, packets []result.Point) {
	l := r.scenario.Links[slices.IndexFunc(r.scenario.Links, func(l scenario.Link) bool { return l.Name == m.Link })]
	q := queue{name: l.From + " to " + l.To, limit: l.Queue, packets: packets}
	if m.Reverse {
		q.name, q.limit = l.To+" to "+l.From, l.Along(netsim.Reverse).Queue
	}
	for _, p := range packets {
		q.peak = max(q.peak, p.Value)
	}
	r.queues = append(r.queues, q)
}

// end is the end of the run or, if all its traffic is transfers that finish much earlier, a little after the last of them.
func (r *record) end(ran result.Result) float64 {
	whole := r.scenario.Duration
	if len(ran.Sources) > 0 || slices.ContainsFunc(ran.Flows, func(f result.Flow) bool { return f.Completion == 0 }) {
		return float64(whole)
	}
	var last units.Seconds
	for _, f := range slices.Concat(r.flows...) {
		if points := f.courses[window]; len(points) > 0 {
			last = max(last, points[len(points)-1].At)
		}
	}
	if last == 0 || last > whole/2 {
		return float64(whole)
	}
	return float64(1.1 * last)
}

// line returns a flow's course as it is drawn. A goodput is a step for each period. A window holds its value until
// the next sample. The line of round trips breaks where no ACK came for long.
func (r *record) line(f *flow, c course) []chart.Datum {
	var line []chart.Datum
	points := f.courses[c]
	for i, p := range points {
		at := float64(p.At)
		switch {
		case c == goodput:
			line = append(line, chart.At(max(at-float64(r.scenario.Duration/rateSteps), 0), p.Value))
		case i == 0 || p.At-points[i-1].At < r.scenario.Duration/100:
		case c == window:
			line = append(line, chart.At(at, points[i-1].Value))
		default:
			line = append(line, chart.At(at, math.NaN()))
		}
		line = append(line, chart.At(at, p.Value))
	}
	return line
}

// band returns, at even times, the median over some flows, with the 10th and the 90th percentile as its whisker.
func (r *record) band(flows []*flow, c course) []chart.Datum {
	band := make([]chart.Datum, rateSteps)
	for i := range band {
		at := r.time.Max * (float64(i) + 0.5) / rateSteps
		var values []float64
		for _, f := range flows {
			if v := valueAt(f.courses[c], units.Seconds(at), c == goodput); !math.IsNaN(v) {
				values = append(values, v)
			}
		}
		band[i] = chart.At(at, math.NaN())
		if len(values) > 0 {
			slices.Sort(values)
			quantile := func(share float64) float64 { return stat.Quantile(share, stat.Empirical, values, nil) }
			band[i] = chart.Datum{X: at, Y: quantile(0.5), Low: quantile(0.1), High: quantile(0.9)}
		}
	}
	return band
}

// valueAt is the latest sample before a time or, for samples that each close a period, the next one.
// It is NaN outside the samples.
func valueAt(points []result.Point, at units.Seconds, closePeriods bool) float64 {
	next, _ := slices.BinarySearchFunc(points, at, func(p result.Point, at units.Seconds) int { return cmp.Compare(p.At, at) })
	switch {
	case next < len(points) && closePeriods:
		return points[next].Value
	case next == 0 || next == len(points):
		return math.NaN()
	}
	return points[next-1].Value
}
