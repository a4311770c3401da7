// Short Poisson transfers, each a connection of its own: opening and closing is most of the work.
scenario: {
	duration: "200s"
	profile:  "ns-2.35"
	links: l: {from: "a", to: "b", rate: "100Mbps", delay: "10ms", queue: 200}
	flows: web: {from: "a", to: "b", variant: "newreno", size: "6kB", poisson: {perSecond: 1000, sizes: "pareto", shape: 1.5}}
	measure: time: {of: "completion", to: "190s", across: "p99", finishedOnly: true}
}
