package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// heatmapKind draws a measure as the colour of a tile for each pair of levels. A dataset is a row, and y the scale of colours.
func heatmapKind() kind {
	return kind{
		style: "heatmap", read: (*Panel).readHeatmap, scale: (*Panel).scaleHeatmap, frame: (*Panel).drawHeatmap, facetWidth: 230,
		legend: func(p *Panel) []canvas.LegendEntry { return p.missingEntries(p.data()) },
	}
}

// ticksOf lists the levels that the points have on an axis. Numbers are sorted from the least.
func (p *Panel) ticksOf(cells []table.Cell, axis int) []factor {
	var ticks []factor
	for _, c := range cells {
		if f := p.tickFactor(c.Part.Axes[axis], c.Level(axis)); !slices.Contains(ticks, f) {
			ticks = append(ticks, f)
		}
	}
	slices.SortStableFunc(ticks, func(a, b factor) int { return cmp.Compare(a.number, b.number) })
	return ticks
}

func (p *Panel) readHeatmap(cells []table.Cell) {
	across, x := axisNamed(cells[0].Part, p.plot.X)
	up, rows := axisNamed(cells[0].Part, p.plot.Rows)
	if across < 0 || up < 0 {
		return
	}
	p.x = chart.Axis{Label: labelOr(p.plot.XLabel, cmp.Or(x.Label, x.Name), x.Unit)}
	p.categories, p.rows, p.rowsLabel = p.ticksOf(cells, across), p.ticksOf(cells, up), canvas.WithUnit(cmp.Or(rows.Label, rows.Name), rows.Unit)
	widest := 0.0
	for _, cell := range cells {
		d := p.mean(cell, measuresAt(cell, p.plot.Y)[0])
		d.X = p.category(p.tickFactor(x, cell.Level(across)))
		if d.Known() {
			widest = max(widest, d.High-d.Y)
		}
		t := p.datasetOf(p.levelFactors(cell, across))
		if t.lines == nil {
			t.lines, t.facet = make([][]chart.Datum, 1), p.facetOf(cell, cells, across, up)
			t.row = slices.Index(p.rows, p.tickFactor(rows, cell.Level(up)))
		}
		t.lines[0] = append(t.lines[0], d)
	}
	if widest > 0 {
		p.notes = append(p.notes, fmt.Sprintf("The widest 95 %% interval of a tile is ± %s.", scorecard.Number(widest)))
	}
}

// scaleHeatmap spreads the whole range of colours over the values that the panel has.
func (p *Panel) scaleHeatmap() {
	p.x.Min, p.x.Max = -0.5, float64(len(p.categories))-0.5
	var values []float64
	for _, d := range p.data() {
		if d.Known() {
			values = append(values, d.Y)
		}
	}
	p.y.Scale(values, func(shown []float64) {
		if low, high := slices.Min(shown), slices.Max(shown); !p.y.ScaleLog(shown, nil) {
			p.y.Min, p.y.Max = low, high
			if high-low <= 1e-6*math.Abs(high) {
				p.y.Min, p.y.Max = low-max(math.Abs(low)/10, 1), high+max(math.Abs(high)/10, 1)
			}
		}
	})
}

func (p *Panel) drawHeatmap(c draw.Canvas) {
	tiles := *p
	tiles.y = chart.Axis{Label: p.rowsLabel, Min: -0.5, Max: float64(len(p.rows)) - 0.5}
	bar := p.colourBar(c.Size().Y - 32)
	c = draw.Crop(c, 0, -bar.width, 0, -4)
	g := tiles.axes(c)
	var ticks plot.ConstantTicks
	every := 1 + len(p.rows)*10/max(int(c.Size().Y)-32, 1)
	for i := 0; i < len(p.rows); i += every {
		ticks = append(ticks, plot.Tick{Value: tiles.y.Position(float64(i)), Label: canvas.Shorten(g.Y.Tick.Label, p.rows[i].label, c.Size().X/3)})
	}
	g.Y.Tick.Marker, g.Y.Label.Padding = ticks, 5
	g.Draw(c)
	f := chart.Frame{Canvas: g.DataCanvas(c), XAxis: tiles.x, YAxis: tiles.y}
	p.drawTiles(f)
	bar.draw(draw.Crop(f.Canvas, f.Size().X, bar.width, 0, 0))
}

// drawTiles writes each value on its tile, if all of them fit.
func (p *Panel) drawTiles(f chart.Frame) {
	half := f.Point(0.5, 0.5).Sub(f.Point(0, 0))
	s, words := canvas.Regular(8, canvas.Ink), p.tileText()
	roomForText := half.Y > 4.5 && !slices.ContainsFunc(p.data(), func(d chart.Datum) bool { return d.Known() && s.Width(words(d.Y)) > 2*half.X-2 })
	for _, t := range p.datasets {
		for _, d := range t.lines[0] {
			at, share := f.Point(d.X, float64(t.row)), p.y.Position(d.Y)
			if !d.Known() {
				canvas.DrawMissing(f.Canvas, canvas.Muted, at)
				continue
			}
			seam := min(half.X, half.Y, 10) / 40
			canvas.Fill(f.Canvas, canvas.Ramp(share), canvas.Box(at.X-half.X+seam, at.Y-half.Y+seam, at.X+half.X-seam, at.Y+half.Y-seam))
			s.Color = canvas.Ink
			if share < 0.5 {
				s.Color = canvas.White
			}
			if roomForText {
				canvas.Write(f.Canvas, s, at.X-s.Width(words(d.Y))/2, at.Y, words(d.Y))
			}
		}
	}
}

// tileText rounds to between a tenth and a hundredth of the scale or, if that is logarithmic, to two digits.
func (p *Panel) tileText() func(float64) string {
	decimals := max(int(math.Ceil(1.2-math.Log10(p.y.Max-p.y.Min))), 0)
	return func(v float64) string {
		if p.y.Log || decimals > 6 || math.Abs(v) >= 1e7 {
			v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', 1, 64), 64)
			return chart.TickText(v)
		}
		return strconv.FormatFloat(v, 'f', decimals, 64)
	}
}

// sideBlock is a vertical strip beside a frame, as canvas.Block is a horizontal one.
type sideBlock struct {
	width vg.Length
	draw  func(draw.Canvas)
}

// colourBar is the key to a heatmap's colours. An end is pointed if some values lie beyond it.
func (p *Panel) colourBar(height vg.Length) sideBlock {
	const (
		left, right vg.Length = 7, 15
		leading     vg.Length = 11
		bands                 = 40
	)
	small, large := canvas.Regular(8.5, canvas.Ink), canvas.Regular(9.5, canvas.Ink)
	ticks := slices.DeleteFunc(p.y.Ticks(min(max(int(height/28), 3), 7)), plot.Tick.IsMinor)
	var widest vg.Length
	for _, tick := range ticks {
		widest = max(widest, small.Width(tick.Label))
	}
	lines := canvas.Wrap(large, canvas.Shorten(large, p.y.Label, 2*height), height)
	return sideBlock{right + 8 + widest + leading*vg.Length(len(lines)), func(c draw.Canvas) {
		x0, x1 := c.Min.X+left, c.Min.X+right
		for _, end := range []struct {
			side int
			y    *vg.Length
		}{{-1, &c.Min.Y}, {1, &c.Max.Y}} {
			if tip := *end.y; slices.ContainsFunc(p.data(), func(d chart.Datum) bool { return p.y.Side(d.Y) == end.side }) {
				*end.y -= 6 * vg.Length(end.side)
				canvas.Fill(c, canvas.Ramp(float64(end.side)), canvas.Polyline(vg.Point{X: x0, Y: *end.y}, vg.Point{X: (x0 + x1) / 2, Y: tip}, vg.Point{X: x1, Y: *end.y}))
			}
		}
		for i := range bands { // each reaches under the next, so that no seam shows
			canvas.Fill(c, canvas.Ramp((float64(i)+0.5)/bands), canvas.Box(x0, c.Y(float64(i)/bands), x1, c.Y(min(float64(i+2)/bands, 1))))
		}
		for _, tick := range ticks {
			y := c.Y(p.y.Position(tick.Value))
			canvas.Stroke(c, canvas.Muted, 0.6, canvas.Segment(x1, y, x1+3, y))
			canvas.Write(c, small, x1+5, y, tick.Label)
		}
		large.Rotation, large.XAlign, large.YAlign = math.Pi/2, draw.XCenter, draw.YTop
		for i, line := range lines {
			c.FillText(large, vg.Point{X: x1 + 7 + widest + leading*vg.Length(i), Y: c.Center().Y}, line)
		}
	}}
}
