package tibet

// Figs. 1, 5 and 10 feed a bare filter with the same independent gaps.
_randomGaps: {
	given: {
		segment: {value: 1000, unit: "bytes", stated: "section 2.2.3"}
		gap: {
			value:   10
			unit:    "ms"
			assumed: "No mean gap is given; this is typical of the paper's flows. From 8 Mb/s down to 80 kb/s would do as well."
			plausible: {from: 1, to: 100, log: true}
		}
		duration: {
			value:   "100s"
			assumed: "Thousands of arrivals. The length of the paper's traces is not in its text."
			plausible: {from: "50s", to: "200s", log: true}
		}
		warmUp: {
			value:   "5s"
			assumed: "Means leave out the rise of the filter from zero."
			noRange: "Our device to turn a trace into a level; the paper quotes no mean."
		}
	}
	sweep: gaps: {values: ["exponential", "rayleigh"], label: "Law of the gaps", stated: "section 2.2.3"}
	scenario: {
		#p:       _
		duration: #p.duration
		profile:  "ns-2.35"
		arrivals: acks: {law: #p.gaps, gap: "\(#p.gap)ms", segment: #p.segment}
		measure: [string]: {of: "estimate", flows: "acks"}
	}
}

// The true rate, in Mb/s.
_trueRate: {
	#p:    _
	_rate: 8 * #p.segment / #p.gap / 1000
}

_gapPlots: [for law, words in {exponential: "(a) Exponential gaps", rayleigh: "(b) Rayleigh gaps"} {
	_trueRate
	_rate: _
	title: words
	y: ["trace"]
	names: trace: "Estimate"
	where: gaps: [law]
	guides: [{label: "True rate", y: _rate}]
}]

_bareWestwood2: {
	value: {tau: "0.5s", zeroSamples: "none"}
	assumed: "The filter as printed, with the time constant of the 2001 paper. Its authors' module has 1 s."
	plausible: [for t in ["0.5s", "1s"] {tau: t, zeroSamples: "none"}]
}
