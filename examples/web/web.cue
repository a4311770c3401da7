// Web-like load: transfers arrive at random, most of them small and a few huge. How long do they take as the link fills?
experiment: {
	title: "Completion times under web-like load"
	seeds: 10
	sweep: load: {values: ["30%", "50%", "70%", "90%"], label: "Load"}
	scenario: {
		#p:       _
		duration: "160s"
		links: neck: {from: "servers", to: "clients", rate: "10Mbps", delay: "20ms", queue: 100}
		flows: web: {
			from: "servers", to: "clients", variant: "cubic"
			size: "30kB", poisson: {load: #p.load, sizes: "pareto", shape: 1.5}
			stop: "60s" // the rest of the run lets the last ones finish
		}
		measure: {
			time: {of: "completion", across: "cdf"}
			tail: {of: "completion", across: "p99"}
		}
	}
	plots: [{style: "cdf", y: "time", logX: true}]
	claims: {
		#mean: _
		"tail-grows": {quantity: "99th percentile at 90 % load over that at 30 %", measured: #mean.tail["90%"] / #mean.tail["30%"], low: 2}
	}
}
