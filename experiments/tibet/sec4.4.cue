package tibet

"sec4.4": {
	#p:    _
	title: "Time to move \(#p.size) over a link that loses \(#p.loss)"
	note:  "\(_moreSeeds)"
	seeds: 25
	given: _settings & _withTibet & {
		_claims: ["tibet", "same"]
		rate: {value: 5, unit: "Mb/s", stated: "section 4.4"}
		rtt: {value: 100, unit: "ms", stated: "section 4.4"}
		size: {value: "10kB", stated: "section 4.4"}
		loss: {value: "5%", stated: "section 4.4"}
		transfers: {
			value:   100
			assumed: "Each is a fresh connection, timed from its SYN to its last ACK. They start a minute apart. The paper says only that it simulated several."
			plausible: {from: 10, to: 150}
		}
		duration: {
			value:   10000
			unit:    "s"
			assumed: "Lets the last transfer finish."
			noRange: "The times do not depend on it."
		}
		lossDirection: _dataOnly
		initialWindow: {
			value:   "profile"
			assumed: "The release's two segments. RFC 2581, which the paper cites, also allows the one of older stacks."
			plausible: ["profile", 1]
		}
	}
	sweep: variant: {values: ["tibet", "reno", "newreno", "sack"], label: "Variant"}
	scenario: _oneLink & {
		#p: _
		links: bottleneck: loss: {rate: #p.loss, direction: #p.lossDirection}
		flows: http: _forward & {_kind: #p.variant, size: #p.size, count: #p.transfers, stagger: "1min"}
		measure: time: of: "completion"
	}
	variations: {
		"two-way": {why: "The link loses ACKs too.", set: lossDirection: "both"}
		"long-timeout": {
			why: "A fit, found by looking: losses both ways, a least timeout of 3 s and no limited transmit. Nothing in the paper points to these."
			set: {lossDirection: "both", minRto: "3s", "scenario.tcp.limitedTransmit": false}
		}
		slowest: {
			why: "Losses both ways and the slow settings of an old BSD stack, all at once."
			set: {
				lossDirection:                  "both"
				tick:                           "500ms"
				ackDelay:                       "200ms"
				initialWindow:                  1
				"scenario.tcp.limitedTransmit": false
			}
		}
	}
	plots: [{
		x: "variant"
		y: ["time"]
		reported: [{tolerance: 0.1, points: [for v in sweep.variant.values {at: v, y: claims[v].reported}]}]
	}]
	claims: {
		#mean: _
		for v in sweep.variant.values {(v): measured: #mean.time[v]}
		same: {
			measured: #mean.time.tibet / #mean.time.reno
			weak:     "It holds by construction: a transfer of ten segments leaves the estimate next to nothing to act on."
			identical: swap: tibet: "reno"
		}
		for v, value in {tibet: 1.36, reno: 1.36, newreno: 1.32, sack: 1.38} {
			(v): deviates: {
				pinned:   value
				cause:    "All four variants are equally fast, so the estimator plays no part, and ns-2 gives our times for NewReno and SACK. Losses both ways, a 500 ms clock, smaller segments and older ns-2 releases each fall far short. Losses both ways with a least timeout of 3 s and no limited transmit do fit all four, but nothing points to that."
				evidence: "unexplained"
			}
		}
	}
}
