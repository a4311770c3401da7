package unbiased

import (
	"math"

	"github.com/westbench/westbench/experiments/amount"
)

fig02: _constantTraffic & {
	#p:    _
	title: "Three filters on the same bandwidth samples"
	given: _settled
	given: samples: {
		value:   100
		assumed: "The arithmetic mean covers this many of the latest samples, as a mean from the start would never settle. From 20 it smooths at all, and up to 1000 it settles within a few seconds."
		plausible: {from: 20, to: 1000, log: true}
	}
	scenario: {
		#p: _
		for name, filter in {
			mean: {estimator: "mean-filter", params: samples: #p.samples}
			firstOrder: {estimator: "first-order", params: pole: #p.pole}
			westwood: {estimator: "time-varying", params: tau: #p.tau}
		} {
			measure: (name): filter & {from: #p.settled}
			measure: "\(name)Trace": filter & {stat: "series", from: "2s"}
		}
	}
	_left:           _
	_availableGuide: _
	_available: (_left & {from: (amount.#Seconds & {of: #p.settled}).out}).rate
	_names: {mean: "Mean filter", firstOrder: "First order", westwood: "Westwood"}
	plots: [
		{title: "Estimates", y: [for name, _ in _names {"\(name)Trace"}], names: {for name, words in _names {"\(name)Trace": words}}, guides: [_availableGuide]},
		{title: "Settled levels", small: true, y: [for name, _ in _names {name}], names: _names, guides: [{label: "Available", y: _available}]},
	]
	claims: {
		#mean: _
		"same-bias": measured:            #mean.firstOrder / #mean.mean
		biased: measured:                 #mean.firstOrder / _available
		"westwood-less-biased": measured: math.Abs(#mean.westwood-_available) / math.Abs(#mean.firstOrder-_available)

		"same-bias": identical: swap: firstOrder: "mean"
		"same-bias": weak: "It holds by construction: any two linear filters of unit gain settle at the mean of their samples, with or without a bias."
		"westwood-less-biased": control: swap: westwood: "firstOrder"
	}
}
