package tibet

import (
	"list"
	"math"
)

fig16: {
	title: "Goodput under independent losses"
	note:  *"Westwood leads wherever losses matter. The claim that it is always highest deviates at the lowest loss rate, where Vegas fills the link and, in ns-2, sends no headers." | string
	given: _settings & _lossSweep & {
		rtt: {value: 100, unit: "ms", stated: "section 4.1"}
		lossDirection: _dataOnly
		_westwoodHighest
		_withTibet
	}
	sweep: {
		rate: _capacities
		loss: _errorRates & {assumed: "Section 4.1 gives the range; there is one value per decade."}
		variant: ["ideal", "westwood2", "tibet", "vegas", "reno", "newreno", "sack"]
	}
	scenario: _lossyLink & {
		#p: _
		links: bottleneck: loss: rate: #p.loss / 100
	}
	variations: "no-headers": _noHeaders & {set: variant: ["westwood2", "tibet", "vegas", "reno"]}
	plots: [
		for panel in _capacityPlots {panel & {logX: true, where: variant: ["ideal", "westwood2", "tibet", "vegas", "reno"]}},
		{title: "10 Mb/s: the senders that the paper leaves out", small: true, x: "loss", y: ["goodput"], logX: true, where: {rate: 10, variant: ["reno", "newreno", "sack"]}},
	]
	claims: {
		#mean: _
		let points = [for link in #mean.goodput for g in link {g}]
		"tibet-over-reno": measured: list.Min([for g in points {g.tibet / g.reno}])
		"westwood-highest": {
			measured: list.Min([for g in points {g.westwood2 / list.Max([g.reno, g.vegas, g.tibet])}])
			deviates: {
				pinned:    0.963
				cause:     "At the lowest loss rate both Westwood and Vegas fill the link. ns-2's Vegas sends no headers and its other senders do, so Vegas alone can turn the whole rate into goodput."
				evidence:  "run"
				variation: "no-headers"
			}
		}
		"ideal-bounds": measured: list.Min([for g in points {g.ideal / g.tibet}])
		"reno-family-overlaps": measured: list.Avg([for g in points for v in ["newreno", "sack"] {math.Abs(g[v]/g.reno - 1)}])
		"vegas-close": measured: list.Avg([for g in points {math.Abs(g.vegas/g.tibet - 1)}])
		"capacity-irrelevant": measured: #mean.goodput["10"]["10"].tibet / #mean.goodput["5"]["10"].tibet

		"tibet-over-reno": control: swap: tibet:      "reno"
		"westwood-highest": control: swap: westwood2: "tibet"
		"ideal-bounds": control: swap: ideal:         "tibet"
		"reno-family-overlaps": identical: swap: {newreno: "reno", sack: "reno"}
		"vegas-close": identical: swap: vegas: "tibet"
		for name in ["tibet-over-reno", "ideal-bounds"] {(name): weak: _noGainNeeded}
		"vegas-close": weak: "The mean hides that Vegas gets half of TIBET's goodput at 10 Mb/s and 0.1 % loss, where the paper calls them very close."
	}
}
