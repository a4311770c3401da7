package westwoodplus

import (
	"list"

	"github.com/westbench/westbench/experiments/amount"
)

fig27: _terrestrial & _byBadState & {
	#p:       _
	averaged: 10
	title:    "Goodput over a bursty radio link, with no other traffic"
	note:     "The channel changes state only when a packet comes, and a packet takes longer than the two shortest bad states, so those are the same runs. The largest gains depend on which durations are run: with delayed ACKs, 20 ms would put the largest above its interval."
	_guides: [{label: "Capacity", y: (amount.#Megabits & {of: #p.radio.rate}).out}]
	variations: {
		module: _module
		continuous: {why: "The channel changes state in continuous time, as the text reads", set: packetDriven: false}
		laterRelease: {why: "ns-2.27, whose NewReno recovery deflates the window only in part; a fit, found by looking", set: profile: "ns-2.27"}
		between: {why: "A bad state of 50 ms as well", set: "sweep.bad+": [50]}
	}
	claims: {
		#mean: _
		let delayed = (_ratios & {of: #mean.delayed["westwood+"], over: #mean.delayed.newreno}).all
		let immediate = (_ratios & {of: #mean.immediate["westwood+"], over: #mean.immediate.newreno}).all
		"delack-least-gain": measured: list.Min(delayed)
		"delack-most-gain": measured:  list.Max(delayed)
		"least-gain": measured:        list.Min(immediate)
		"most-gain": measured:         list.Max(immediate)
		"sack-alike": measured: list.Avg((_ratios & {of: #mean.immediate.sack, over: #mean.immediate.newreno}).all)
		"sack-alike": identical: swap: sack: "newreno"

		"most-gain": deviates: {
			pinned:   1.94
			cause:    "Two changes, both found by looking, bring it inside, and neither explains the figure. A bad state of 50 ms does, but it is a point picked for the purpose. So does ns-2.27, but it puts the smallest gain with delayed ACKs above its interval. The authors' module, the timers and one-way loss hardly move it."
			evidence: "unexplained"
		}

		"delack-least-gain": control: swap: "westwood+": "newreno"
		"delack-most-gain": control: swap: "westwood+":  "newreno"
		"least-gain": control: swap: "westwood+":        "newreno"
		"most-gain": control: swap: "westwood+":         "newreno"
	}
}
