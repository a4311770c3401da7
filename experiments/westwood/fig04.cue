// Figs. 4 and 5: a short and a long flow of one variant share a drop-tail or a RED queue.
package westwood

import "list"

_shortAndLong: _shared & {
	#p: _

	_queue: string // the one to draw
	seeds:  20
	given: {
		shortRtt: {value: 50, unit: "ms", stated: "section 4.2"}
		longRtt: {value: 200, unit: "ms", stated: "section 4.2"}
		duration: {value: "200s", stated: "Figs. 4 and 5"}
		capacity: {
			value:   0.5
			unit:    "Mb/s"
			assumed: "Model-read: the plots' axes end near 25,000 segments at 200 s. One flow can send that many in 0.4 Mb/s, and two in 0.8."
			plausible: {from: 0.4, to: 0.8}
		}
		bufferRtt: {
			value:   200
			unit:    "ms"
			assumed: "The buffer holds the pipe of the longer round trip. It could be that of the shorter, or of any between."
			plausible: {from: 50, to: 200}
		}
		_accessLinks
	}
	sweep: {
		queue: [...string]
		variant: ["westwood", "reno"]
	}
	scenario: _dumbbell & {
		#p: _
		_pipe: rtt: #p.bufferRtt
		links: bottleneck: {
			delay: "\(#p.shortRtt/2)ms"
			if #p.queue == "RED" {red: #p.red}
		}
		flows: {
			[_]: _variantAt & {_level: #p.variant, _sender: #p.sender}
			short: {}
			long: rtt: "\(#p.longRtt)ms"
		}
		for flow in ["short", "long"] {
			measure: (flow): {of: "sequence", flows: flow, stat: "last"}
			measure: "\(flow)Progress": {of: "sequence", flows: flow, stat: "series", every: "2s"}
		}
	}
	variations: {"fine-clock": _fineClock, "no-fast-recovery": _noFastRecovery}
	plots: [{
		title:   "A typical run"
		typical: "long"
		y: ["shortProgress", "longProgress"]
		where: queue: [_queue]
		names: {shortProgress: "\(#p.shortRtt) ms", longProgress: "\(#p.longRtt) ms", long: "the long flow's progress"}
	}, {
		title:  "At the end, over all seeds"
		small:  true
		yLabel: "Sequence number"
		x:      "variant"
		xLabel: "Variant"
		spread: "range"
		y: ["short", "long"]
		where: queue: [_queue]
		names: {short: "\(#p.shortRtt) ms", long: "\(#p.longRtt) ms"}
	}]
	claims: {
		#mean: _
		_evenness: {
			for queue, variants in #mean.long for variant, long in variants {
				(queue): (variant): long / #mean.short[queue][variant]
			}
		}
		fairer: _againstReno & _renoOnBothSides
		fairer: measured: _evenness[_queue].westwood / _evenness[_queue].reno
	}
}

fig04: _shortAndLong & {
	#p:     _
	title:  "A \(#p.shortRtt) ms and a \(#p.longRtt) ms flow through a drop-tail queue"
	note:   "Phase effects part the runs into two groups: the long flow either keeps up, or gets about a quarter of what the short one does."
	_queue: "drop-tail"
	sweep: queue: ["drop-tail"]
	claims: {
		_evenness: _
		"short-faster": measured: 1 / list.Max([_evenness["drop-tail"].westwood, _evenness["drop-tail"].reno])
	}
}
