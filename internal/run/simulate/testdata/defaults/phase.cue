scenario: {
	duration: "100s"
	links: l: {from: "a", to: "b", rate: "10Mbps", delay: "10ms"}
	flows: {
		f0: {from: "a", to: "b", variant: "newreno", access: {}, rtt: "40ms"}
		f1: {from: "a", to: "b", variant: "newreno", access: {}, rtt: "40.6ms"}
	}
}
