package evaluation

import (
	"list"
	"math"

	"github.com/westbench/westbench/experiments/topology"
)

// A given that is drawn evenly in the logarithm, from _from to _to. Outside a draw it has its lowest value.
_drawn: {
	_from: number
	_to:   number
	value: *plausible.from | number
	plausible: {from: *_from | number, to: *_to | number, log: *true | bool}
}

// A number of flows, each as likely as any other.
_counted: _drawn & {unit: "flows", plausible: log: false}

_bufferOfAnyDepth: _drawn & {_from: 0.25, _to: 4.0, unit: "BDP", assumed: "From a quarter of the bandwidth-delay product to a bloated buffer."}
_fewFlows: _counted & {_from: 1, _to: 4, assumed: "Few enough that each flow's own behaviour shows."}
_severalFlows: _counted & {_from: 2, _to: 8, assumed: "The RFC asks about a small number of competing flows."}

// _criterion is what all criteria share: a dumbbell, on which the controllers take turns in the same place.
// "tested" is the variant with its constants, and the other levels of the axis are the standard controllers.
_criterion: {
	_controllers: *["tested", "reno", "cubic"] | [...string]

	criterion: linuxSet: *["rate=5", "duration=30"] | [...string]
	given: {
		variant: {value: "reno", assumed: "`evaluate` puts the controller to be tested here.", noRange: "It is what is judged."}
		params: {value: {}, assumed: "`evaluate` puts that controller's constants here.", noRange: "They are what is judged."}
		rate: _drawn & {_from: 2, _to: 100, unit: "Mb/s", assumed: "From a poor mobile link to a home's broadband."}
		rtt: _drawn & {_from: 10, _to: *200 | number, unit: "ms", assumed: "From a nearby server to another continent."}
		duration: {value: *60 | number, unit: "s", assumed: "A long download.", noRange: "It only sets how well a run averages."}
	}
	sweep: controller: {label: "Controller", values: _controllers, assumed: "Reno and CUBIC are the standards-track controllers that the RFC names."}
	scenario: topology.#Dumbbell & {
		#p: _

		// The standard controller that both sides run in the control with identical flows.
		_standard: *"reno" | string
		// A flow of the controller whose turn it is.
		_sender: topology.#Forward & {
			variant: [if #p.controller == "tested" {#p.variant}, if #p.controller == "identical" {_standard}, #p.controller][0]
			if #p.controller == "tested" {params: #p.params}
		}

		duration: "\(#p.duration)s"
		profile:  "linux"
		tcp: segment: _payload
		jitter: {start: "1s", rtt: "\(math.Round(_packetBits/#p.rate))us"}
		links: bottleneck: {rate: "\(#p.rate)Mbps", delay: "\(#p.rtt/2)ms"}
	}
}

// A test of fairness or harm also runs with identical flows, which must come out even.
_withControl: _controllers: ["tested", "reno", "cubic", "identical"]

// Full-sized packets on Ethernet.
_payload:    1448
_packetBits: 12000

// Measures leave out the first slow start.
_warmUpSeconds: 10
_warmUp:        "\(_warmUpSeconds)s"

// The bottleneck has a drop-tail buffer of #p.buffer bandwidth-delay products, and of 10 packets at least.
_dropTail: {
	given: buffer: _
	scenario: {
		#p: _
		links: bottleneck: queue: list.Max([10, math.Round(#p.buffer * #p.rate * #p.rtt * 1000 / _packetBits)])
	}
}

// The controller has the link to itself, with #p.flows long flows.
_alone: scenario: {
	#p:      _
	_sender: _
	flows: tested: _sender & {count: #p.flows}
}

// The usual path for a controller that is alone.
_ordinary: _criterion & _dropTail & _alone & {given: {buffer: _bufferOfAnyDepth, flows: _fewFlows}}

// The figure is the goodput of all the controller's flows, as a share of the payload that the link can carry.
_judgedByLinkUse: {
	criterion: {measure: "used", better: "higher"}
	scenario: measure: goodput: {of: "goodput", flows: "tested", across: "sum", from: *_warmUp | string}
	derived: {
		#p:   _
		#run: _
		used: {value: 100 * #run.goodput / #p.rate * _packetBits / (8 * _payload), unit: "%"}
	}
}

// The margins. Each is what a user of the network would begin to notice, and was set before any variant was judged.
_pointsOfLink: margin: *5 | number
_pointsOfFairShare: margin: *10 | number
_ofThroughput: {ratio: *1.2 | number, floor: *0.01 | number}
_ofDelay: {ratio: *1.25 | number, floor: *2 | number}
_ofLoss: {ratio: *2 | number, floor: *0.1 | number}

// Identical flows must split what they get evenly.
_evenSplit: identical: {measure: "split", expect: 50, within: *5 | number}
