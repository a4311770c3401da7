// After Fall and Floyd (1996): one to four packets of one window are lost, and four senders recover.
_lost: {"One drop": [14], "Two drops": [14, 28], "Three drops": [14, 26, 28], "Four drops": [14, 24, 26, 28]}

experiment: {
	title: "Recovery from one to four drops in a window"
	seeds: 1 // nothing is random
	sweep: {
		drops: [for name, _ in _lost {name}]
		variant: ["tahoe", "reno", "newreno", "sack"]
	}
	scenario: {
		#p:       _
		duration: "10s"
		profile:  "ns-2.1b7" // the oldest: no handshake, a first window of 1, a coarse timer
		links: {
			lan: {from: "sender", to: "router", rate: "8Mbps", delay: "0.1ms"}
			wan: {from: "router", to: "receiver", rate: "0.8Mbps", delay: "100ms", loss: drop: _lost[#p.drops]}
		}
		flows: f: {from: "sender", to: "receiver", variant: #p.variant, size: "60kB"}
		measure: {
			sent: {of: "sentSequence", stat: "series"}
			resent: {of: "resentSequence", stat: "series"}
			ACK: {of: "ackSequence", stat: "series"}
			dropped: {of: "dropSequence", stat: "series"}
			timeouts: of: "timeouts"
		}
	}
	plots: [{style: "packets", y: ["sent", "resent", "ACK", "dropped"], yLabel: "Sequence"}]
	claims: {
		#mean: _
		"reno-waits": {quantity: "Reno's timeouts after three drops", measured: #mean.timeouts["Three drops"].reno, low: 1}
		"sack-does-not": {quantity: "SACK's timeouts after four", measured: #mean.timeouts["Four drops"].sack, high: 0}
	}
}
