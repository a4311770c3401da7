scenario: {
	duration: "5s"
	links: l: {from: "a", to: "b", rate: "1Gbps", delay: "5ms", codel: {}}
	flows: f: {from: "a", to: "b", variant: "cubic"}
}
