scenario: {
	duration: "20s"
	links: l: {from: "a", to: "b", rate: "1Gbps", delay: "10ms"}
	flows: f: {from: "a", to: "b", variant: "cubic"}
}
