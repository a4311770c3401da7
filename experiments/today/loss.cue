package today

import "github.com/westbench/westbench/experiments/questions"

loss: _question & questions.randomLoss.setting & {
	_capacity: _
	note:      "One flow, and a last hop that loses data at random."
	sweep: loss: {label: "Loss", unit: "%", values: [0.01, 0.1, 0.3, 1, 2, 5], assumed: "The range of the papers."}
	scenario: questions.randomLoss.traffic & {
		#p:    _
		#link: "radio"
		#loss: #p.loss / 100
	}
	plots: [{x: "loss", y: "goodput", logX: true, guides: [_capacity]}]
}
