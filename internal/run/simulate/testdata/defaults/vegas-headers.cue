scenario: {
	duration: "10s"
	links: {
		l: {from: "a", to: "b", rate: "100Mbps", delay: "1ms"}
		m: {from: "c", to: "d", rate: "100Mbps", delay: "1ms"}
	}
	flows: {
		vegas: {from: "a", to: "b", variant: "vegas"}
		newreno: {from: "c", to: "d", variant: "newreno"}
	}
}
