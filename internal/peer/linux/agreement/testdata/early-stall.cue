// The link stalls in the first or the second flight, or is so slow that the first flight times out. Nothing is lost,
// and the timeout must be undone after one retransmission.
scenario: {
	duration: "60s"
	profile:  "linux"
	tcp: segment: 1448
	for n, t in {first: 30, second: 70} {
		links: (n): {from: "a\(n)", to: "b\(n)", rate: "10Mbps", delay: "20ms", queue: 1000
			steps: [{at: "\(t)ms", rate: 0}, {at: "\(t+600)ms", rate: "10Mbps"}]}
		flows: (n): {from: "a\(n)", to: "b\(n)", variant: "cubic", size: "500kB"}
	}
	links: slow: {from: "a", to: "b", rate: "24kbps", delay: "5ms", queue: 1000}
	flows: slow: {from: "a", to: "b", variant: "cubic"}
}
