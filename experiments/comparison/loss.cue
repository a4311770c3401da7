package comparison

import "github.com/westbench/westbench/experiments/questions"

loss: _condition & questions.randomLoss.setting & {
	#p:             _
	_capacityGuide: _
	note:           "One flow, and a last hop that loses \(#p.loss) of its data. The whole capacity is available. Snoop runs under Reno."
	given: loss: {
		value:   "1%"
		assumed: "The rate at which the papers report their largest gains. They run from about 0.1 to 5 %."
		plausible: ["0.1%", "0.5%", "1%", "2%", "5%"]
	}
	_others: ["snoop"]
	_scenario: questions.randomLoss.traffic & {
		#p:    _
		#link: "radio"
		#loss: #p.loss
	}
	plots: [
		_biasPlot & {guides: [_capacityGuide]},
		_spreadPlot,
		{title: "Goodput", x: "variant", y: "goodput", guides: [_capacityGuide]},
	]
}
