// Package timeline draws one run: its network and, over time, each flow's goodput, window and round trip,
// the queues, and the losses and timeouts.
//
// It takes no part in the run. New chooses the measures to add to the scenario, and Draw is given their readings.
package timeline

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/network"
	"github.com/westbench/westbench/internal/publish/figure/panel"
	"github.com/westbench/westbench/netsim/units"
)

const (
	maxLines   = 8   // flows that are drawn one by one; more become a median and a band for each group
	maxWatched = 400 // flows that are measured; of more, an even sample stands for all
	maxQueues  = 200 // links whose queues are measured, in both directions
	rateSteps  = 125 // of a goodput over the run
	eventSteps = 500 // into which losses and timeouts are sorted
)

// Timeline is the plan of the picture of one run. The zero value has no measures.
type Timeline struct {
	// Measures are to be added to the scenario.
	Measures []scenario.Measure

	scenario *scenario.Scenario
	groups   []group
	total    int // flows and sources, watched or not
}

// group is flows that share a colour: the copies of one declared flow or, if those are too many, the flows of one variant.
type group struct {
	name     string
	variant  string   // empty for UDP
	declared []string // the names of the declared flows in it
	members  []string // the names of the copies that are watched
	size     int      // of all its copies
	colour   canvas.RGB
}

// New plans the timeline of a scenario. onKernel says that a real kernel will run it.
func New(sc *scenario.Scenario, onKernel bool) Timeline {
	t := Timeline{scenario: sc}
	for _, f := range sc.Flows {
		t.total += f.Copies()
	}
	for _, s := range sc.UDP {
		t.total += s.Copies()
	}
	var connections, tcp, all []string // a Poisson flow is many connections, and has no one window
	seen := 0
	watch := func(name, variant string, p scenario.Placement) []string {
		g := group{name: name, variant: variant, declared: []string{name}, size: p.Copies()}
		for k := range p.Copies() {
			// A flow's first copy is watched too, unless the declared flows alone are too many.
			if seen*maxWatched%t.total < maxWatched || k == 0 && len(sc.Flows)+len(sc.UDP) <= maxLines {
				g.members = append(g.members, p.CopyName(name, k))
			}
			seen++
		}
		if g.size > 0 {
			t.groups, all = append(t.groups, g), append(all, g.members...)
		}
		return g.members
	}
	for _, f := range sc.Flows {
		members := watch(f.Name, f.Variant, f.Placement)
		tcp = append(tcp, members...)
		if f.Poisson == nil {
			connections = append(connections, members...)
		}
	}
	for _, s := range sc.UDP {
		watch(s.Name, "", s.Placement)
	}
	t.mergeAndColour()

	roundTrip := "exactRtt" // a sender's own samples may be in coarse ticks, but a kernel has no others
	if onKernel {
		roundTrip = "rtt"
	}
	t.measureFlows("goodput", all, sc.Duration/rateSteps)
	t.measureFlows("cwnd", connections, 0)
	t.measureFlows(roundTrip, tcp, 0)
	t.measureFlows("loss", all, sc.Duration/eventSteps)
	t.measureFlows("timeouts", tcp, sc.Duration/eventSteps)
	for _, l := range sc.Links[:min(len(sc.Links), maxQueues)] {
		for _, reverse := range []bool{false, true} {
			t.add(scenario.Measure{Of: "queue", Link: l.Name, Reverse: reverse, Across: "mean"})
		}
	}
	return t
}

// mergeAndColour joins the groups of each variant if there are too many to tell apart, and gives each group a colour.
func (t *Timeline) mergeAndColour() {
	if len(t.groups) > maxLines {
		var merged []group
		for _, g := range t.groups {
			i := slices.IndexFunc(merged, func(m group) bool { return m.variant == g.variant })
			if i < 0 {
				i, merged = len(merged), append(merged, group{name: kindOf(g), variant: g.variant})
			}
			m := &merged[i]
			m.declared, m.members, m.size = append(m.declared, g.declared...), append(m.members, g.members...), m.size+g.size
		}
		t.groups = merged
	}
	var variants []string
	for _, g := range t.groups {
		variants = append(variants, g.variant)
	}
	for i, colour := range panel.DistinctColours(variants) {
		t.groups[i].colour = colour
		if t.groups[i].variant == "" {
			t.groups[i].colour = canvas.Grey
		}
	}
}

// measureFlows adds a series for each flow. With a step, every sample is kept.
func (t *Timeline) measureFlows(quantity string, flows []string, step units.Seconds) {
	m := scenario.Measure{Of: quantity, Flows: flows, Across: "each", Every: step}
	if step > 0 {
		m.Thin = new(false)
	}
	if len(flows) > 0 {
		t.add(m)
	}
}

func (t *Timeline) add(m scenario.Measure) {
	m.Name, m.Stat = fmt.Sprint("timeline ", len(t.Measures)), "series"
	t.Measures = append(t.Measures, m)
}

// Draw returns the picture. The readings of ran must be those of t.Measures.
func (t Timeline) Draw(title, note string, ran result.Result, format canvas.Format) ([]byte, error) {
	r := t.read(ran)
	page := []canvas.Block{
		canvas.Paragraph(canvas.Bold(12.5, canvas.Ink), title, canvas.ContentWidth),
		canvas.Paragraph(canvas.Regular(9.5, canvas.Muted), note, canvas.ContentWidth),
		canvas.Space(4), network.Of(t.scenario, t.colourOf), canvas.Space(8),
		canvas.Legend(r.legend(), canvas.ContentWidth),
		r.flowStrip("Goodput (Mb/s)", goodput), r.flowStrip("Congestion window (segments)", window), r.flowStrip("Round trip (ms)", roundTrip),
		r.queueStrip(), r.eventStrip(), r.timeAxis(),
		canvas.Paragraph(canvas.Regular(8, canvas.Muted), r.footnote(), canvas.ContentWidth),
	}
	return canvas.Render(canvas.Stack(page), canvas.PageWidth, title, format)
}

// kindOf names the variant of a group as a legend does.
func kindOf(g group) string { return cmp.Or(panel.VariantLabel(g.variant), "UDP") }

func (t Timeline) colourOf(declared string) canvas.RGB {
	if i := slices.IndexFunc(t.groups, func(g group) bool { return slices.Contains(g.declared, declared) }); i >= 0 {
		return t.groups[i].colour
	}
	return canvas.Grey // it has no copies
}
