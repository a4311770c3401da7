package comparison

import (
	"list"

	"github.com/westbench/westbench/experiments/questions"
	"github.com/westbench/westbench/experiments/topology"
)

// On one loss recovery, westwood2 is be and westwood3 is abse.
_filters: [
	"westwood", "westwood1", "be", "re", "crb", "abse", "westwood+", "csfq", "tibet",
	"mean-filter", "first-order", "time-varying", "interval-filter",
]
_baselines: ["reno", "cubic", "bbr"]

_path: {
	rate: questions.path.rate & {assumed: "The link that the ABSE and TIBET papers use most. The papers' others are mostly slower."}
	rtt:    questions.path.rtt
	buffer: questions.path.buffer
	segment: {
		value:   1000
		unit:    "bytes"
		assumed: "As in the ABSE and TIBET papers. Ethernet carries 1448."
		plausible: [1000, 1448]
	}
	jitter: questions.path.jitter
	duration: questions.path.duration & {value: 180}
	warmUp: questions.path.warmUp
}

// What the link can carry of payload, in Mb/s. Estimates and goodput both count payload.
_payload: {
	p:        _
	capacity: p.rate * p.segment / (p.segment + 52)
}

// The flows called "tested" run the swept variant over a last hop, which is the bottleneck.
_network: questions.lastHop & {
	#p:       _
	#segment: #p.segment
	tcp: segment: #p.segment
	flows: tested: topology.#Download & {
		if #p.variant == "snoop" {variant: "reno", snoop: "base"}
		if #p.variant != "snoop" {variant: #p.variant}
	}
}

// Two parts on the same runs: "estimators" measures what only they have, and "senders" adds the baselines.
_condition: {
	#p:        _
	_scenario: _
	_estimators: *list.Concat([_filters, ["packet-pair"]]) | [...string]
	_others: *[] | [...string]
	_withSenders: *true | bool

	_capacity: (_payload & {p: #p}).capacity
	_capacityGuide: {label: "Capacity", y: _capacity}

	seeds: 10
	given: _path
	parts: [string]: {
		sweep: variant: {label: "Variant", assumed: "Each with its default constants. For ABSE that is the algorithm of its authors' later paper, which is calibrated."}
		scenario: _network & _scenario
	}
	parts: estimators: {
		sweep: variant: values: _estimators
		scenario: {
			#p: _
			_period: from: *#p.warmUp | string
			measure: {
				estimate: _period & {of: "estimate", flows: "tested"}
				spread: _period & {of: "estimate", flows: "tested", stat: "stddev"}
				achieved: _period & {of: "goodput", flows: "tested"}
			}
		}
	}
	if _withSenders {
		parts: senders: {
			sweep: variant: values: list.Concat([_estimators, _baselines, _others])
			scenario: {
				#p: _
				measure: goodput: {of: "goodput", flows: "tested", from: #p.warmUp}
			}
		}
	}
}

_biasPlot: {
	title: "Bias: the mean estimate, beside the goodput that the flow got"
	x:     "variant"
	y: ["estimate", "achieved"]
	names: {estimate: "Estimate", achieved: "Goodput"}
	yLabel: "Rate"
}
_spreadPlot: {title: "Spread: the standard deviation of the estimate over time", x: "variant", y: "spread", yLabel: "Spread"}
