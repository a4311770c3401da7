package tibet

import "github.com/westbench/westbench/experiments/amount"

fig07: {
	#p:    _
	title: "The CSFQ estimate: steady or quick, but not both"
	note:  "The claims average all flows. The small panel shows how far single flows lie from that mean."
	given: _settings & {
		rate: {value: 10, unit: "Mb/s", stated: "section 2.2.4"}
		rtt: {value: 100, unit: "ms", stated: "section 2.2.4"}
		flows: {value: 10, stated: "section 2.2.4"}
		udp: {value: {rate: "5Mbps", start: "300s", stop: "400s"}, stated: "section 2.2.4"}
		udpPacket:    _udpPacket
		baseRecovery: _baseRecovery
		duration: {
			value:   500
			unit:    "s"
			assumed: "Shows the recovery after the UDP flow stops."
			noRange: "No claim looks beyond the first 20 s of the UDP flow."
		}
	}
	sweep: k: {values: ["0.5s", "20s"], label: "K", stated: "section 2.2.4"}
	scenario: _oneLink & {
		#p: _
		flows: csfq: _forward & {variant: "csfq", count: #p.flows, params: k: #p.k}
		udp: cross: _forward & #p.udp & {packet: #p.udpPacket}
		let start = (amount.#Seconds & {of: #p.udp.start}).out
		measure: {
			trace: {of: "estimate", flows: "csfq.0", stat: "series"}
			before: {of: "estimate", to: #p.udp.start}
			flowMean: {of: "estimate", flows: "csfq.0", to: #p.udp.start}
			lowest: {of: "estimate", to: #p.udp.start, across: "min"}
			highest: {of: "estimate", to: #p.udp.start, across: "max"}
			spread: {of: "estimate", from: "\(start/2)s", to: #p.udp.start, stat: "stddev"}
			after: {of: "estimate", from: #p.udp.start, to: "\(start+20)s"}
		}
	}
	let p = #p
	plots: [for level, words in {"0.5s": "(a) K = 0.5 s", "20s": "(b) K = 20 s"} {
		title: words
		y: ["trace"]
		names: {trace: "One flow", flowMean: "that flow's mean estimate"}
		where: k: [level]
		typical: "flowMean"
		let left = (_leftByUdp & {#p: p}).out
		guides: [{label: "Fair share", steps: true, points: [for corner in left {[corner[0], corner[1] / #p.flows]}]}]
	}, _flowSpread & {title: "Mean estimates before the UDP flow", x: "k", y: ["lowest", "before", "highest"], names: before: "Mean of all"}]
	claims: {
		#mean: _
		unbiased: measured: #mean.before["0.5s"] / (#p.rate / #p.flows)
		steadier: measured: #mean.spread["20s"] / #mean.spread["0.5s"]
		slower: measured:   #mean.after["20s"] / #mean.after["0.5s"]

		unbiased: weak: "It is a mean over all flows, whose rates must add up to the link's; single flows lie far from the fair share."
		steadier: control: swap: "20s": "0.5s"
		slower: control: swap: "20s":   "0.5s"
	}
}
