package today

import (
	"github.com/westbench/westbench/experiments/questions"
	"github.com/westbench/westbench/experiments/topology"
)

_riders: ["westwood", for v in _family {v}, "bbr"]

compression: _question & questions.ackCompression.setting & {
	_capacity: _
	scenario: questions.ackCompression.traffic & {
		#p:       _
		#wayBack: topology.#Upload
		measure: {for v in _riders {(v): {of: "estimate", flows: "tested", estimator: v, from: #p.warmUp}}}
	}
	plots: [
		{title: "Goodput", x: "variant", y: "goodput", guides: [_capacity]},
		{
			title: "Mean estimates, riding along on the Reno flow"
			y: [for v in _riders {v}, "goodput"]
			where: variant: ["reno"]
			names: {westwood: "Westwood", "westwood+": "Westwood+", abse: "ABSE", tibet: "TIBET", bbr: "BBR", goodput: "Goodput"}
			yLabel: "Rate"
			logY:   true
			guides: [_capacity]
		},
	]
}
