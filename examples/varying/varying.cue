// A link whose rate wanders, as a mobile one does. A larger buffer buys throughput; what does each sender pay in delay?
experiment: {
	title: "Throughput against delay on a varying link"
	seeds: 5
	sweep: {
		variant: ["cubic", "westwood+", "vegas", "bbr"]
		buffer: {values: [10, 40, 160], label: "Buffer", unit: "packets"}
	}
	scenario: {
		#p:       _
		duration: "60s"
		links: {
			wire: {from: "server", to: "mast", rate: "100Mbps", delay: "20ms"}
			radio: {from: "mast", to: "phone", rate: "6Mbps", delay: "5ms", queue: #p.buffer, walk: {min: "2Mbps", max: "12Mbps", change: 0.2}}
		}
		flows: download: {from: "server", to: "phone", variant: #p.variant}
		measure: {
			throughput: {of: "utilisation", link: "radio", from: "5s"}
			delay: {of: "delay", stat: "p95", from: "5s"}
		}
	}
	plots: [{
		style: "scatter", x: "delay", y: "throughput", logX: true, yMin: 40
		xLabel: "95th percentile of one-way delay", yLabel: "Throughput over capacity"
	}]
	claims: {
		#mean: _
		"cubic-fills-it": {quantity: "CUBIC's delay over Vegas's in the large buffer", measured: #mean.delay.cubic["160"] / #mean.delay.vegas["160"], low: 2}
	}
}
