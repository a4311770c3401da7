package tibet

fig06: {
	#p:    _
	title: "The bias of per-ACK samples when gaps alternate"
	note:  "The paper works this example out by hand. The ratio depends on neither the gap nor the size."
	given: {
		longGap: {value: 2, unit: "× the short gap", stated: "section 2.2.3"}
		gap: {
			value:   10
			unit:    "ms"
			assumed: "Any short gap gives the same ratio."
			noRange: "The paper works the example in symbols, and the gap cancels out."
		}
		segment: {value: 1000, unit: "bytes", stated: "section 2.2.3"}
	}
	scenario: {
		#p:       _
		duration: "100s"
		profile:  "ns-2.35"
		arrivals: acks: {
			law:     "alternating"
			gap:     "\(#p.gap*(#p.longGap+1)/2)ms"
			spread:  "\(#p.gap*(#p.longGap-1)/2)ms"
			segment: #p.segment
		}

		// The first ACK only sets the clock.
		measure: [string]: {of: "estimate", flows: "acks", estimator: "first-order", params: pole: 0, when: "ack", from: "1ms"}
		measure: trace: {stat: "series", to: "300ms"}
		measure: samples: {}
	}
	_rate: 16 * #p.segment / (#p.gap * (1 + #p.longGap)) / 1000
	plots: [
		{title: "The samples", y: ["trace"], names: trace: "Sample", style: "points", yLabel: "Sample", guides: [{label: "True rate", y: _rate}]},
		{
			title: "Their mean"
			small: true
			y: ["samples"]
			yLabel: "Sample"
			names: samples: "Mean of the samples"
			guides: [{label: "True rate", y: _rate}]
			reported: [{points: [{at: "samples", y: 1.125 * _rate}]}]
		},
	]
	claims: {
		#mean: _
		bias: measured: #mean.samples / _rate

		bias: weak: "It holds by construction: the run only adds up the samples that the paper's formula averages."
	}
}
