package network

import (
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

const (
	// A larger network would be a tangle, and gets one sentence in place of a picture.
	maxColumns, maxRows = 12, 6
	maxLanes            = 10 // of flows; those that find no room are counted

	sideRoom   vg.Length = 76 // beside the outer nodes, for their hosts
	widestHop  vg.Length = 300
	nodeRadius vg.Length = 7
	laneHeight vg.Length = 19
	wordSize   vg.Length = 8.5
)

// place is a node's column from the left, and its row from the top.
type place struct{ column, row int }

// places sets each node one column beyond the neighbour through which it was found, or before it if their link
// points the other way. So a chain reads from left to right, and the branches of a tree stand above one another.
func (g graph) places() (places []place, columns, rows int) {
	column := map[int]int{}
	for root := range g.nodes {
		if _, found := column[root]; found {
			continue
		}
		column[root] = 0
		for found := []int{root}; len(found) > 0; found = found[1:] {
			for _, l := range g.links {
				if _, placed := column[l.to]; l.from == found[0] && !placed {
					column[l.to], found = column[l.from]+1, append(found, l.to)
				}
				if _, placed := column[l.from]; l.to == found[0] && !placed {
					column[l.from], found = column[l.to]-1, append(found, l.from)
				}
			}
		}
	}
	leftmost := slices.Min(slices.Collect(maps.Values(column)))
	filled := map[int]int{} // rows, by column
	for node := range g.nodes {
		p := place{column: column[node] - leftmost}
		p.row = filled[p.column]
		filled[p.column]++
		places, columns, rows = append(places, p), max(columns, p.column+1), max(rows, p.row+1)
	}
	return places, columns, rows
}

// picture is a graph with a place for everything, in points from the top left corner, downwards.
type picture struct {
	graph
	at    []vg.Point // of each node
	hop   vg.Length  // between two columns
	lanes []int      // of each flow, from the top; -1 if it found none
	floor vg.Length  // where the nodes and links end, and the lanes begin
}

func (g graph) block() canvas.Block {
	note := func(words string) canvas.Block {
		return canvas.Paragraph(canvas.Regular(8, canvas.Muted), words, canvas.ContentWidth)
	}
	if len(g.links) == 0 {
		return canvas.Space(0)
	}
	tooLarge := note(fmt.Sprintf("The network has %d nodes and %d links, too many to draw.", len(g.nodes), len(g.links)))
	if len(g.nodes) > maxColumns*maxRows {
		return tooLarge
	}
	places, columns, rows := g.places()
	if columns > maxColumns || rows > maxRows {
		return tooLarge
	}
	p := picture{graph: g, hop: min(widestHop, (canvas.ContentWidth-2*sideRoom)/vg.Length(max(columns-1, 1)))}
	above, below := vg.Length(24), vg.Length(24)
	for _, l := range g.links {
		top, bottom := p.labels(l)
		above, below = max(above, top.Height+6), max(below, bottom.Height+6)
	}
	left := (canvas.ContentWidth - p.hop*vg.Length(columns-1)) / 2
	for _, place := range places {
		p.at = append(p.at, vg.Point{X: left + p.hop*vg.Length(place.column), Y: above + (above+below+8)*vg.Length(place.row)})
	}
	p.floor = (above+below+8)*vg.Length(rows) - 8
	used, leftOut := p.fillLanes()
	words := g.access
	if leftOut > 0 {
		words += fmt.Sprintf(" Flows that are not drawn: %d.", leftOut)
	}
	return canvas.Stack([]canvas.Block{{Height: p.floor + laneHeight*vg.Length(used) + 6, Draw: p.draw}, note(words)})
}

// labels returns the words above and below a link.
func (p picture) labels(l link) (above, below canvas.Block) {
	width := p.hop - 2*nodeRadius - 6
	return canvas.Centred(canvas.Bold(wordSize, canvas.Ink), l.wire, width), canvas.Stack([]canvas.Block{
		canvas.Centred(canvas.Regular(wordSize, canvas.Muted), l.queue, width),
		canvas.Centred(canvas.Regular(wordSize, canvas.Alarm), l.channel, width),
	})
}

// flowLabel names a flow's nodes too, where the columns alone leave them in doubt.
func (p picture) flowLabel(f flow) string {
	sharesColumn := func(node int) bool {
		return slices.ContainsFunc(p.at, func(o vg.Point) bool { return o.X == p.at[node].X && o != p.at[node] })
	}
	if sharesColumn(f.from) || sharesColumn(f.to) {
		return f.words + " (" + p.nodes[f.from] + " to " + p.nodes[f.to] + ")"
	}
	return f.words
}

// extent is the stretch of a lane that a flow's arrow and label take.
func (p picture) extent(f flow) (left, right vg.Length) {
	from, to := p.at[f.from].X, p.at[f.to].X
	half := max(max(to-from, from-to)-8, canvas.Regular(wordSize, canvas.Ink).Width(p.flowLabel(f))+4) / 2
	return (from+to)/2 - half, (from+to)/2 + half
}

// fillLanes gives each flow the first lane with room for it.
func (p *picture) fillLanes() (used, leftOut int) {
	taken := make([][]flow, maxLanes)
	for _, f := range p.flows {
		left, right := p.extent(f)
		lane := slices.IndexFunc(taken, func(others []flow) bool {
			return !slices.ContainsFunc(others, func(o flow) bool {
				from, to := p.extent(o)
				return from < right && left < to
			})
		})
		p.lanes, used = append(p.lanes, lane), max(used, lane+1)
		if lane < 0 {
			leftOut++
		} else {
			taken[lane] = append(taken[lane], f)
		}
	}
	return used, leftOut
}

func (p picture) draw(c draw.Canvas) {
	onPage := func(at vg.Point) vg.Point { return vg.Point{X: c.Min.X + at.X, Y: c.Max.Y - at.Y} }
	for i, f := range p.flows {
		if p.lanes[i] >= 0 {
			y := c.Max.Y - p.floor - laneHeight*vg.Length(p.lanes[i]+1)
			p.drawFlow(c, f, vg.Point{X: onPage(p.at[f.from]).X, Y: y}, vg.Point{X: onPage(p.at[f.to]).X, Y: y})
		}
	}
	for _, l := range p.links {
		p.drawLink(c, l, onPage(p.at[l.from]), onPage(p.at[l.to]))
	}
	for node, name := range p.nodes {
		at := onPage(p.at[node])
		p.drawHosts(c, node, at)
		canvas.Fill(c, canvas.White, canvas.Circle.At(at, nodeRadius))
		canvas.Stroke(c, canvas.Ink, 1.2, canvas.Circle.At(at, nodeRadius))
		s := canvas.Regular(wordSize, canvas.Muted)
		name = canvas.Shorten(s, name, min(p.hop/2, sideRoom))
		canvas.Write(c, s, at.X-s.Width(name)/2, at.Y+nodeRadius+7, name)
	}
}

// drawLink dashes a link that loses packets or is wireless, as the papers draw their radio links.
func (p picture) drawLink(c draw.Canvas, l link, from, to vg.Point) {
	line := draw.LineStyle{Color: canvas.Ink, Width: 1.8}
	if l.channel != "" {
		line.Dashes = []vg.Length{5, 3}
	}
	c.StrokeLine2(line, from.X, from.Y, to.X, to.Y)
	middle := from.Add(to).Scale(0.5)
	above, below := p.labels(l)
	c.Min.X, c.Max.X = middle.X-p.hop/2, middle.X+p.hop/2
	if from.Y != to.Y { // beside a slanted line, the words stand together under its lower half
		c.Max.Y = min(from.Y, to.Y) + above.Height - 2
		canvas.Stack([]canvas.Block{above, below}).Draw(draw.Crop(c, 0, 0, 0, -6))
		return
	}
	c.Max.Y = middle.Y + above.Height + 2
	above.Draw(c)
	c.Max.Y = middle.Y - 3
	below.Draw(c)
}

// drawHosts fans out up to three hosts beside an outer node, as in the usual picture of a dumbbell.
func (p picture) drawHosts(c draw.Canvas, node int, at vg.Point) {
	const mostDrawn = 3
	hosts := 0
	for _, f := range p.flows {
		if f.from == node || f.to == node {
			hosts += f.hosts
		}
	}
	var outwards vg.Length
	switch xs := each(p.at, func(o vg.Point) vg.Length { return o.X }); xs[node] {
	case slices.Min(xs):
		outwards = -1
	case slices.Max(xs):
		outwards = 1
	default:
		return
	}
	drawn := min(hosts, mostDrawn)
	for i := range drawn {
		host := at.Add(vg.Point{X: 52 * outwards, Y: 15 * (vg.Length(i) - vg.Length(drawn-1)/2)})
		canvas.Stroke(c, canvas.Grey, 0.7, canvas.Polyline(at, host))
		canvas.Fill(c, canvas.Grey, canvas.Square.At(host, 3.6))
	}
}

func (p picture) drawFlow(c draw.Canvas, f flow, from, to vg.Point) {
	along := vg.Length(1)
	if to.X < from.X {
		along = -1
	}
	from.X, to.X = from.X+5*along, to.X-5*along
	end := canvas.Circle
	if f.hosts > 0 {
		end = canvas.Square
	}
	tip := to.Sub(vg.Point{X: 3 * along})
	canvas.Stroke(c, f.colour, 1.3, canvas.Polyline(from, tip))
	canvas.Fill(c, f.colour, canvas.Polyline(tip, tip.Add(vg.Point{X: -8 * along, Y: 3}), tip.Add(vg.Point{X: -8 * along, Y: -3})))
	canvas.Fill(c, f.colour, append(end.At(from, 2.6), end.At(to, 2.6)...))
	s := canvas.Regular(wordSize, canvas.Ink)
	label := canvas.Shorten(s, p.flowLabel(f), canvas.ContentWidth)
	x := min(max((from.X+to.X-s.Width(label))/2, c.Min.X), c.Max.X-s.Width(label))
	canvas.Write(c, s, x, from.Y+7, label)
}
