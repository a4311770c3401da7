package comparison

import (
	"math"

	"github.com/westbench/westbench/experiments/amount"
	"github.com/westbench/westbench/experiments/topology"
)

step: _condition & {
	#p:        _
	_capacity: _
	title:     "After a step in bandwidth"
	note:      "Poisson traffic takes \(#p.taken) of the link from \(#p.busy.from) to \(#p.busy.to). Settling is the time until the estimate first comes within 10 % of what is left. An estimate whose mean then stays further off never settles, and counts for the length of the period."
	given: {
		taken: {
			value:   0.5
			unit:    "× the link"
			assumed: "A step far larger than the 10 % that counts as settled, which leaves the flow a fair part of the link."
			plausible: {from: 0.3, to: 0.7}
		}
		busy: {
			value: {from: "60s", to: "120s"}
			assumed: "The middle third of the run."
			noRange: "It only has to leave time to settle before, during and after."
		}
	}

	// Packet pair measures once, at the start, and so follows no step.
	_estimators:  _filters
	_withSenders: false
	let times = _times & {p: #p}
	_left: _capacity * (1 - #p.taken)
	_scenario: {
		#p: _
		udp: cross: topology.#Download & {rate: "\(#p.taken*#p.rate)Mbps", pattern: "poisson", during: [#p.busy]}
	}
	parts: estimators: scenario: {
		#p: _
		_period: (_times & {p: #p}).settled
		let capacity = (_payload & {p: #p}).capacity
		measure: {
			down: #p.busy & {of: "estimate", stat: "settling", target: capacity * (1 - #p.taken)}
			up: {of: "estimate", stat: "settling", target: capacity, from: #p.busy.to}
			estimateAfter: {of: "estimate", flows: "tested", from: (_times & {p: #p}).settledAgain}
		}
	}

	// A noisy estimate crosses its target by chance, so it counts as settled only if its mean stays there.
	derived: {
		#p:   _
		#run: _
		let capacity = (_payload & {p: #p}).capacity
		let length = (_times & {p: #p}).length
		for name, step in {
			settledDown: {time: #run.down, error: #run.estimate/(capacity*(1-#p.taken)) - 1}
			settledUp: {time: #run.up, error: #run.estimateAfter/capacity - 1}
		} {
			(name): {unit: "s", value: [if math.Abs(step.error) <= 0.1 {step.time}, length][0]}
		}
	}
	plots: [
		{
			title: "Settling time"
			x:     "variant"
			y: ["settledDown", "settledUp"]
			names: {settledDown: "Step down", settledUp: "Step up"}
			yLabel: "Settling time"
			logY:   true
			guides: [{label: "Never settles", y: times.length}]
		},
		{
			title: "Bias and spread from \(times.settled.from) to \(times.settled.to)"
			x:     "variant"
			y: ["estimate", "spread"]
			names: {estimate: "Mean estimate", spread: "Its standard deviation"}
			guides: [{label: "Left by UDP", y: _left}]
		},
	]
}

_times: {
	p: _
	let start = (amount.#Seconds & {of: p.busy.from}).out
	length: (amount.#Seconds & {of: p.busy.to}).out - start

	// Means leave out the first third of the busy period, and as much after its end.
	settled: {from: "\(math.Round(start+length/3))s", to: p.busy.to}
	settledAgain: "\(math.Round(start+length*4/3))s"
}
