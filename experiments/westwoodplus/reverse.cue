package westwoodplus

import (
	"list"

	"github.com/westbench/westbench/experiments/amount"
	"github.com/westbench/westbench/experiments/topology"
)

_reverseSpread: {rtt: "46ms", lastRtt: "250ms"}

_reverseRtt: {
	value:   _reverseSpread
	assumed: "The round trips of the reverse flows are spread as in section 3.4.1, the only place that gives them. They may as well be equal, but the forward buffer leaves no room for more than 250 ms."
	plausible: [_reverseSpread, {rtt: "100ms", lastRtt: "100ms"}, {rtt: "250ms", lastRtt: "250ms"}]
}

_reverseQueue: {
	value:   "same"
	assumed: "The buffer on the path of the ACKs equals the forward one, by the rule of section 3. The rule gives half if it is applied to reverse flows of half the round trip. That half fits Table I was known when these values were listed. A number of packets will do too."
	plausible: ["same", "half"]
}

// A link with the given reverseQueue.
_twoWay: {
	#p: _
	link: {
		queue: _
		if #p.reverseQueue != "same" {
			reverse: "queue": [if #p.reverseQueue == "half" {div(queue, 2)}, if #p.reverseQueue == "default" {50}, #p.reverseQueue][0]
		}
	}
}

// A dumbbell with reverse flows, in which no forward flow has a round trip below _shortest, in seconds.
_twoWayDumbbell: topology.#Dumbbell & {
	#p:        _
	_shortest: number
	let p = #p
	let reverseRtt = (amount.#Seconds & {of: #p.reverseRtt.rtt}).out
	links: bottleneck: (_twoWay & {#p: p}).link & {
		rate:  #p.rate
		queue: #p.queue
		delay: [if #p.delay == "most" {"\(0.49*list.Min([_shortest, reverseRtt]))s"}, #p.delay][0]
	}
}
