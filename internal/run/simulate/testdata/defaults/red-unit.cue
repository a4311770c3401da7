scenario: {
	duration: "60s"
	links: l: {from: "a", to: "b", rate: "10Mbps", delay: "20ms", queue: 50, red: {}}
	flows: f: {from: "a", to: "b", variant: "newreno", count: 3}
	measure: {most: {of: "queue", link: "l", stat: "max"}, wait: {of: "queueDelay", link: "l"}}
}
