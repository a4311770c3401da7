// Two variants on a lossy link. Run it with: westbench reproduce THIS-FILE
experiment: {
	title: "Goodput under random loss"
	seeds: 5 // runs at each point

	// Every combination of these levels is one point.
	sweep: {
		variant: ["reno", "westwood+"] // `westbench list` names them all
		loss: ["0.1%", "1%", "5%"]
	}

	scenario: {
		#p:       _ // the point, filled in for each run
		duration: "60s"
		links: {
			wire: {from: "server", to: "router", rate: "100Mbps", delay: "45ms"}
			radio: {from: "router", to: "phone", rate: "2Mbps", delay: "5ms", loss: rate: #p.loss}
		}
		flows: download: {from: "server", to: "phone", variant: #p.variant}
		measure: goodput: of: "goodput"
	}

	plots: [{x: "loss", y: ["goodput"], logX: true}]

	// Optional. `westbench check` exits with 1 if a claim leaves its bounds.
	claims: {
		#mean: _ // the results, averaged over seeds: #mean.MEASURE[variant][loss]
		gain: {
			quantity: "Goodput of Westwood+ over Reno's at 1% loss"
			measured: #mean.goodput["westwood+"]["1%"] / #mean.goodput.reno["1%"]
			low:      1.1
		}
	}
}
