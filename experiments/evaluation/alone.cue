package evaluation

import "github.com/westbench/westbench/experiments/questions"

// The controller with no other beside it: section 5.1 of the RFC.

collapse: _ordinary & {
	title: "Backing off under extreme loss"
	note:  "After 5 s the link begins to lose a large share of the data, and goes on doing so. A flow should fall to about one segment in a round trip."
	criterion: {
		order:   1
		section: "5.1.1"
		label:   "Sent per RTT"
		measure: "perRoundTrip"
		better:  "lower"
		ratio:   *2 | number
		floor:   *1 | number
		onLinux: true
	}
	given: loss: _drawn & {_from: 20, _to: 50, unit: "%", assumed: "Persistent congestion, at which some ACKs still return."}
	scenario: {
		#p: _
		links: bottleneck: loss: twoState: {fixed: true, good: duration: "5s", bad: {duration: "\(#p.duration)s", rate: #p.loss / 100}}
		measure: sent: {of: "sent", flows: "tested", from: _warmUp}
	}
	derived: {
		#p:   _
		#run: _
		perRoundTrip: {value: #run.sent * #p.rtt / 1000 / (#p.duration - _warmUpSeconds), unit: "segments"}
	}
}

utilisation: _ordinary & _judgedByLinkUse & {
	title: "Filling a wired link"
	note:  "Long flows on a drop-tail link that loses nothing else."
	criterion: _pointsOfLink & {order: 2, section: "6.1, 6.3", label: "Link used", onLinux: true}
}

delay: _ordinary & {
	title: "The queue that it builds"
	note:  "Long flows on a drop-tail link that loses nothing else."
	criterion: _ofDelay & {order: 3, section: "5.1.2", label: "Queueing delay", measure: "queueing", better: "lower", onLinux: true}
	scenario: measure: queueing: {of: "queueDelay", link: "bottleneck", from: _warmUp}
}

loss: _criterion & _dropTail & _alone & {
	title: "The loss that it causes"
	note:  "Several long flows share a shallow drop-tail buffer."
	criterion: _ofLoss & {order: 4, section: "5.1.3", label: "Packets dropped", measure: "dropped", better: "lower", onLinux: true}
	given: {
		buffer: _drawn & {_from: 0.1, _to: 1.5, unit: "BDP", assumed: "The RFC names buffers below one and a half bandwidth-delay products."}
		flows:  _severalFlows
	}
	scenario: measure: dropped: {of: "dropRate", link: "bottleneck", from: _warmUp}
}

fairness: _criterion & _dropTail & _alone & _withControl & {
	title: "Fairness among its own flows"
	note:  "Long flows with the same round trip start one second apart."
	criterion: {
		order:   5
		section: "5.1.4"
		label:   "Jain's index"
		measure: "jain"
		better:  "higher"
		margin:  *0.05 | number
		identical: {measure: "jain", expect: 1, within: *0.1 | number}
		onLinux: true
	}
	given: {buffer: _bufferOfAnyDepth, flows: _severalFlows}
	scenario: {
		flows: tested: stagger: "1s"
		measure: jain: {of: "goodput", flows: "tested", across: "jain", from: "20s"}
	}
}

"rtt-fairness": _criterion & _dropTail & _withControl & {
	title: "Fairness between round trips"
	note:  "Two long flows, one of them with a longer round trip. An even split is 50 %. In the control their round trips are equal."
	criterion: _evenSplit & {order: 6, section: "5.1.4", label: "Slower flow's share", measure: "lesser", better: "higher", margin: *5 | number}
	given: {
		buffer: _bufferOfAnyDepth
		rtt: _to: 100
		longer: _drawn & {_from: 1.5, _to: 4.0, unit: "times", assumed: "A server on the same continent, or on the next."}
	}
	scenario: {
		_sender: _
		flows: near: _sender
		measure: near: {of: "goodput", flows: "near", from: _warmUp}
	}
	scenario: questions.rttFairness.traffic & questions.rttFairness.measures & {
		#p:       _
		_sender:  _
		#sender:  _sender
		#factor:  #p.longer
		#control: #p.controller == "identical"
		#warmUp:  _warmUp
	}
	derived: {
		#run: _
		split: {value: 100 * #run.far / (#run.near + #run.far), unit: "%"}
		lesser: {value: [if split.value < 50 {split.value}, 100 - split.value][0], unit: "%"}
	}
}

// Transfers of #p.size start once a second beside the long flows. One that does not finish counts with what it has delivered.
_shortTransfers: _ordinary & {
	criterion: _ofThroughput & {measure: "short", better: "higher"}
	given: size: _drawn & {_from: 15, _to: 150, unit: "kB", assumed: "Objects of a web page, from one initial window to ten."}
	scenario: {
		#p: _
		flows: short: {size: "\(#p.size)kB", start: _warmUp, stagger: "1s", count: #p.duration - _warmUpSeconds - 10}
		measure: {
			short: {of: "goodput", flows: "short"}
			long: {of: "goodput", flows: "tested", across: "sum", from: _warmUp}
		}
	}
}

"short-flows": _shortTransfers & {
	title: "Its short flows beside its long ones"
	note:  "A short transfer starts each second. Its rate counts the handshake. The data also has the goodput of the long flows."
	criterion: {order: 7, section: "5.1.5", label: "Transfer's rate"}
	scenario: {
		_sender: _
		flows: short: _sender
	}
}
