package panel

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// packetMark is how one kind of event is drawn.
type packetMark struct {
	quantity string
	look     look
	radius   vg.Length
}

// packetMarks are in the order of drawing, so that a rare event lies on top.
var packetMarks = []packetMark{
	{"ackSequence", look{colour: 0x56b4e9, shape: canvas.Circle}, 0.9},
	{"sentSequence", look{colour: canvas.Ink, shape: canvas.Square}, 0.9},
	{"resentSequence", look{colour: 0xe69f00, shape: canvas.Diamond}, 1.8},
	{"dropSequence", look{colour: canvas.Alarm, shape: canvas.Cross}, 2},
}

// packetsKind draws each transmission, ACK and drop by its time and number, with a facet for each run and flow.
func packetsKind() kind {
	return kind{
		style: "packets", overTime: true, read: (*Panel).readPackets, draw: (*Panel).drawPackets, facetWidth: 110,
		legend: (*Panel).packetEntries,
	}
}

func (p *Panel) readPackets(cells []table.Cell) {
	p.x = chart.Axis{Label: labelOr(p.plot.XLabel, "Time", "s"), Log: p.plot.LogX}
	p.noteTypical(cells)
	for _, cell := range cells {
		for _, mark := range packetMarks {
			for _, m := range measuresAt(cell, p.plot.Y) {
				if cell.Measures()[m].Of == mark.quantity {
					p.addPackets(cell, m, mark, p.facetOf(cell, cells))
					mark.look.repeat++
				}
			}
		}
	}
}

// addPackets leaves out an event that never happened: no drop is a result, not a gap.
func (p *Panel) addPackets(cell table.Cell, measure int, mark packetMark, facet []factor) {
	for _, s := range p.shownSeries(cell, measure) {
		if len(s.Points) == 0 {
			continue
		}
		flow := factor{key: s.Flow, label: s.Flow}
		t := p.datasetOf(append(p.levelFactors(cell, -1), flow, p.measureFactor(cell.Measures()[measure].Name)))
		t.lines, t.mark, t.facet = append(t.lines, samples(s.Points)), mark, append(slices.Clone(facet), flow)
		if s.Flow == "" {
			t.facet = facet
		}
	}
}

func (p *Panel) drawPackets(f chart.Frame, index int) {
	t := p.datasets[index]
	drawn := map[[2]int]bool{} // a long run has far more packets than the page has room for
	var marks vg.Path
	for _, d := range t.lines[0] {
		at := f.Point(d.X, d.Y)
		if place := [2]int{canvas.Tenths(float64(at.X)) / 5, canvas.Tenths(float64(at.Y)) / 5}; f.Shows(d) && !drawn[place] {
			drawn[place], marks = true, append(marks, t.mark.look.shape.At(at, t.mark.radius)...)
		}
	}
	canvas.Fill(f.Canvas, t.mark.look.shaded(), marks)
	f.DrawCuts(t.mark.look.shaded(), t.lines[0])
	f.DrawSideCuts(t.mark.look.shaded(), t.lines[0])
}

func (p *Panel) packetEntries() []canvas.LegendEntry {
	var entries []canvas.LegendEntry
	for _, name := range p.plot.Y {
		measure := p.measureFactor(name)
		if i := slices.IndexFunc(p.datasets, func(t *dataset) bool { return t.factors[len(t.factors)-1] == measure }); i >= 0 {
			mark := p.datasets[i].mark
			entries = append(entries, canvas.LegendEntry{Label: measure.label, Sample: func(c draw.Canvas, at vg.Point) {
				canvas.Fill(c, mark.look.shaded(), mark.look.shape.At(at.Add(vg.Point{X: 6}), mark.radius+0.6))
			}})
		}
	}
	rest := *p
	rest.datasets = nil
	return slices.Concat(entries, rest.usualEntries(), p.cutEntries(p.data()))
}
