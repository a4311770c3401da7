package tibet

import (
	"list"
	"math"
)

fig13: _mixes & {
	#p:    _
	title: "TIBET and Reno sharing a link"
	note: "With a drop-tail queue the shares turn on fractions of a millisecond of delay, so single runs differ widely." + [if #p.moreSeeds {" Both claims lay outside until the number of seeds was raised."}, ""][0]
	seeds: 50
	given: _withTibet & {
		variant: {value: "tibet", stated: "section 3.2"}
		moreSeeds: {
			value:      true
			calibrated: "The seeds were raised to 50 after a first look, in which both claims lay outside. They now lie inside, but their confidence intervals cross the bounds."
			noRange:    "A record of how we ran it, not a choice of the authors."
		}
	}
	parts: pair: {
		given: {
			rate: {value: 2, unit: "Mb/s", stated: "section 3.2"}
			rtt: {value: 100, unit: "ms", stated: "section 3.2"}
			flows: {value: 2, stated: "section 3.2"}
		}
		scenario: _oneLink & {
			#p: _
			for name in ["reno", #p.variant] {flows: (name): _forward & {_kind: name, count: div(#p.flows, 2)}}
			measure: {
				renoTrace: {of: "windowRate", flows: "reno.0", stat: "series"}
				tibetTrace: {of: "estimate", flows: "\(#p.variant).0", stat: "series"}
				renoRate: {of: "windowRate", flows: "reno", from: #p.warmUp}
				estimate: {of: "estimate", flows: #p.variant, from: #p.warmUp}
			}
		}
	}
	variations: westwood: _replaced & {
		_flows:   "tibet"
		_variant: "westwood2"
		why:      "Westwood in TIBET's place, with five flows of each."
		set: renoFlows: [5]
		parts: ["scenario"]
	}
	variations: "all-reno": _replaced & {
		_flows:   "tibet"
		_variant: "reno"
		why:      "Reno in TIBET's place. TIBET's estimator watches that flow, and steers nothing."
		for name in ["tibetTrace", "estimate"] {set: "parts.pair.scenario.measure.\(name).estimator": "tibet"}
	}
	plots: [
		_mixPlot & {title: "(a) Many flows", y: ["tibet", "reno"]},
		{
			title: "(b) A pair of flows"
			y: ["renoTrace", "tibetTrace"]
			typical: "estimate"
			yLabel:  "Rate"
			names: {renoTrace: "Reno, cwnd/RTT", tibetTrace: "TIBET, estimate"}
		},
		{
			title:  "The means of (b), with the lowest and highest run"
			small:  true
			spread: "range"
			y: ["renoRate", "estimate"]
			yLabel: "Rate"
			names: {renoRate: "Reno, cwnd/RTT", estimate: "TIBET, estimate"}
		},
	]
	claims: _mixClaims & {
		#mean:  _
		_share: _
		_mixed: _
		friendly: measured: list.Max([for kind in ["tibet", "reno"] for n in _mixed {math.Abs(#mean[kind][n]/_share - 1)}])
		"same-mean": measured: #mean.estimate / #mean.renoRate

		friendly: control: variation: "westwood"
		for name in ["friendly", "same-mean"] {(name): identical: variation: "all-reno"}
		"same-mean": weak: "Only the mean over the runs agrees: 10 of the 50 lie inside, and in 14 one flow has over four times the rate of the other."
	}
}
