package tibet

import "list"

"sec3.2": {
	#p:    _
	title: "RTTmin of a TIBET flow that joins \(#p.flows) Reno flows"
	seeds: 20
	given: _simulated & _withTibet & {
		access: _access
		rate: {value: 10, unit: "Mb/s", stated: "section 3.2"}
		rtt: {value: 100, unit: "ms", stated: "section 3.2"}
		flows: {value: 20, stated: "section 3.2"}
		join: {
			value:   50
			unit:    "s"
			assumed: "The Reno flows have settled, as they have at any time after their first slow start. Each seed meets another point of their cycle."
			plausible: {from: 20, to: 80}
		}
		duration: {
			value:   130
			unit:    "s"
			assumed: "The run lasts at least until 80 s after the flow joins."
			noRange: "No claim looks beyond that."
		}
		tick: _tick
		ackFirstAtOnce: {
			value:   "profile"
			assumed: "As in ns-2 then, the answer to the SYN is delayed like any other ACK. Real receivers answer at once, and the paper may quote the first sample of data."
			plausible: ["profile", true]
		}
	}
	scenario: _oneLink & {
		#p: _
		_end: list.Max([#p.duration, #p.join + 80])
		flows: {
			reno: _forward & {variant: "reno", count: #p.flows}
			tibet: _forward & {variant: "tibet", start: "\(#p.join)s", jitter: start: 0}
		}
		measure: {
			[string]: {of: "minRtt", flows: "tibet", from: "\(#p.join)s"}
			trace: stat: "series"
			first: {stat: "first", when: "ack"}
			soon: {stat: "last", to: "\(#p.join+1.5)s"}
			late: {stat: "last", to: "\(#p.join+80)s"}
		}
	}
	variations: {
		"prompt-syn-ack": {why: "The receiver answers the SYN at once, as real stacks do.", set: ackFirstAtOnce: true}
		"half-buffer": {why: "Half the buffer, as if its bandwidth-delay product were taken with the one-way delay.", set: buffer: 0.5}
	}
	plots: [
		{title: "One run", y: ["trace"], typical: "late", names: {trace: "TIBET", late: "RTTmin after 80 s"}, guides: [{label: "Propagation", y: #p.rtt}]},
		{
			title: "Mean over the runs"
			y: ["first", "soon", "late"]
			names: {first: "First", soon: "After 1.5 s", late: "After 80 s"}
			reported: [{tolerance: 0.1, points: [{at: "first", y: 200}, {at: "soon", y: 130}, {at: "late", y: 105}]}]
		},
	]
	claims: {
		#mean: _
		"rttmin-first": {
			measured: #mean.first
			deviates: {
				pinned:    284
				cause:     "The first sample times the SYN, whose answer ns-2 then held back for 100 ms like any other ACK. Without that wait the value is just inside; the reported one equals the propagation time and a full buffer."
				evidence:  "run"
				variation: "prompt-syn-ack"
			}
		}
		"rttmin-1.5s": measured: #mean.soon
		"rttmin-80s": measured:  #mean.late
		for name, value in {"rttmin-1.5s": 187, "rttmin-80s": 128} {
			(name): deviates: {
				pinned:   value
				cause:    "The queue of twenty Reno flows never drains here. Half the stated buffer brings the value inside, but the paper's first sample fits the whole one. No jitter, no access links, an earlier start, a window of 20 segments and NewReno competitors did not help. Nor is it chance: with a prompt SYN-ACK and a clock of 1 or 10 ms, at most 2 of 200 runs have both later values inside."
				evidence: "unexplained"
			}
		}
	}
}
