// BBR keeps a window of 250,000 segments under loss. The baseline has a tenth of the rate and the queue.
scenario: {
	duration: "8s"
	profile:  "linux"
	links: l: {from: "a", to: "b", rate: "10Gbps", delay: "100ms", queue: 20000, loss: rate: 0.01}
	flows: f: {from: "a", to: "b", variant: "bbr"}
}
