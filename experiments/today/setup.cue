package today

import (
	"github.com/westbench/westbench/experiments/questions"
	"github.com/westbench/westbench/experiments/topology"
)

_family: ["westwood+", "abse", "tibet"]
_variants: ["reno", for v in _family {v}, "cubic", "bbr"]

// The flows called "tested" run the swept variant over a last hop, which is the bottleneck.
_question: {
	#p: _
	_capacity: {label: "Capacity", y: #p.rate * 1000 / 1052}

	seeds: 10
	given: {
		rate: questions.path.rate & {assumed: "The link that the ABSE and TIBET papers use most, so that only the TCP is new."}
		rtt:    questions.path.rtt
		buffer: questions.path.buffer
		jitter: questions.path.jitter
		duration: questions.path.duration & {value: 120}
		warmUp: questions.path.warmUp
	}
	sweep: variant: {
		label:   "Variant"
		values:  _variants
		assumed: "Each with its default constants: Linux's for Westwood+, and for ABSE the algorithm of its authors' later paper. Reno is the baseline."
	}
	scenario: questions.lastHop & {
		#p:       _
		#segment: 1000
		flows: tested: topology.#Download & {variant: #p.variant}
		measure: goodput: {of: "goodput", flows: "tested", from: #p.warmUp}
	}
}
