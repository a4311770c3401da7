package westwoodplus

import (
	"list"

	"github.com/westbench/westbench/experiments/amount"
)

fig12: _byFlows & {
	#p: _
	let capacity = (amount.#Megabits & {of: #p.rate}).out
	title: "Total goodput of M connections over a \(capacity) Mb/s bottleneck"
	scenario: measure: total: {of: "packetGoodput", across: "sum"}
	plots: [{x: "flows", y: ["total"], yLabel: "Total goodput", guides: [{label: "Capacity", y: capacity}]}]
	claims: {
		#mean: _
		"full-above-40": measured: list.Min([for byFlows in #mean.total for flows in ["50", "60", "100", "200"] {byFlows[flows]}]) / capacity
		"vegas-low": measured: #mean.total.vegas["10"] / #mean.total.newreno["10"]

		"vegas-low": control: swap: vegas: "newreno"
		"vegas-low": weak: "It looks at 10 flows only. The paper has Vegas very low below 40 flows, but here it nearly fills the link at 30."
	}
}
