package abse

// Fig. 18's network again, at one loss rate, with the round trip or the radio's rate swept in place of the loss.
"sec4.4": {
	title: "Throughput against the round trip and against the rate of the wireless link"
	note:  "The paper says that ABSE stays more robust than NewReno as the round trip grows, and uses a fast link better. It shows no plot and gives no numbers, so this is not scored."
	given: _settings & {
		for name in ["wiredRate", "radioDelay", "flows", "warmUp", "pipes", "counted", "direction"] {(name): fig18.given[name]}
		abse:     _abse
		duration: _steadyState.duration
		loss: {
			value:   0.5
			unit:    "%"
			assumed: "Not given. It lies in the middle of the range in which Fig. 18 has its largest gains."
			plausible: {from: 0.1, to: 1.0, log: true}
		}
	}
	let variants = {values: ["newreno", "abse"], stated: "section 4.4"}
	parts: {
		[name=string]: scenario: _wirelessHop & {#p: _, measure: (name): {of: #p.counted, across: "sum", from: #p.warmUp}}
		byRtt: {
			given: rate: fig18.given.rate
			sweep: {
				variant: variants
				rtt: {values: [20, 40, 70, 100, 200, 400], label: "Round trip", unit: "ms", assumed: "The text gives none. They reach from a region's to a satellite's."}
			}
		}
		byRate: {
			given: rtt: fig18.given.rtt
			sweep: {
				variant: variants
				rate: {values: [1, 2, 5.5, 11, 22], label: "Rate of the wireless link", unit: "Mb/s", assumed: "The text gives none. They are those of 802.11b, and twice its highest."}
			}
		}
	}
	plots: [
		{x: "rtt", y: "byRtt", yLabel: "Throughput"},
		{x: "rate", y: "byRate", yLabel: "Throughput"},
	]
}
