package abse

import "strings"

// Section 4.1: a flow in the other direction compresses the ACKs for 20 s.
_twoWay: {
	_remark: *"" | string
	note:    "\(_remark)The NewReno of 2002 takes about 12 s to repair the losses of a first slow start, so without random loss each flow is nearly idle for that long. The small panels shorten that."
	given: _settings & {
		rate: {value: 10, unit: "Mb/s", stated: "section 4.1"}
		backward: {value: {from: "20s", to: "40s"}, stated: "section 4.1"}
		rtt:       _usualRtt
		pipes:     _usualBuffer
		direction: _dataOnly
		reverseBuffer: {
			value:   "same"
			assumed: "The way back has the same buffer. An ns-2 script that sets one direction leaves 50 packets in the other."
			plausible: ["same", 50]
		}
		duration: {
			value:   60
			unit:    "s"
			assumed: "As long after the second flow as before it."
			noRange: "No claim looks beyond the end of the second flow."
		}
	}
	sweep: loss: {values: [0, 0.5], label: "Packet loss", unit: "%", stated: "section 4.1"}
	_variant: *"be" | "abse"
	scenario: _oneLink & {
		#p: _
		links: bottleneck: loss: {rate: #p.loss / 100, direction: #p.direction}
		if "\(#p.reverseBuffer)" != "same" {links: bottleneck: reverse: queue: #p.reverseBuffer}
		flows: {
			forward: _forward & {_kind: _variant}
			backward: {from: "right", to: "left", _kind: _variant, during: [#p.backward]}
		}
		measure: [string]: {of: "estimate", flows: "forward"}
		measure: {
			trace: stat: "series"
			estimate: #p.backward
			peak: #p.backward & {stat: "max", when: "ack"}
		}
	}
	variations: impatient: _impatient
	plots: [for panel in [
		{title: "(a) No loss", where: loss: 0},
		{title: "(b) 0.5 % loss", where: loss: 0.5},
		{title: "No loss, impatient NewReno", where: loss: 0, variation: "impatient"},
		{title: "0.5 % loss, impatient NewReno", where: loss: 0.5, variation: "impatient"},
	] {
		panel & _capacityGuide & {y: "trace", typical: "estimate", names: {trace: strings.ToUpper(_variant), estimate: "mean estimate from 20 to 40 s"}}
	}]
}
