scenario: {
	duration: "200s"
	profile:  "ns-2.35"
	tcp: window: 32
	links: {
		first: {from: "a", to: "router", rate: "8Mbps", delay: "5ms", queue: 100}
		second: {from: "b", to: "router", rate: "8Mbps", delay: "3ms", queue: 100}
		neck: {from: "router", to: "dst", rate: "800kbps", delay: "100ms", queue: 16}
	}
	flows: first: {from: "a", to: "dst", variant: "reno", start: "5s"}
	flows: second: {from: "b", to: "dst", variant: "reno", start: "1s"}
}
