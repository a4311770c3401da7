package westwoodplus

import "list"

fig18: _c1Goodput & {
	given: cross: {value: "newreno", stated: "section 3.3, scenario 1"}
	claims: {
		#mean: _
		"falls-with-hops": measured: #mean.c1.newreno["10"] / #mean.c1.newreno["1"]
		alike: _newRenoOnBothSides
		alike: measured: list.Avg((_ratios & {of: #mean.c1["westwood+"], over: #mean.c1.newreno}).all)
		"vegas-low": measured: list.Avg((_ratios & {of: #mean.c1.vegas, over: #mean.c1.newreno}).all)

		"vegas-low": control: swap: vegas: "newreno"
	}
}
