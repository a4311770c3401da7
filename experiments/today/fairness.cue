package today

import (
	"github.com/westbench/westbench/experiments/questions"
	"github.com/westbench/westbench/experiments/topology"
)

fairness: _question & questions.rttFairness.setting & {
	scenario: questions.rttFairness.traffic & questions.rttFairness.measures & {
		#p: _
		#sender: topology.#Download & {variant: #p.variant}
		#factor: #p.factor
		#warmUp: #p.warmUp
	}
	plots: [{x: "variant", y: ["goodput", "far"], names: {goodput: "Short round trip", far: "Long round trip"}}]
}
