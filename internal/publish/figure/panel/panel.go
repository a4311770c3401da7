// Package panel turns the plots that an experiment declares into panels, and lays the panels out.
//
// A panel reads its datasets from the table of results, gives each a name and a look, scales its axes, and draws.
// Each kind of panel, such as lines or bars, is one file named kind_NAME.go.
package panel

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// Panel is a plot with its data looked up.
type Panel struct {
	kind
	palette
	plot     experiment.Plot
	title    string
	allCells []table.Cell       // all the points of its variation, drawn or not
	measures []scenario.Measure // those in the plot's y that it has values of
	x, y     chart.Axis
	datasets []*dataset
	reported []reported
	curves   map[int][]function // of the guides that are formulas, by the guide's index

	categories []factor // along x, unless it is numeric; category i stands at x = i
	rows       []factor // of a heatmap, from the bottom; its y is the scale of colours
	rowsLabel  string   // names the parameter of rows
	pathLabel  string   // names the parameter that the datasets of a scatter follow
	// byCategory holds a look for each category, if the categories are variants and the datasets are not.
	byCategory []look
	// dashesTaken counts the dash patterns of the datasets in the whole figure, so that a guide looks the same in every panel.
	dashesTaken int

	notes     []string // stand under the title
	gaps      []string // say what is missing, and why
	typical   bool     // time series come from the median seed, not the first
	seedRange bool     // whiskers span the seeds, not the mean's interval
	small     bool     // it is drawn after the others, with smaller type and markers
	noLegend  bool     // a larger panel of the figure has the same legend
}

// crowded reports whether the panel needs the width of the page.
func (p *Panel) crowded() bool {
	return len(p.categories) > 8 || (p.solid && len(p.categories)*len(p.datasets) > 24)
}

// All returns the panels of a table: those that are declared, and those of the best fit.
func All(t *table.Table) ([]*Panel, error) {
	panels, err := declaredPanels(t)
	panels = withFits(t, panels)
	Harmonise(panels)
	return panels, err
}

// Harmonise makes the panels of one figure comparable: like quantities get one scale, and guides the same dashes.
func Harmonise(panels []*Panel) {
	shareScales(panels)
	assignDashes(panels)
}

func declaredPanels(t *table.Table) ([]*Panel, error) {
	plots := t.Experiment.Plots
	if len(plots) == 0 {
		return nil, errors.New("nothing to draw: the experiment has no measure")
	}
	panels := make([]*Panel, len(plots))
	for i, plot := range plots {
		panels[i] = panelOrGap(t, plot)
	}
	return panels, nil
}

// Gaps says what the figure of a table has to leave out, as its panels do.
func Gaps(t *table.Table) []string {
	var all []string
	for i, plot := range t.Experiment.Plots {
		for _, gap := range panelOrGap(t, plot).gaps {
			all = append(all, fmt.Sprintf("%s: plot %d: %s", t.Experiment.ID(), i+1, gap))
		}
	}
	return all
}

// panelOrGap returns an empty panel with the reason if the plot cannot be drawn, so that the other panels still are.
func panelOrGap(t *table.Table, plot experiment.Plot) *Panel {
	p, err := newPanel(t, plot)
	if err != nil {
		return &Panel{plot: plot, title: plot.Title, gaps: []string{"Not drawn: " + err.Error() + "."}}
	}
	return p
}

func newPanel(t *table.Table, plot experiment.Plot) (*Panel, error) {
	p := &Panel{palette: paletteOf(t), plot: plot, allCells: t.Cells(plot.Variation), title: plot.Title}
	cells := slices.DeleteFunc(slices.Clone(p.allCells), func(c table.Cell) bool { return !c.Within(plot.Where) || measuresAt(c, plot.Y) == nil })
	if len(cells) == 0 {
		return nil, fmt.Errorf("these runs have no %s", strings.Join(plot.Y, " or "))
	}
	for _, name := range plot.Y {
		if !slices.ContainsFunc(cells, func(c table.Cell) bool { return measuresAt(c, []string{name}) != nil }) {
			p.gaps = append(p.gaps, fmt.Sprintf("These runs have no %s.", name))
		}
	}
	p.measures = drawnMeasures(cells, plot.Y)
	first := p.measures[0]
	if first.IsPerFlow() {
		return nil, fmt.Errorf("%s has a row for each flow, in the CSV files", first.Name)
	}
	_, swept := axisNamed(cells[0].Part, plot.X)
	style := styleOf(plot, first.IsSeries() || swept.Numeric)
	k := slices.IndexFunc(kinds(), func(k kind) bool {
		return k.style == style && k.overTime == first.OverTime() && k.distribution == first.IsDistribution()
	})
	if k < 0 {
		return nil, fmt.Errorf("%s cannot be drawn as %s", first.Name, style)
	}
	p.kind, p.seedRange = kinds()[k], plot.Spread == "range" && t.Experiment.Seeds > 1
	p.y = measureAxis(plot.YLabel, plot.LogY, p.measures...)
	if plot.RelativeTo != "" {
		p.y.Label = cmp.Or(plot.YLabel, quantityWords(p.measures)+" relative to "+p.measureLabel(plot.RelativeTo))
	}
	p.read(p, cells)
	if len(p.datasets) == 0 {
		return nil, fmt.Errorf("no value for %s", strings.Join(plot.Y, " or "))
	}
	p.nameDatasets()
	if err := p.noteGaps(); err != nil {
		return nil, err
	}
	p.addReported()
	if err := cmp.Or(p.readFormulas(cells), p.scaleAxes()); err != nil {
		return nil, err
	}
	p.noteUnseenCurves()
	return p, nil
}

func labelOr(declared, fallback, unit string) string {
	return canvas.WithUnit(cmp.Or(declared, fallback), unit)
}

// measuresAt finds the named measures that a point has. At one end of a sweep of mixes, one kind of flow is absent.
func measuresAt(c table.Cell, names []string) []int {
	var found []int
	for _, name := range names {
		if i, ok := c.Find(name); ok && !lacksFlows(c, c.Measures()[i]) {
			found = append(found, i)
		}
	}
	return found
}

// axisNamed returns -1 if the part has no such axis.
func axisNamed(part *experiment.Part, name string) (int, experiment.Axis) {
	if i := slices.IndexFunc(part.Axes, func(a experiment.Axis) bool { return a.Name == name }); i >= 0 {
		return i, part.Axes[i]
	}
	return -1, experiment.Axis{}
}

// noteGaps names the datasets and flows that have no value, and takes them out of a panel of time series.
func (p *Panel) noteGaps() error {
	empty := func(line []chart.Datum) bool { return !slices.ContainsFunc(line, chart.Datum.Known) }
	var names []string
	for _, t := range p.datasets {
		name, full := cmp.Or(t.label, describe(t.factors)), slices.DeleteFunc(slices.Clone(t.lines), empty)
		if len(full) == 0 {
			names = append(names, name)
		} else if len(full) < len(t.lines) {
			names = append(names, fmt.Sprintf("%d of %s", len(t.lines)-len(full), name))
		}
		if !p.ofMeans() {
			t.lines = full
		}
	}
	p.datasets = slices.DeleteFunc(p.datasets, func(t *dataset) bool { return len(t.lines) == 0 })
	if list := strings.Join(names, "; "); empty(p.data()) {
		return errors.New("no value for " + list)
	} else if list != "" {
		p.gaps = append(p.gaps, "No value for "+list+".")
	}
	return nil
}

// data lists our values and the reported ones.
func (p *Panel) data() []chart.Datum {
	var all []chart.Datum
	for _, t := range p.datasets {
		for _, line := range t.lines {
			all = append(all, line...)
		}
	}
	for _, r := range p.reported {
		all = append(all, r.Datum)
	}
	return all
}
