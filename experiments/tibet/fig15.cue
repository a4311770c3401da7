package tibet

import (
	"list"

	"github.com/westbench/westbench/experiments/topology"
)

fig15: {
	title: "Flows over two hops against flows over one"
	note:  "\(_moreSeeds)"
	seeds: 20
	given: _simulated & _steadyState & _withTibet & {
		_claims: ["tibet-long", "tibet-short", "fairer"]
		tick: _tick
		access: {
			value:      "none"
			calibrated: "The sources sit on the nodes themselves. With access links, phase effects decided the shares and favoured the longer path. Beforehand, those of the other figures were as plausible."
			plausible:  _accessRates
		}
		rate: {value: 10, unit: "Mb/s", stated: "section 3.2"}
		hopDelay: {value: "25ms", stated: "section 3.2"}
		flows: {value: 5, unit: "of each", stated: "section 3.2"}
		rtt: {
			value:   100
			unit:    "ms"
			assumed: "The buffer holds the bandwidth-delay product of the longer path. That of the shorter one, or their mean, fits the text as well."
			plausible: [50, 75, 100]
		}
	}
	sweep: variant: {values: ["reno", "sack", "tibet"], label: "Variant"}
	scenario: _tcp & topology.#Chain & {
		#p:    _
		#hops: 2
		links: [string]: {rate: "\(#p.rate)Mbps", delay: #p.hopDelay}
		for name, node in {long: "r0", short: "r1"} {
			flows: (name): {from: node, to: "r2", _kind: #p.variant, count: #p.flows}
			measure: (name): {of: "goodput", flows: name, from: #p.warmUp}
		}
	}
	variations: {
		"half-buffer": {why: "The buffer holds the bandwidth-delay product of the shorter path.", set: rtt: 50}
		"access-links": {why: "Each flow has 100 Mb/s access links, as in the other figures.", set: access: "100Mbps"}
	}
	plots: [for path, words in {long: "S1–S5, two hops", short: "S6–S10, one hop"} {
		title: words
		x:     "variant"
		y: [path]
		yLabel: "Goodput per flow"
		reported: [{tolerance: 0.1, points: [for v in sweep.variant.values {at: v, y: claims["\(v)-\(path)"].reported / 1000}]}]
	}]
	claims: {
		#mean: _
		for v in sweep.variant.values for path in ["long", "short"] {
			"\(v)-\(path)": measured: 1000 * #mean[path][v]
		}
		let ratio = {for v, long in #mean.long {(v): long / #mean.short[v]}}
		fairer: measured: ratio.tibet / list.Max([ratio.reno, ratio.sack])
		for name, value in {"reno-long": 541, "tibet-long": 645} {
			(name): deviates: {
				pinned:    value
				cause:     "The paper sizes the buffer by the connection's bandwidth-delay product, but here there are two. We took the larger, whose queueing delay evens out the round trips. With the smaller, all six goodputs are inside. That was found by looking, so it is a fit."
				evidence:  "run"
				variation: "half-buffer"
			}
		}

		fairer: {control: swap: tibet: "reno", identical: control}
	}
}
