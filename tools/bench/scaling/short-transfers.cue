// A thousand transfers of three segments start in each second.
scenario: {
	duration: "300s"
	profile:  "linux"
	links: l: {from: "a", to: "b", rate: "100Mbps", delay: "20ms", queue: 1000}
	flows: f: {from: "a", to: "b", variant: "cubic", size: 3000, poisson: perSecond: 1000}
}
