// At this loss BBR must take the path to be policed, and stop probing.
scenario: {
	duration: "30s"
	profile:  "linux"
	tcp: segment: 1448
	links: l: {from: "a", to: "b", rate: "2Mbps", delay: "30ms", queue: 30, loss: rate: 0.22}
	flows: f: {from: "a", to: "b", variant: "bbr"}
}
