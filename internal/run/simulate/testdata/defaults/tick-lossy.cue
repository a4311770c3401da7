scenario: {
	duration: "200s"
	links: l: {from: "a", to: "b", rate: "10Mbps", delay: "19ms", loss: rate: "1%"}
	flows: f: {from: "a", to: "b", variant: "westwood+"}
}
