// A user's experiment with a plot, a claim and an assumption. Nothing is tuned for it.
experiment: {
	title: "Goodput on a lossy link"
	given: delay: {value: "23ms", assumed: "Any continental path.", plausible: {from: "10ms", to: "40ms"}}
	sweep: {
		variant: ["reno", "tibet", "bbr"]
		loss: ["0.3%", "3%"]
	}
	scenario: {
		#p:       _
		duration: "40s"
		links: radio: {from: "a", to: "b", rate: "7Mbps", delay: #p.delay, loss: rate: #p.loss}
		flows: f: {from: "a", to: "b", variant: #p.variant, count: 2}
		measure: goodput: of: "goodput"
	}
	plots: [{x: "loss", y: "goodput"}]
	claims: {
		#mean: _
		gain: {quantity: "BBR's goodput over Reno's", measured: #mean.goodput.bbr["3%"] / #mean.goodput.reno["3%"], low: 1}
	}
}
