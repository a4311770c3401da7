package comparison

import (
	"github.com/westbench/westbench/experiments/questions"
	"github.com/westbench/westbench/experiments/topology"
)

competition: _condition & questions.competition.setting & {
	#p:        _
	_capacity: _
	_scenario: questions.competition.traffic & {
		#p:   _
		#way: topology.#Download
		flows: tested: count: #p.flows
	}
	parts: senders: scenario: questions.competition.measures & {
		#p:      _
		#warmUp: #p.warmUp
	}

	_share: {label: "Fair share", y: _capacity / (2 * #p.flows)}
	plots: [
		_biasPlot & {guides: [_share]},
		_spreadPlot,
		questions.competition.plot & {title: "Goodput and friendliness", guides: [_share]},
	]
}
