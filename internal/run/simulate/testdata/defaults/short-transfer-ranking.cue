scenario: {
	duration: "3s"
	links: b: {from: "a", to: "b", rate: "10Mbps", delay: "25ms", queue: 100}
	flows: cubic: {from: "a", to: "b", variant: "cubic", size: "30kB"}
	flows: bbr: {from: "a", to: "b", variant: "bbr", size: "30kB", start: "1s"}
	measure: cubic: {of: "completion", flows: "cubic"}
	measure: bbr: {of: "completion", flows: "bbr"}
}
