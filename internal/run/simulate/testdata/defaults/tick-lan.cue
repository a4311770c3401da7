scenario: {
	duration: "5s"
	links: l: {from: "a", to: "b", rate: "1Gbps", delay: "0.1ms"}
	flows: f: {from: "a", to: "b", variant: "westwood+"}
}
