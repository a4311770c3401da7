package unbiased

import "math"

_filters: {
	value: {correlated: {coefficients: "real", average: true}, uncorrelated: {coefficients: "shuffled", average: true}}
	assumed: "The sequences are not given. Correlated means Eq. 10 on the real gaps; uncorrelated, the same coefficients in a random order. The paper calls the filter first order, so it may also leave out the mean of two samples."
	plausible: [for both in [true, false] {
		correlated: {coefficients: "real", average: both}
		uncorrelated: {coefficients: "shuffled", average: both}
	}]
}

fig03: _constantTraffic & {
	title: "A time-varying filter with correlated and uncorrelated coefficients"
	note:  "Its coefficients are in fig03-coefficients. The weights of Eq. 11 always sum to 1, so the gap comes from coefficients that correlate with the samples."
	given: _settled
	given: filters: _filters
	scenario: {
		#p: _
		for name, filter in {
			fixed: {estimator: "first-order", params: pole: #p.pole}
			for name, constants in #p.filters {
				(name): {estimator: "time-varying", params: constants & {tau: #p.tau}}
			}
		} {
			measure: (name): filter & {from: #p.settled}
			measure: "\(name)Trace": filter & {stat: "series", from: "2s"}
		}
	}
	_availableGuide: _
	_names: {fixed: "First order", uncorrelated: "Uncorrelated", correlated: "Correlated"}
	plots: [
		{y: [for name, _ in _names {"\(name)Trace"}], names: {for name, words in _names {"\(name)Trace": words}}, guides: [_availableGuide]},
	]
	claims: {
		#mean: _
		uncorrelated: measured: #mean.uncorrelated / #mean.fixed
		correlated: measured:   math.Abs(#mean.correlated/#mean.fixed - 1)

		uncorrelated: weak: "It holds by construction: shuffled weights that sum to 1 leave the mean of any samples as it is."
		correlated: weak:   "It passes because the coefficients correlate with the samples. The paper's cause, their correlation with each other, cannot move the mean."
		uncorrelated: identical: swap: uncorrelated: "fixed"
		correlated: control: swap: correlated: "uncorrelated"
	}
}

"fig03-coefficients": _constantTraffic & {
	#p:    _
	title: "The correlated and uncorrelated coefficients of Fig. 3"
	note:  "The end of the run. Each low coefficient belongs to a gap that held a UDP packet; shuffled, the same values come at random."
	seeds: 1
	given: filters: _filters
	scenario: {
		#p: _
		for name, constants in #p.filters {
			measure: (name): {
				of:        "pole"
				estimator: "time-varying"
				params: constants & {tau: #p.tau}
				stat: "series"
				from: "\(#p.duration-0.1)s"
			}
		}
	}
	plots: [for name, words in {correlated: "Correlated", uncorrelated: "Uncorrelated"} {
		title: words
		y: [name]
		names: (name): words
		guides: [{label: "First order", y: #p.pole}]
	}]
}
