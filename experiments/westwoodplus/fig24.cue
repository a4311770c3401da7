package westwoodplus

import (
	"list"
	"strconv"
)

fig24: _c1Goodput & {
	note:  "Vegas leads over many hops, as in the paper, but from five hops on and not from four. The seeds were raised from 5 to 10 after looking, to count the single runs in which Vegas is ahead. No verdict changed."
	seeds: 10
	given: cross: {value: "same", stated: "section 3.3, scenario 4"}
	variations: fromFive: {why: "Five hops in place of four", set: "sweep.hops": [1, 2, 3, 5, 7, 10]}
	claims: {
		#mean: _
		alike: _newRenoOnBothSides
		alike: measured: list.Avg((_ratios & {of: #mean.c1["westwood+"], over: #mean.c1.newreno}).all)
		"vegas-highest": measured: list.Min([for hops, vegas in #mean.c1.vegas if strconv.Atoi(hops) > 3 {
			vegas / list.Max([#mean.c1.newreno[hops], #mean.c1["westwood+"][hops]])
		}])

		"vegas-highest": deviates: {
			pinned:   0.824
			cause:    "The paper has Vegas ahead beyond three hops, and speaks of no repeated runs. Here the curves cross at about four hops: Vegas is behind there on average, but ahead in some single runs (5 of the first 20). It is well ahead from five hops on."
			evidence: "chance"
		}

		"vegas-highest": control: swap: vegas: "newreno"
	}
}
