package comparison

import (
	"github.com/westbench/westbench/experiments/questions"
	"github.com/westbench/westbench/experiments/topology"
)

compression: _condition & questions.ackCompression.setting & {
	_capacityGuide: _
	_scenario: questions.ackCompression.traffic & {#wayBack: topology.#Upload}
	parts: senders: scenario: {
		#p: _
		measure: rivals: {of: "goodput", flows: "backward", across: "sum", from: #p.warmUp}
	}
	plots: [
		_biasPlot & {logY: true, guides: [_capacityGuide]},
		_spreadPlot & {logY: true, where: variant: _filters},
		{
			title: "Goodput and friendliness"
			x:     "variant"
			y: ["goodput", "rivals"]
			names: {goodput: "Tested flow", rivals: "All backward flows"}
			guides: [_capacityGuide]
		},
	]
}
