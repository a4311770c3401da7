package abse

import "list"

fig19: {
	#p:    _
	title: "Fairness among \(#p.flows) flows of one kind"
	note:  "Each flow's bar is a mean over the seeds, and so more even than any one run. The index is taken run by run."
	given: _sharing & _steadyState & {abse: affects: ["abse"]}
	sweep: variant: {values: ["newreno", "abse"], label: "Variant", stated: "section 5.1"}
	scenario: _oneLink & {
		#p: _
		flows: tcp: _forward & {_kind: #p.variant, count: #p.flows}
		measure: [string]: {of: #p.counted, from: #p.warmUp}
		measure: fairness: across: "jain"
		for i in list.Range(1, #p.flows+1, 1) {
			measure: "flow\(i)": flows: "tcp.\(i-1)"
		}
	}
	variations: {
		printed: _asPrinted
		phases: {why: "Round trips that differ by less than one packet time. The phase at the drop-tail queue then decides who loses packets.", set: rttJitter: 1}
	}
	plots: [
		_fairShareGuide & {
			let numbers = list.Range(1, #p.flows+1, 1)
			title: "Each flow"
			y: [for i in numbers {"flow\(i)"}]
			names: {for i in numbers {"flow\(i)": "\(i)"}}
			xLabel: "Flow"
			yLabel: "Throughput"
		},
		{title: "Jain's index", small: true, x: "variant", y: "fairness", style: "points", reported: [{points: [{at: "newreno", y: 0.9904}, {at: "abse", y: 0.9919}], tolerance: 0.01}]},
	]
	claims: {
		#mean: _
		abse: measured:    #mean.fairness.abse
		newreno: measured: #mean.fairness.newreno

		abse: identical: swap: abse: "newreno"
	}
}
