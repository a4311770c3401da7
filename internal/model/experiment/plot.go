package experiment

import "slices"

// Plot is one panel of a figure. Each measure in y, at each level of the axes that x and where leave free,
// is one line or one group of bars.
type Plot struct {
	// Heading of the panel.
	Title string `json:"title"`
	// Swept parameter along the horizontal axis; leave it out for time series, or for bars of the measures in y. For a scatter, a measure: a time series if y is one.
	X string `json:"x"`
	// Measures to draw. They share a unit and a part.
	Y []string `json:"y" required:"true"`
	// For a heatmap: the swept parameter along the vertical axis. The measure in y gives the colour.
	Rows string `json:"rows"`
	// Keeps only these levels of swept parameters.
	Where map[string][]string `json:"where"`
	// Draws the runs of this variation in place of the experiment's own.
	Variation string `json:"variation"`
	// By default cdf for a distribution, packets for the numbers of packets, lines where x is numeric or time, else bars, or points with logY.
	Style string `json:"style" enum:"lines,bars,points,scatter,heatmap,cdf,packets"`
	// Words on the horizontal axis; the unit is added.
	XLabel string `json:"xLabel"`
	// Words on the vertical axis; the unit is added.
	YLabel string `json:"yLabel"`
	// Logarithmic horizontal axis.
	LogX bool `json:"logX"`
	// Logarithmic vertical axis.
	LogY bool `json:"logY"`
	// Left end of a numeric or time axis. Arrows show where data go on beyond an end.
	XMin *float64 `json:"xMin"`
	// Right end of a numeric or time axis.
	XMax *float64 `json:"xMax"`
	// Bottom of the vertical axis; by default 0, or near the least value if that is far from 0.
	YMin *float64 `json:"yMin"`
	// Top of the vertical axis; by default the largest value.
	YMax *float64 `json:"yMax"`
	// For time series: a single-number measure of the same runs. Draws the seed with its median value, not the first.
	Typical string `json:"typical"`
	// What whiskers span: by default the mean's 95 % interval; with range, the least and greatest seed.
	Spread string `json:"spread" enum:"interval,range"`
	// Divides each mean by that of this level or measure, such as "reno", at the same levels of the other parameters.
	RelativeTo string `json:"relativeTo"`
	// Words in place of names: for the measures in y, the measure in typical, and the levels of swept parameters.
	Names map[string]string `json:"names"`
	// Draws the panel small, after the others. In a paper's figure, the panel of a variation is always small.
	Small bool `json:"small"`
	// Published values to draw beside ours.
	Reported []Reported `json:"reported"`
	// Guide lines, such as the fair share.
	Guides []Guide `json:"guides"`
}

// Draws reports whether the plot draws a measure of a variation. The empty name means the experiment's own runs.
func (p Plot) Draws(variation, measure string) bool {
	return p.Variation == variation && (slices.Contains(p.Y, measure) || p.Style == "scatter" && p.X == measure)
}

// PicksSeed reports whether a plot chooses among the seeds of a time series, which every seed must then record.
func (e *Experiment) PicksSeed(variation, measure string) bool {
	return slices.ContainsFunc(e.Plots, func(p Plot) bool { return p.Typical != "" && p.Draws(variation, measure) })
}

// Reported is a set of published values, drawn as open markers with their tolerance.
type Reported struct {
	// The level or measure that they belong to, such as a variant; they take its colour.
	Series string `json:"series"`
	// The values.
	Points []ReportedPoint `json:"points" required:"true"`
	// Relative tolerance, drawn as a bar around each value.
	Tolerance float64 `json:"tolerance" min:"0"`
}

// ReportedPoint is one published value, or a range.
type ReportedPoint struct {
	// Position on a numeric axis.
	X float64 `json:"x"`
	// Position among bars: a level of x or, without x, a measure.
	At string `json:"at"`
	// The value, or the lower end of a range.
	Y float64 `json:"y" required:"true"`
	// The upper end of a range.
	UpTo *float64 `json:"upTo"`
}

// Guide is a dashed line that helps to read a panel.
type Guide struct {
	// Its name in the legend.
	Label string `json:"label" required:"true"`
	// Height of a level line.
	Y *float64 `json:"y"`
	// Corners [x, y] of a line, in place of y.
	Points [][]float64 `json:"points"`
	// Hold each height until the next corner.
	Steps bool `json:"steps"`
	// A curve in place of y, in the units of the axes: arithmetic on x and the numeric swept parameters, as in "1.22 / sqrt(loss)".
	Formula string `json:"formula"`
}

// Variables names what a formula may use in a panel of this part: x, and then each numeric axis.
func (p *Part) Variables() []string {
	names := []string{"x"}
	for _, a := range p.Axes {
		if a.Numeric {
			names = append(names, a.Name)
		}
	}
	return names
}

// MaxFrames is the most frames in a heat map or a panel of packets, which keeps a figure readable.
const MaxFrames = 64
