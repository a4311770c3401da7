package load

import (
	"testing"
)

func TestPlotLimitsAndSeedsAreChecked(t *testing.T) {
	for plot, want := range map[string]string{
		`x: "loss", y: "goodput", xMin: 2, xMax: 2`:    `xMax: must be above xMin, which is 2`,
		`x: "loss", y: "goodput", logY: true, yMin: 0`: `yMin: must be above 0 on a logarithmic axis`,
		`x: "variant", y: "goodput", xMax: 2`:          `xMax: the horizontal axis has names or bars, not a scale; choose among them with where`,
		`x: "variant", y: "goodput", yMin: 1`:          `yMin: bars that do not start at 0 mislead; add style: "points"`,
		`y: "goodput", typical: "goodput"`:             `typical: "goodput" is drawn as a mean over the seeds; typical is for time series`,
		`y: "cwnd", typical: "cwnd"`:                   `typical: "cwnd" is a time series; name a measure that gives one number for each run`,
		`y: "cwnd", typical: "godput"`:                 `typical: there is no single-number measure of these runs named "godput"; did you mean "goodput"?`,
		`y: "cwnd", style: "bars"`:                     `style: a time series is drawn as lines or points, or as a scatter against another`,
		`y: "cwnd", style: "scatter"`:                  `style: a scatter of a time series needs x, the time series along its horizontal axis`,
		`y: "goodput", relativeTo: "rino"`:             `relativeTo: there is no level or measure "rino"; did you mean "reno"?`,
		`y: "goodput", relativeTo: "cwnd"`:             `relativeTo: "cwnd" is not a single number in the unit of "goodput"`,
		`y: "cwnd", spread: "range"`:                   `spread: a time series shows one run; typical chooses it, and gives the spread in words`,

		`style: "scatter", y: "goodput"`:                                         `style: a scatter needs x, the measure along its horizontal axis`,
		`style: "scatter", y: "goodput", x: "cwnd"`:                              `x: "cwnd" is a time series; name a measure that gives one number for each run`,
		`style: "heatmap", y: "goodput", x: "loss"`:                              `style: a heatmap needs two swept parameters, x and rows; the measure in y gives the colour`,
		`style: "heatmap", y: "goodput", x: "loss", rows: "varant"`:              `rows: there is no swept parameter "varant"; did you mean "variant"?`,
		`style: "heatmap", y: "goodput", x: "loss", rows: "variant", logX: true`: `logX: does not go with style "heatmap"`,
		`y: "goodput", x: "loss", rows: "variant"`:                               `rows: only a heatmap has rows; add style: "heatmap"`,
		`y: "goodput", x: "loss", guides: [{label: "a", formula: "1 / los"}]`:    `guides.0.formula: there is no variable "los"; did you mean "loss"?`,
		`y: "goodput", x: "variant", guides: [{label: "a", formula: "x"}]`:       `guides.0.formula: the horizontal axis has names or bars, not a scale`,
		`y: "goodput", x: "loss", guides: [{label: "a", formula: "x", y: 1}]`:    `guides.0: give one of y, points and formula`,
		`y: "goodput", style: "cdf"`:                                             `style: "goodput" is no distribution; give the measure stat: "cdf" for its samples, or across: "cdf" for its flows`,
		`y: "cwnd", style: "packets"`:                                            `style: "cwnd" is not a series of sentSequence, resentSequence, ackSequence or dropSequence`,
	} {
		file := write(t, "a.cue", edit(t, sweepCUE, `x: "variant", y: "goodput", where: loss: 1`, plot))
		wantFault(t, newLoader(t).Vet(file), "a.cue:31: plots.0."+want)
	}
}
