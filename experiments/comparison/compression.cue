package comparison

compression: _condition & {
	#p:             _
	_capacityGuide: _
	title:          "Under ACK compression"
	note:           "The other way run \(#p.backward) Reno flows, so the ACKs of the tested flow queue behind their data."
	given: backward: {
		value:   10
		unit:    "flows"
		assumed: "As many as in the Westwood+ paper. One is enough to compress ACKs."
		plausible: {from: 1, to: 20}
	}
	_scenario: {
		#p: _
		flows: backward: {from: "mobile", to: "source", variant: "reno", count: #p.backward}
	}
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
