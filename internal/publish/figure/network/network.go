// Package network draws the network of a scenario: its nodes and links, and under them an arrow for each flow.
package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/panel"
)

// graph is a network as it is drawn, with all its words chosen.
type graph struct {
	nodes  []string // in the order in which the links name them
	links  []link
	flows  []flow
	access string // describes the links between the flows' own hosts and the network; empty if there are none
}

// link joins two nodes, by their indices.
type link struct {
	from, to             int
	wire, queue, channel string
}

// flow is a TCP flow or a UDP source, with all its copies.
type flow struct {
	from, to int
	words    string
	colour   canvas.RGB
	hosts    int // the pairs of hosts that it has of its own, at most
}

// Of returns the picture of one scenario. colourOf gives the colour of each TCP flow, by its name.
func Of(sc *scenario.Scenario, colourOf func(flow string) canvas.RGB) canvas.Block {
	g := newGraph([]*scenario.Scenario{sc})
	for i, f := range sc.Flows {
		g.flows[i].colour = colourOf(f.Name)
	}
	return g.block()
}

// OfExperiment returns a picture for each different network among the parts of an experiment, or nil if none has a link.
func OfExperiment(e *experiment.Experiment) []canvas.Block {
	views := slices.DeleteFunc(each(e.Parts, viewOf), func(v view) bool { return len(v.scenarios[0].Links) == 0 })
	networks := groupBy(views, func(v view) string { return newGraph(v.scenarios).outline() })
	var blocks []canvas.Block
	for i, same := range networks {
		if i > 0 {
			blocks = append(blocks, canvas.Space(16))
		}
		if len(networks) > 1 {
			blocks = append(blocks, canvas.Paragraph(canvas.Bold(9.5, canvas.Ink), panelTitles(e, same), canvas.ContentWidth))
		}
		g := newGraph(slices.Concat(each(same, func(v view) []*scenario.Scenario { return v.scenarios })...))
		blocks = append(blocks, g.block(), canvas.Paragraph(canvas.Regular(8, canvas.Muted), same[0].note, canvas.ContentWidth))
	}
	return blocks
}

// view is the points of a part that one picture can show.
type view struct {
	part      experiment.Part
	scenarios []*scenario.Scenario
	note      string
}

func viewOf(part experiment.Part) view {
	points := pointsToDraw(part)
	return view{part, each(points, func(p experiment.Point) *scenario.Scenario { return p.Scenario }), choiceNote(part, points)}
}

// outline is the same for two graphs that differ only in the words of their flows.
func (g graph) outline() string {
	return fmt.Sprint(g.nodes, g.links, each(g.flows, func(f flow) [2]int { return [2]int{f.from, f.to} }))
}

// panelTitles names a network by the panels that show its runs, or else by its parts.
func panelTitles(e *experiment.Experiment, views []view) string {
	var titles, parts []string
	for _, v := range views {
		parts = append(parts, v.part.Name)
		measures := v.part.Measures()
		for _, plot := range e.Plots {
			if !plot.Small && slices.ContainsFunc(measures, func(m scenario.Measure) bool { return plot.Draws("", m.Name) }) {
				titles = append(titles, plot.Title)
			}
		}
	}
	return cmp.Or(list(titles...), list(parts...))
}

// pointsToDraw returns the points of a part that have one topology: the largest that is easy to read, or else the smallest.
func pointsToDraw(part experiment.Part) []experiment.Point {
	const readableLinks = 3
	rank := func(p experiment.Point) int {
		if n := len(p.Scenario.Links); n > readableLinks {
			return n
		}
		return readableLinks - len(p.Scenario.Links)
	}
	chosen := slices.MinFunc(part.Points, func(a, b experiment.Point) int { return cmp.Compare(rank(a), rank(b)) })
	return slices.DeleteFunc(slices.Clone(part.Points), func(p experiment.Point) bool {
		return !slices.EqualFunc(p.Scenario.Links, chosen.Scenario.Links, func(a, b scenario.Link) bool { return a.From == b.From && a.To == b.To })
	})
}

// choiceNote names the levels that the picture is drawn for, where a sweep changes the topology.
func choiceNote(part experiment.Part, points []experiment.Point) string {
	var chosen []string
	for i, axis := range part.Axes {
		levels := each(points, func(p experiment.Point) int { return p.Levels[i] })
		if len(axis.Levels) > 1 && slices.Min(levels) == slices.Max(levels) {
			chosen = append(chosen, cmp.Or(axis.Label, axis.Name)+": "+strings.TrimSpace(axis.Levels[levels[0]].Key+" "+axis.Unit))
		}
	}
	if chosen == nil {
		return ""
	}
	return "The sweep changes the network. This is one of its forms (" + strings.Join(chosen, "; ") + ")."
}

// newGraph describes scenarios whose links join the same nodes.
func newGraph(scenarios []*scenario.Scenario) graph {
	var g graph
	for i, l := range scenarios[0].Links {
		versions := each(scenarios, func(sc *scenario.Scenario) scenario.Link { return sc.Links[i] })
		g.links = append(g.links, link{g.node(l.From), g.node(l.To), wire(versions), queue(versions), channel(versions)})
	}
	var flows []scenario.Flow
	var sources []scenario.Source
	for _, sc := range scenarios {
		flows, sources = append(flows, sc.Flows...), append(sources, sc.UDP...)
	}
	var accesses []scenario.Access
	add := func(placements []scenario.Placement, words string, colour canvas.RGB) {
		f := flow{from: g.node(placements[0].From), to: g.node(placements[0].To), words: words, colour: colour}
		for _, p := range placements {
			if p.Access != nil {
				f.hosts, accesses = max(f.hosts, p.Copies()), append(accesses, *p.Access)
			}
		}
		g.flows = append(g.flows, f)
	}
	for _, versions := range groupBy(flows, func(f scenario.Flow) [3]string { return [3]string{f.Name, f.From, f.To} }) {
		colour := canvas.Ink
		if !slices.ContainsFunc(versions, func(f scenario.Flow) bool { return f.Variant != versions[0].Variant }) {
			colour = panel.VariantColour(versions[0].Variant)
		}
		add(each(versions, func(f scenario.Flow) scenario.Placement { return f.Placement }), flowWords(versions), colour)
	}
	for _, versions := range groupBy(sources, func(s scenario.Source) [3]string { return [3]string{s.Name, s.From, s.To} }) {
		add(each(versions, func(s scenario.Source) scenario.Placement { return s.Placement }), sourceWords(versions), canvas.Grey)
	}
	if accesses != nil {
		g.access = "Squares are the flows' own hosts, on access links of " +
			rates(each(accesses, func(a scenario.Access) float64 { return float64(a.Rate) }))
		if delays := each(accesses, func(a scenario.Access) float64 { return float64(a.Delay) }); slices.Max(delays) > 0 {
			g.access += " and " + times(delays)
		}
		g.access += "."
	}
	return g
}

// node returns the index of a node, adding it if it is new.
func (g *graph) node(name string) int {
	if i := slices.Index(g.nodes, name); i >= 0 {
		return i
	}
	g.nodes = append(g.nodes, name)
	return len(g.nodes) - 1
}

// groupBy gathers the elements with one key, in the order of their first appearance.
func groupBy[E any, K comparable](all []E, key func(E) K) [][]E {
	var groups [][]E
	place := map[K]int{}
	for _, e := range all {
		i, seen := place[key(e)]
		if !seen {
			i, groups = len(groups), append(groups, nil)
			place[key(e)] = i
		}
		groups[i] = append(groups[i], e)
	}
	return groups
}
