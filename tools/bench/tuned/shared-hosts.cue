// Many flows between the same two hosts, whose timers must all be kept in order.
scenario: {
	duration: "600s"
	profile:  "ns-2.35"
	tcp: {window: 500, timestamps: true}
	links: {
		in: {from: "a", to: "left", rate: "100Mbps", delay: "1.3ms", queue: 300}
		neck: {from: "left", to: "right", rate: "34Mbps", delay: "17ms", queue: 90}
		out: {from: "right", to: "b", rate: "45Mbps", delay: "2.1ms", queue: 300}
	}
	flows: {
		up: {from: "a", to: "b", variant: "sack", count: 12, stagger: "0.37s"}
		down: {from: "b", to: "a", variant: "reno", count: 3, stagger: "1.1s"}
	}
}
