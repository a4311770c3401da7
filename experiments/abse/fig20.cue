package abse

import (
	"list"
	"math"
)

fig20: {
	title: "Friendliness of BE and ABSE towards NewReno"
	note:  "All flows have exactly the same round trip here. In most other set-ups, phase effects push some share out of the interval, even among NewReno flows."
	given: _sharing & _steadyState & _withBe & {
		_claims: ["be-unfriendly"]
		abse: affects: ["abse-friendly"]
	}
	sweep: {
		variant: {values: ["be", "abse"], stated: "section 5.2"}
		rivals: {values: list.Range(1, 10, 1), label: "NewReno flows", assumed: "Section 5.2 states only the total, so every mix is run."}
	}
	scenario: _oneLink & {
		#p: _
		flows: {
			tested: _forward & {_kind: #p.variant, count: #p.flows - #p.rivals}
			newreno: _forward & {variant: "newreno", count: #p.rivals}
		}
		for group in ["tested", "newreno"] {
			measure: (group): {of: #p.counted, flows: group, from: #p.warmUp}
		}
	}
	variations: {
		printed: _asPrinted
		"all-newreno": _plainNewReno & {_flows: "tested", why: "NewReno in the place of BE and ABSE."}
	}
	plots: [for panel in [
		{title: "(a) BE", where: variant: "be", names: tested: "BE"},
		{title: "(b) ABSE", where: variant: "abse", names: tested: "ABSE"},
		{title: "ABSE as printed", where: variant: "abse", names: tested: "ABSE", variation: "printed"},
	] {
		panel & _fairShareGuide & {x: "rivals", y: ["tested", "newreno"], names: newreno: "NewReno", yLabel: "Throughput per flow"}
	}]
	claims: {
		#mean: _
		#p:    _
		let share = #p.rate / #p.flows
		"be-unfriendly": measured: list.Min([for t in #mean.tested.be {t / share}])
		"abse-friendly": measured: list.Max([for group in [#mean.tested, #mean.newreno] for t in group.abse {math.Abs(t/share - 1)}])

		"be-unfriendly": control: variation: "all-newreno"
		"abse-friendly": control: swap: abse: "be"
		for name in ["be-unfriendly", "abse-friendly"] {(name): identical: variation: "all-newreno"}
	}
}
