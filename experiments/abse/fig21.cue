package abse

import "github.com/westbench/westbench/experiments/amount"

fig21: {
	title: "As many flows again join established ABSE flows"
	given: _sharing & {
		duration: {
			value:   200
			unit:    "s"
			assumed: "As long after the flows join as before. The time after may be shorter or longer."
			plausible: {from: 160, to: 240}
		}
		warmUp: _warmUp
		joining: {value: "100s", stated: "section 5.3"}
		step: {
			value:   "2s"
			assumed: "The period over which the curves average."
			noRange: "Our sampling grid; no claim reads the curves."
		}
	}
	sweep: variant: {values: ["abse", "newreno"], label: "Late flows", stated: "section 5.3"}
	scenario: _oneLink & {
		#p: _
		flows: {
			established: _forward & {variant: "abse", count: div(#p.flows, 2)}
			late: _forward & {_kind: #p.variant, count: div(#p.flows, 2), start: #p.joining}
		}
		for group in ["established", "late"] {
			measure: (group): {of: #p.counted, flows: group, stat: "series", every: #p.step}
		}
		measure: share: {of: #p.counted, flows: "late", from: "\((amount.#Seconds & {of: #p.joining}).out+50)s"}
		measure: alone: {of: #p.counted, flows: "established", from: #p.warmUp, to: #p.joining}
	}
	variations: printed: _asPrinted
	variations: "all-newreno": _plainNewReno & {_flows: "*", why: "NewReno in ABSE's place."}
	plots: [for name, words in {abse: "ABSE", newreno: "NewReno"} {
		title: "(\({abse: "a", newreno: "b"}[name])) \(words) joins"
		y: ["established", "late"]
		names: {established: "ABSE, established", late: "\(words), late"}
		yLabel: "Throughput per flow"
		where: variant: name
		_fairShareGuide
	}]
	claims: {
		#mean: _
		#p:    _
		"abse-joins": measured:    #mean.share.abse / (#p.rate / #p.flows)
		"newreno-joins": measured: #mean.share.newreno / (#p.rate / #p.flows)

		for name in ["abse-joins", "newreno-joins"] {(name): identical: variation: "all-newreno"}
	}
}
