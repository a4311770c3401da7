package tibet

fig09: {
	#p:    _
	title: "TIBET's estimate with \(#p.flows) flows on \(#p.rate) Mb/s"
	note:  "The claims average all flows. Unlike in the paper, a single flow does not settle on the fair share with either filter. \(_moreSeeds)"
	seeds: 20
	given: _settings & _steadyState & {
		rate: {value: 5, unit: "Mb/s", stated: "section 3.2"}
		flows: {value: 10, stated: "section 3.2"}
		rtt:          _usualRtt
		tibet:        _tibet
		baseRecovery: _baseRecovery
	}
	sweep: secondFilter: {values: [false, true], label: "Second filter", stated: "section 3.2"}
	scenario: _oneLink & {
		#p: _
		flows: tibet: _forward & {variant: "tibet", count: #p.flows}
		measure: {
			trace: {of: "estimate", flows: "tibet.0", stat: "series"}
			average: {of: "estimate", stat: "series"}
			estimate: {of: "estimate", from: #p.warmUp}
			flowMean: {of: "estimate", flows: "tibet.0", from: #p.warmUp}
			lowest: {of: "estimate", from: #p.warmUp, across: "min"}
			highest: {of: "estimate", from: #p.warmUp, across: "max"}
			spread: {of: "estimate", from: #p.warmUp, stat: "stddev"}
		}
	}
	plots: [for level, words in {"false": "(a) Without the second filter", "true": "(b) With the second filter"} {
		title: words
		y: ["trace", "average"]
		names: {trace: "One flow", average: "Mean of all", flowMean: "the one flow's mean estimate"}
		where: secondFilter: [level]
		typical: "flowMean"
		guides: [{label: "Fair share", y: #p.rate / #p.flows}]
	}, _flowSpread & {title: "Mean estimates", x: "secondFilter", y: ["lowest", "estimate", "highest"], names: estimate: "Mean of all"}]
	claims: {
		#mean: _
		"mean-estimate": measured:          #mean.estimate["false"]
		"filtered-mean-estimate": measured: #mean.estimate["true"]
		smoother: measured:                 #mean.spread["true"] / #mean.spread["false"]

		for name in ["mean-estimate", "filtered-mean-estimate"] {
			(name): weak: "It is a mean over all flows, whose rates must add up to the link's; single flows lie far from the fair share, partly through the assumed access links."
		}
		smoother: control: swap: "true": "false"
	}
}
