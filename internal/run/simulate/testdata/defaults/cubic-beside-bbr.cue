scenario: {
	duration: "22s"
	links: l: {from: "a", to: "b", rate: "32Mbps", delay: "30.5ms", queue: 483}
	flows: {
		cubic: {from: "a", to: "b", variant: "cubic"}
		bbr: {from: "a", to: "b", variant: "bbr", start: "0.5s"}
	}
}
