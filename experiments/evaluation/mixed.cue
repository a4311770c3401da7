package evaluation

import (
	"github.com/westbench/westbench/experiments/questions"
	"github.com/westbench/westbench/experiments/topology"
)

// The controller beside others: section 5.2 of the RFC.

// The controller's flows share the link with as many standard flows, its rivals.
_mixed: _ordinary & _withControl & {
	criterion: _evenSplit
	given: rival: {value: "reno", plausible: *["reno", "cubic"] | [...string], assumed: "The standards-track controllers."}
	scenario: questions.competition.traffic & {
		#p:        _
		#way:      topology.#Forward
		#rival:    #p.rival
		_standard: #p.rival
		measure: goodput: {of: "goodput", flows: "tested", across: "sum", from: _warmUp}
	}
	scenario: questions.competition.measures & {#warmUp: _warmUp, measure: rivals: across: "sum"}
	derived: {
		#run: _
		split: {value: 100 * #run.goodput / (#run.goodput + #run.rivals), unit: "%"}
	}
}

// The figure is the goodput of one side, as a share of half the payload that the link can carry.
_judgedByFairShare: {
	_side: string
	criterion: _pointsOfFairShare & {measure: "fairShare", better: "higher"}
	derived: {
		#p:   _
		#run: _
		fairShare: {value: 200 * #run[_side] / #p.rate * _packetBits / (8 * _payload), unit: "%"}
	}
}

_besideRivals: "As many long Reno or CUBIC flows, the rivals, share the link."

harm: _mixed & _judgedByFairShare & {
	_side: "rivals"
	title: "Harm to the throughput of standard flows"
	note:  _besideRivals
	criterion: {order: 8, section: "5.2.1", label: "Fair share rivals get", onLinux: true}
}

"harm-delay": _mixed & {
	title: "Harm to the delay of standard flows"
	note:  _besideRivals
	criterion: _ofDelay & {order: 9, section: "5.2", label: "Rivals' queueing", measure: "queueing", better: "lower", onLinux: true}
	scenario: measure: queueing: {of: "queueDelay", link: "bottleneck", from: _warmUp}
}

"harm-loss": _mixed & {
	title: "Harm to the loss of standard flows"
	note:  _besideRivals
	criterion: _ofLoss & {order: 10, section: "5.2", label: "Rivals' loss", measure: "lost", better: "lower", onLinux: true}
	scenario: measure: lost: {of: "loss", flows: "rivals", from: _warmUp}
}

"harm-short": _shortTransfers & {
	title: "Harm to short standard flows"
	note:  "A short CUBIC transfer starts each second, beside the controller's long flows. Its rate counts the handshake."
	criterion: {order: 11, section: "5.2.3", label: "Rival's transfer"}
	scenario: flows: short: topology.#Forward & {variant: "cubic"}
}

share: _mixed & _judgedByFairShare & {
	_side: "goodput"
	title: "Its own share beside standard flows"
	note:  _besideRivals + " What it gains here at their expense shows as harm."
	criterion: {order: 12, section: "5.2.1", label: "Fair share it gets", onLinux: true}
}

"real-time": _ordinary & {
	title: "A call beside its flows"
	note:  "A voice call sends 50 packets a second over UDP. The figure is the 95th percentile of their one-way delay, or 1 s if more than 5 % of them never arrive."
	criterion: _ofDelay & {order: 13, section: "5.2.2", label: "Call's delay, p95", measure: "callWait", better: "lower"}
	scenario: {
		udp: call: topology.#Forward & {rate: "80kbps", packet: 200}
		measure: {
			callDelay: {of: "delay", flows: "call", stat: "p95", from: _warmUp}
			callLoss: {of: "loss", flows: "call", from: _warmUp}
		}
	}
	derived: {
		#run: _
		callWait: {value: [if #run.callLoss > 5 {1000}, #run.callDelay][0], unit: "ms"}
	}
}

"ack-compression": _mixed & _judgedByFairShare & {
	_side: "rivals"
	title: "Harm under ACK compression"
	note:  _besideRivals + " Reno flows also run the other way, so ACKs queue behind their data and arrive in bursts. The Westwood+ paper asks this."
	criterion: {order: 15, section: "5.2.1", label: "Fair share rivals get"}
	given: backward: _counted & {_from: 1, _to: 10, assumed: "One is enough to compress ACKs, and the Westwood+ paper has ten."}
	scenario: questions.ackCompression.traffic & {#wayBack: topology.#Backward}
}
