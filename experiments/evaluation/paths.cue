package evaluation

import (
	"list"

	"github.com/westbench/westbench/experiments/questions"
)

// The controller on paths that are not plain wires: sections 6.4 and 7 of the RFC.

"random-loss": _criterion & _dropTail & _judgedByLinkUse & {
	title: "Throughput under random loss"
	note:  "One long flow on a link that loses data at random, as a radio does. The Westwood papers ask this."
	criterion: _ofThroughput & {order: 14, section: "6.4", label: "Link used", onLinux: true}
	given: {
		buffer: _bufferOfAnyDepth
		loss: _drawn & {_from: 0.05, _to: 5.0, unit: "%", assumed: "The range of the Westwood papers."}
	}
	scenario: questions.randomLoss.traffic & {
		#p:      _
		_sender: _
		#link:   "bottleneck"
		#loss:   #p.loss / 100
		flows: tested: _sender
	}
}

"varying-rate": _ordinary & {
	title: "A rate that varies"
	note:  "The link's rate takes a random step ten times a second, between a fifth of the drawn rate and all of it."
	criterion: _pointsOfLink & {order: 16, section: "6.4", label: "Link used", measure: "used", better: "higher"}
	given: step: _drawn & {_from: 5, _to: 50, unit: "%", assumed: "From a user who sits to one who drives."}
	scenario: {
		#p: _
		links: bottleneck: walk: {min: "\(#p.rate/5)Mbps", max: "\(#p.rate)Mbps", change: #p.step / 100}
		measure: used: {of: "utilisation", link: "bottleneck", from: _warmUp}
	}
}

"varying-delay": _ordinary & _judgedByLinkUse & {
	title: "A delay that varies"
	note:  "Every 15 s the route changes between the drawn round trip and a longer one. Packets also have jitter, and stay in order."
	criterion: _pointsOfLink & {order: 17, section: "7.3, 7.9", label: "Link used"}
	given: {
		longer: _drawn & {_from: 1.2, _to: 3.0, unit: "times", assumed: "From a handover between satellites to a long detour."}
		jitter: _drawn & {_from: 0.5, _to: 10.0, unit: "ms", assumed: "The scheduling and retransmissions of a radio."}
	}
	scenario: {
		#p: _
		// Only the way forward changes, so it takes all of the difference.
		let delays = [#p.rtt * (#p.longer - 0.5), #p.rtt / 2]
		links: bottleneck: {
			steps: [for i, time in list.Range(15, #p.duration, 15) {at: "\(time)s", delay: "\(delays[rem(i, 2)])ms"}]
			jitter: "\(#p.jitter)ms"
		}
	}
}

reordering: _ordinary & _judgedByLinkUse & {
	title: "Reordering"
	note:  "Some of the data packets are held back, and later ones overtake them."
	criterion: _pointsOfLink & {order: 18, section: "7.7", label: "Link used"}
	given: {
		reordered: _drawn & {_from: 0.1, _to: 10.0, unit: "%", assumed: "From rare to extreme."}
		late: _drawn & {_from: 0.05, _to: 1.0, unit: "RTT", assumed: "From parallel links to a retransmission on the link itself."}
	}
	scenario: {
		#p: _
		links: bottleneck: reorder: {rate: #p.reordered / 100, delay: "\(#p.late*#p.rtt)ms"}
	}
}

outage: _ordinary & _judgedByLinkUse & {
	title: "Recovery from an outage"
	note:  "After 20 s the link loses every packet for a while, in both directions. The figure is for the 10 s after it returns."
	criterion: _pointsOfLink & {order: 19, section: "7.8", label: "Link used after it", linuxSet: ["rate=5"]}
	given: {
		duration: value: 35
		outage: _drawn & {_from: 0.2, _to: 5.0, unit: "s", assumed: "From a handover to a tunnel."}
	}
	scenario: {
		#p: _
		links: bottleneck: loss: {direction: "both", twoState: {fixed: true, good: duration: "20s", bad: {duration: "\(#p.outage)s", rate: 1}}}
		measure: goodput: {from: "\(20+#p.outage)s", to: "\(30+#p.outage)s"}
	}
}

// The bottleneck manages its queue, with the discipline's own defaults.
_managed: _criterion & _alone & {
	given: {
		flows: _fewFlows
		discipline: {value: "codel", plausible: *["codel", "fqCodel", "red"] | [...string], assumed: "The RFC names FQ-CoDel. RED is the classic one."}
	}
	scenario: {
		#p: _
		links: bottleneck: (#p.discipline): {}
	}
}

aqm: _managed & _judgedByLinkUse & {
	title: "Throughput under active queue management"
	note:  "CoDel, FQ-CoDel or RED drops packets early. The data also has the delay and the loss."
	criterion: _pointsOfLink & {order: 20, section: "7.1", label: "Link used"}
	scenario: measure: {
		queueing: {of: "queueDelay", link: "bottleneck", from: _warmUp}
		dropped: {of: "dropRate", link: "bottleneck", from: _warmUp}
	}
}

ecn: _managed & {
	title: "Response to ECN marks"
	note:  "CoDel, FQ-CoDel or RED marks packets in place of dropping them. A controller that ignores the marks draws ever more of them."
	criterion: _ofLoss & {order: 21, section: "7.1", label: "Marked or dropped", measure: "signalled", better: "lower"}
	scenario: {
		tcp: ecn: true
		measure: {
			marks: {of: "marks", link: "bottleneck", from: _warmUp}
			drops: {of: "drops", link: "bottleneck", from: _warmUp}
			sent: {of: "sent", flows: "tested", across: "sum", from: _warmUp}
		}
	}
	derived: {
		#run: _
		signalled: {value: 100 * (#run.marks + #run.drops) / #run.sent, unit: "%"}
	}
}
