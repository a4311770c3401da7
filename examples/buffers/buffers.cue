// How much buffer keeps a link busy? One flow needs a bandwidth-delay product, here about 120 packets; many need far less.
experiment: {
	title: "Utilisation against buffer and number of flows"
	seeds: 3
	sweep: {
		flows: {values: [1, 2, 4, 8, 16, 32], label: "Flows"}
		buffer: {values: [8, 16, 32, 64, 128], label: "Buffer", unit: "packets"}
	}
	scenario: {
		#p:       _
		duration: "100s"
		jitter: {start: "5s", rtt: "20ms"}
		links: neck: {from: "a", to: "b", rate: "10Mbps", delay: "45ms", queue: #p.buffer}
		flows: long: {from: "a", to: "b", variant: "reno", count: #p.flows, access: {}}
		measure: busy: {of: "utilisation", link: "neck", from: "30s"}
	}
	plots: [{style: "heatmap", x: "flows", rows: "buffer", y: "busy", yMax: 100}]
	claims: {
		#mean: _
		"one-needs-all": {quantity: "One flow with a full buffer", unit: "%", measured: #mean.busy["1"]["128"], low: 99}
		"many-need-less": {quantity: "32 flows with a quarter of it", unit: "%", measured: #mean.busy["32"]["32"], low: 95}
	}
}
