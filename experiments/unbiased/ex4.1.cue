package unbiased

"ex4.1": {
	#p:    _
	title: "The bias of both estimates against the pole of the filter"
	note:  "The paper derives these biases and simulates nothing. Here the filters are fed independent gaps, and the reported values are its formulas."
	given: {
		segment: {
			value:   1000
			unit:    "bytes"
			assumed: "Any constant size gives the same relative bias."
			noRange: "A device of ours: the paper simulates nothing here."
		}
		gap: {
			value:   2
			unit:    "ms"
			assumed: "So does any mean gap. This one gives the 4 Mb/s of the other examples."
			noRange: "A device of ours: the paper simulates nothing here."
		}
		noise: {
			value:   0.2
			unit:    "× the gap"
			assumed: "Gaps are uniform within this of their mean. The terms that the example drops then add 2.5 % to the bias of the samples."
			noRange: "A device of ours: the example supposes noise so small that only its variance counts."
		}
		duration: {
			value:   2000
			unit:    "s"
			assumed: "A million gaps. The bias is taken against Eq. 1 on the same gaps, as chance moves their mean by more than the smaller bias."
			noRange: "A device of ours: the paper simulates nothing here."
		}
		warmUp: {
			value:      "1s"
			calibrated: "Left out of the means. A filter starts from one sample, and in a first run that chance value hid the smaller bias."
			noRange:    "A device of ours: the paper simulates nothing here."
		}
	}
	sweep: pole: {values: [0, 0.2, 0.5, 0.8, 0.99], label: "Pole of the filter", assumed: "From no filter to the pole of Example 2.1, at which the claims are taken."}
	scenario: {
		#p:       _
		duration: "\(#p.duration+0.01)s"
		profile:  "ns-2.35"
		arrivals: acks: {law: "uniform", gap: "\(#p.gap)ms", spread: "\(#p.noise*#p.gap)ms", segment: #p.segment, rtt: "\(#p.duration)s"}
		measure: [string]: {of: "estimate", flows: "acks", when: "ack", from: #p.warmUp}
		measure: {
			samples: {estimator: "first-order", params: pole: #p.pole}
			gaps: {estimator: "interval-filter", params: pole: #p.pole}

			// Eq. 1: one unfiltered sample of all data over all time, since the "round trip" is the whole run.
			achieved: {estimator: "westwood+", params: pole: 0, stat: "last"}
		}
	}

	_rate: 8 * #p.segment / #p.gap / 1000

	// The relative biases of Eq. 20 and of the formula after it.
	_sampleBias: #p.noise * #p.noise / 3
	_gapBias: {for a in sweep.pole.values {"\(a)": _sampleBias * (1 - a) / (1 + a)}}

	plots: [{
		x: "pole"
		y: ["samples", "gaps"]
		names: {samples: "First order, on the samples", gaps: "Interval filter, on the gaps"}
		yLabel: "Mean estimate"
		reported: [
			{series: "samples", points: [for a in sweep.pole.values {x: a, y: _rate * (1 + _sampleBias)}]},
			{series: "gaps", points: [for a in sweep.pole.values {x: a, y: _rate * (1 + _gapBias["\(a)"])}]},
		]
		guides: [{label: "True rate", y: _rate}]
	}]
	claims: {
		#mean: _
		let achieved = #mean.achieved["0.99"]
		"sample-bias": measured:   (#mean.samples["0.99"]/achieved - 1) / _sampleBias
		"interval-bias": measured: (#mean.gaps["0.99"]/achieved - 1) / _gapBias["0.99"]

		"sample-bias": control: swap: samples: "gaps"
		"interval-bias": control: swap: gaps:  "samples"
	}
}
