package westwoodplus

import "list"

fig20: _c1Goodput & {
	given: cross: {value: "westwood+", stated: "section 3.3, scenario 2"}

	// The NewReno curve of Fig. 18, to compare with.
	parts: baseline: {
		given: cross: {value: "newreno", stated: "section 3.3, scenario 1"}
		sweep: {variant: ["newreno"], hops: _multihop.sweep.hops}
		scenario: _multihop.scenario & {measure: baseline: {of: "packetGoodput", flows: "c1"}}
	}
	claims: {
		#mean: _
		"more-than-friendly": measured: list.Avg((_ratios & {of: #mean.c1.newreno, over: #mean.baseline.newreno}).all)
		"vegas-low": measured: list.Avg((_ratios & {of: #mean.c1.vegas, over: #mean.c1.newreno}).all)

		"more-than-friendly": {control: swap: c1: "baseline", identical: control}
		"vegas-low": control: swap: vegas: "newreno"
	}
}
