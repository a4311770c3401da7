package tibet

fig02: {
	#p:    _
	title: "Westwood's estimate with \(#p.flows) flows on \(#p.rate) Mb/s"
	note:  "Westwood overestimates its share, as in the paper, but by more than the reported mean. \(_moreSeeds)"
	seeds: 20
	given: _settings & _steadyState & _withWestwood & {
		rate: {value: 10, unit: "Mb/s", stated: "section 2.2.3"}
		rtt: {value: 100, unit: "ms", stated: "section 2.2.3"}
		flows: {value: 10, stated: "section 2.2.3"}
	}
	scenario: _oneLink & {
		#p: _
		flows: westwood: _forward & {_kind: "westwood2", count: #p.flows}
		measure: {
			trace: {of: "estimate", flows: "westwood.0", stat: "series"}
			estimate: {of: "estimate", from: #p.warmUp}
		}
	}
	variations: {
		module: _uclaModule
		"slow-access": {why: "Access links as slow as the shared one space a flow's packets, so the flows mingle.", set: access: "10Mbps"}
	}
	plots: [{y: ["trace"], names: trace: "One flow", guides: [{label: "Fair share", y: #p.rate / #p.flows}, {label: "Reported mean", y: 2.23}]}]
	claims: {
		#mean: _
		"mean-estimate": {
			measured: #mean.estimate
			deviates: {
				pinned:    3.62
				cause:     "Westwood overestimates, as the paper says, but by how much depends on how tightly each flow's packets cluster. The paper does not describe its access links; ones as slow as the shared link are enough to bring the value inside. That was found by looking, so it is a fit."
				evidence:  "run"
				variation: "slow-access"
			}
		}
	}
}
