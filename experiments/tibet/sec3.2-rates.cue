package tibet

import "list"

"sec3.2-rates": {
	title: "Fairness of TIBET and Reno from a few kb/s to 150 Mb/s"
	note:  "The paper says that TIBET is as fair as Reno over this range. It gives no numbers, so this is not scored. Phase effects at the drop-tail queue lower the index of all senders alike at some rates."
	given: _simulated & _steadyState & _withTibet & {
		tick: _tick
		rtt:  _usualRtt
		flows: {
			value:   10
			assumed: "As in Fig. 13a. The paper varied their number without saying how."
			plausible: [2, 10, 20]
		}
		access: {
			value:   "1Gbps"
			assumed: "Each flow has access links that are faster than any of the shared ones. They may be missing."
			plausible: ["none", "1Gbps"]
		}
		leastBuffer: {
			value:   10
			unit:    "packets"
			assumed: "The pipe of the slowest links is below one packet, so they get one for each flow. The least that works is 2, and ns-2's default 50."
			plausible: [2, 10, 50]
		}
	}
	sweep: {
		senders: {values: ["reno", "tibet", "half of each"], label: "Senders"}
		rate: {values: [0.008, 0.064, 0.5, 2, 10, 45, 150], label: "Capacity", unit: "Mb/s", assumed: "Section 3.2 gives the range."}
	}
	scenario: _oneLink & {
		#p:     _
		_queue: _
		links: bottleneck: queue: list.Max([_queue, #p.leastBuffer])
		let renoFlows = {reno: #p.flows, tibet: 0, "half of each": div(#p.flows, 2)}[#p.senders]
		for name, n in {reno: renoFlows, tibet: #p.flows - renoFlows} if n > 0 {
			flows: (name): _forward & {variant: name, count: n}
		}
		measure: fairness: {of: "goodput", across: "jain", from: #p.warmUp}
	}
	plots: [{x: "rate", y: ["fairness"], names: "half of each": "Half of each", logX: true, yMin: 0, yMax: 1}]
}
