package today

import "github.com/westbench/westbench/experiments/topology"

friendliness: _question & {
	#p:    _
	title: "In competition with Reno"
	note:  "The link carries \(#p.flows) tested flows and as many Reno flows. Reno against itself shows what chance does."
	given: flows: {
		value:   5
		unit:    "of each kind"
		assumed: "The even mix of the ABSE and TIBET papers, which run from two flows to twenty."
		plausible: {from: 1, to: 10}
	}
	scenario: {
		#p: _
		flows: tested: count: #p.flows
		flows: rivals: topology.#Download & {variant: "reno", count: #p.flows}
		measure: rivals: {of: "goodput", flows: "rivals", from: #p.warmUp}
	}
	plots: [{x: "variant", y: ["goodput", "rivals"], names: {goodput: "A tested flow", rivals: "A Reno flow beside it"}}]
}
