import "math"

// Over time the gains and the cuts cancel, so the mean window is increase / (-p ln(1 - decrease)).
// It goes as 1/p, where Reno's goes as 1/√p.
experiment: {
	title: "Scalable TCP against Reno under random loss"
	seeds: 3
	sweep: {
		variant: ["reno", "scalable"]
		loss: {values: [0.025, 0.05, 0.1], label: "Packet loss", unit: "%"}
	}
	scenario: {
		#p:       _
		duration: "400s"
		tcp: window: 1000
		links: path: {from: "a", to: "b", rate: "1Gbps", delay: "50ms", queue: 1000, loss: rate: #p.loss / 100}
		flows: bulk: {from: "a", to: "b", variant: #p.variant}
		measure: goodput: {of: "goodput", from: "100s"}
	}
	plots: [{x: "loss", y: "goodput", logX: true, logY: true}]
	claims: {
		#mean: _
		for loss in [0.025, 0.05, 0.1] {
			"window-\(loss)": {
				quantity: "Segments per round trip, over the formula's"
				measured: #mean.goodput.scalable["\(loss)"] * 1e6 * 0.1 / 8000 / (0.01 / (-loss / 100 * math.Log(1-0.125)))
				low:      0.8
				high:     1.2
			}
		}
	}
}
