package mine

// What the results share. The underscore keeps it from being a result itself.
_radio: {
	seeds: 5 // runs at each point
	given: {
		rate: {value: "2Mbps", stated: "section 1"}
		// `westbench sensitivity` draws from the plausible values.
		queue: {value: 25, assumed: "One bandwidth-delay product.", plausible: {from: 10, to: 50}}
	}
	scenario: {
		#p:       _ // the givens and one point of the sweep
		duration: "60s"
		links: {
			wire: {from: "server", to: "router", rate: "100Mbps", delay: #p.delay}
			radio: {from: "router", to: "phone", rate: #p.rate, delay: "5ms", queue: #p.queue, loss: rate: #p.loss}
		}
		flows: download: {from: "server", to: "phone", variant: #p.variant}
		measure: goodput: of: "goodput"
	}
}
