package today

import "github.com/westbench/westbench/experiments/topology"

fairness: _question & {
	#p:    _
	title: "Fairness across round trips"
	note:  "Two flows of one kind, whose round trips differ by a factor of \(#p.factor)."
	given: factor: {
		value:   4
		assumed: "The 2001 paper sets 50 against 200 ms."
		plausible: {from: 2, to: 5}
	}
	scenario: {
		#p: _
		flows: far: topology.#Download & {variant: #p.variant, rtt: "\(#p.rtt*#p.factor)ms"}
		measure: far: {of: "goodput", flows: "far", from: #p.warmUp}
	}
	plots: [{x: "variant", y: ["goodput", "far"], names: {goodput: "Short round trip", far: "Long round trip"}}]
}
