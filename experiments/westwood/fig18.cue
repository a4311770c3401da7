package westwood

import "list"

fig18: _curves & {
	title:   "Throughput against the capacity of a satellite link with handoffs"
	note:    "Strictly periodic handoffs put all three curves far below the paper's. The two gains are ratios between them, and hold all the same."
	_x:      "capacity"
	_points: _plotted.fig18
	given: {
		radioDelay: {value: 100, unit: "ms", stated: "section 5.3"}
		loss: {value: 0.1, unit: "%", stated: "section 5.3"}
		handoff: {value: 0.1, unit: "s", stated: "section 5.3"}
		period: {value: 4, unit: "s", stated: "section 5.3"}
		periodic: {
			value:   true
			assumed: "The paper speaks of a period, so the handoffs are evenly spaced. Its other channels have exponential times."
			plausible: [true, false]
		}
		direction: {
			value:   "both"
			assumed: "A handoff loses all packets, and section 5.1 has errors in both directions. A script may have had them in one."
			plausible: ["both", "forward"]
		}
		_channelClock
		wiredRate: _section5Path.wiredRate
		wiredDelay: {
			value:   0
			unit:    "ms"
			assumed: "No delay is given for the terrestrial leg. It could be anything up to the 45 ms of Fig. 8."
			plausible: {from: 0, to: 45}
		}
	}
	sweep: {
		variant: _
		capacity: {values: [0.2, 0.5, 1, 1.5], label: "Capacity", unit: "Mb/s", assumed: "The text gives none. The values are those of the plotted points, model-read."}
	}
	scenario: _oneDownload & {
		#p: _
		links: radio: loss: twoState: {
			good: {duration: "\(#p.period-#p.handoff)s", rate: #p.loss / 100}
			bad: {duration: "\(#p.handoff)s", rate: 1}
			fixed:        #p.periodic
			packetDriven: #p.packetDriven
		}
	}
	variations: "random-handoffs": {
		why: "Handoffs and the time between them are exponential with the stated means, as in the two-state model of section 5.2."
		set: periodic: false
	}
	variations: "terrestrial-leg": {
		why: "A fit, found by looking at results: random handoffs, 20 ms on the terrestrial leg, a 10 ms clock, and Westwood without fast recovery."
		set: {_fit.set, periodic: false, wiredDelay: 20}
	}
	plots: [_, _, _,
		_panel & {title: "Random handoffs", variation: "random-handoffs"},
		_panel & {title: "A fit with random handoffs and 20 ms on land", variation: "terrestrial-leg"},
	]
	_panel: _
	claims: {
		#mean: _
		_gain: _
		let at = {for variant, curve in #mean.throughput {(variant): curve["1.5"]}}
		"major-gain": measured: at.westwood / list.Max([at.reno, at.sack])
		"gain-grows": measured: _gain["1.5"] / _gain["0.2"]
		for name in ["major-gain", "gain-grows"] {(name): _againstReno}

		_strictHandoffs: {
			cause:     "The paper does not say how handoffs are timed. Strictly periodic ones of exactly 100 ms cost more than its plot shows. With the exponential times of its other two-state channels this curve is inside, but Reno's is not."
			evidence:  "run"
			variation: "random-handoffs"
		}
		"westwood-curve": deviates: _strictHandoffs & {pinned: 0.567}
		"sack-curve": deviates: _strictHandoffs & {pinned: 0.464}
		"reno-curve": deviates: {
			pinned:    0.458
			cause:     "The plotted curve lies above ours for periodic handoffs and below ours for random ones. The paper's path goes on to a terrestrial network, to which we give no delay. A fit with random handoffs and 20 ms there has all three curves inside."
			evidence:  "run"
			variation: "terrestrial-leg"
		}
	}
}
