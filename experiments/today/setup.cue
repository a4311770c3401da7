package today

import (
	"math"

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
		rate: {
			value:   10
			unit:    "Mb/s"
			assumed: "The link that the ABSE and TIBET papers use most, so that only the TCP is new."
			plausible: {from: 5, to: 15}
		}
		rtt: {
			value:   70
			unit:    "ms"
			assumed: "As in the ABSE paper. The TIBET paper mostly has 50 or 100 ms."
			plausible: {from: 40, to: 120}
		}
		buffer: {
			value:   84
			unit:    "packets"
			assumed: "One pipe. From half a pipe to two is usual."
			plausible: {from: 42, to: 168, log: true}
		}
		jitter: {
			value:   "1s"
			assumed: "Flows start at random within this time, and round trips vary by one packet time."
			noRange: "It is our device for making seeds differ."
		}
		duration: {
			value:   120
			unit:    "s"
			assumed: "Long enough for many cycles of the window."
			noRange: "It only sets how well a run averages."
		}
		warmUp: {
			value:   "20s"
			assumed: "Means leave out the first slow start."
			noRange: "It belongs to the statistics, not to the network."
		}
	}
	sweep: variant: {
		label:   "Variant"
		values:  _variants
		assumed: "Each with its default constants: Linux's for Westwood+, and for ABSE the algorithm of its authors' later paper. Reno is the baseline."
	}
	scenario: topology.#LastHop & {
		#p:       _
		duration: "\(#p.duration)s"
		profile:  "linux"
		jitter: {start: #p.jitter, rtt: "\(math.Round(8000/#p.rate))us"}
		links: {
			wired: {rate: "100Mbps", delay: *"\(#p.rtt/2-1)ms" | string, queue: 1000}
			radio: {rate: "\(#p.rate)Mbps", delay: "1ms", queue: *#p.buffer | int}
		}
		flows: [string]: access: {}
		flows: tested: topology.#Download & {variant: #p.variant}
		measure: goodput: {of: "goodput", flows: "tested", from: #p.warmUp}
	}
}
