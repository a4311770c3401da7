package abse

import "list"

fig18: {
	title: "Throughput against the error rate of the wireless link"
	note:  "Each gain lies in its interval, but the paper's order does not show: with the assumed constants CRB gains about as much as ABSE."
	given: _settings & _withBe & {
		_claims: ["be-gain"]
		warmUp: _warmUp
		wiredRate: {value: "45Mbps", stated: "section 4.4"}
		rate: {value: 11, unit: "Mb/s", stated: "section 4.4"}
		rtt: {value: 70, unit: "ms", stated: "section 4.4"}
		radioDelay: {
			value:   "0.01ms"
			assumed: "The paper calls it negligible, as anything up to a millisecond is."
			plausible: {from: "0.001ms", to: "1ms", log: true}
		}
		flows: {
			value:   1
			assumed: "Fig. 17 has one mobile terminal. The text does not count its connections, but many would leave NewReno no room for a fivefold gain."
			plausible: [1, 2]
		}
		duration: {
			value:   1000
			unit:    "s"
			assumed: "Long enough to meet rare losses. The paper gives no length."
			plausible: {from: 200, to: 1800}
		}
		pipes:     _usualBuffer
		counted:   _throughput
		direction: _dataOnly
		abse: _abse & {affects: ["abse-gain"]}
		crb: {
			value: {t: "0.4s", theta: 1.4}
			assumed: "The paper gives neither constant. These are the values of a later port to ns-3. T may be from one round trip to a second, and θ from just above 1 to the 2 of a full buffer."
			affects: ["crb-gain"]
			plausible: [for period in ["0.07s", "0.4s", "1s"] for ratio in [1.1, 1.4, 2] {t: period, theta: ratio}]
		}
	}
	sweep: {
		variant: {values: ["newreno", "be", "crb", "abse"], stated: "section 4.4"}
		loss: {values: [0, 0.1, 0.2, 0.5, 1, 2, 5], label: "Packet loss", unit: "%", assumed: "Section 4.4 gives the range, and names 0.1 % and 1 %."}
	}
	scenario: _wirelessHop & {
		#p: _
		measure: throughput: {of: #p.counted, across: "sum", from: #p.warmUp}
	}
	variations: printed: _asPrinted
	plots: [...(_capacityGuide & {x: "loss", y: "throughput", yLabel: "Throughput"})] & [
		{},
		{title: "Up to 1 %, where the gains are claimed", small: true, where: loss: [0, 0.1, 0.2, 0.5, 1]},
	]
	claims: {
		#mean: _
		let t = #mean.throughput
		for name in ["abse", "be", "crb"] {
			"\(name)-gain": measured: list.Max([for loss in ["0.1", "0.2", "0.5", "1"] {t[name][loss] / t.newreno[loss]}])
			"\(name)-gain": control: swap: (name): "newreno"
		}
	}
}
