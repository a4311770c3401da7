// One flow on a lossy link. The benchmark sets the variant and the duration.
scenario: {
	duration: "20000s"
	profile:  "ns-2.35"
	links: {
		wired: {from: "src", to: "base", rate: "100Mbps", delay: "30ms", queue: 1000}
		radio: {from: "base", to: "dst", rate: "10Mbps", delay: "5ms", queue: 88, loss: rate: 0.001}
	}
	flows: f: {from: "src", to: "dst", variant: "newreno"}
}
