package westwoodplus

import (
	"list"

	"github.com/westbench/westbench/experiments/amount"
)

fig13: _byFlows & {
	#p:    _
	title: "Fairness among M connections over a \((amount.#Megabits & {of: #p.rate}).out) Mb/s bottleneck"
	scenario: measure: fairness: {of: "packetGoodput", across: "jain"}
	plots: [{x: "flows", y: ["fairness"]}]
	claims: {
		#mean: _
		let jain = #mean.fairness
		"westwoodplus-fairer": measured: list.Min([for m in ["10", "20", "30", "40", "50"] {jain["westwood+"][m] / jain.newreno[m]}])
		"vegas-fairest": measured: list.Avg([for m, vegas in jain.vegas {vegas / list.Max([jain.newreno[m], jain["westwood+"][m]])}])

		"westwoodplus-fairer": control: swap: "westwood+": "newreno"
		"vegas-fairest": control: swap: vegas:             "newreno"
		"westwoodplus-fairer": _newRenoOnBothSides
		"vegas-fairest": identical: swap: vegas: "newreno"
	}
}
