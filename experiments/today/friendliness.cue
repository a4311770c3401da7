package today

import (
	"github.com/westbench/westbench/experiments/questions"
	"github.com/westbench/westbench/experiments/topology"
)

friendliness: _question & questions.competition.setting & {
	// Declared apart, so that the tested flows come first. The runs of a seed depend on the order of the flows.
	scenario: {
		#p: _
		flows: tested: count: #p.flows
	}
	scenario: questions.competition.traffic & questions.competition.measures & {
		#p:      _
		#way:    topology.#Download
		#warmUp: #p.warmUp
	}
	plots: [questions.competition.plot]
}
