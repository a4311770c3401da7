package westwoodplus

import "list"

fig22: _c1Goodput & {
	_share: _
	given: cross: {value: "vegas", stated: "section 3.3, scenario 3"}
	variations: newreno: {why: "NewReno cross traffic in place of Vegas, as a control", set: cross: "newreno"}
	claims: {
		#mean: _
		"above-share": measured: list.Min([for variant in ["newreno", "westwood+"] for goodput in #mean.c1[variant] {goodput}]) / _share
		alike: _newRenoOnBothSides
		alike: measured: list.Avg((_ratios & {of: #mean.c1["westwood+"], over: #mean.c1.newreno}).all)

		"above-share": control: variation: "newreno"
	}
}
