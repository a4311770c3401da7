// The cheapest kind of network for ns-2: one link, here with traffic both ways and delayed ACKs.
scenario: {
	duration: "2500s"
	profile:  "ns-2.35"
	tcp: {window: 40, delayedAck: true}
	links: neck: {from: "a", to: "b", rate: "8Mbps", delay: "23ms", queue: 21}
	flows: {
		up: {from: "a", to: "b", variant: "reno", count: 3, stagger: "0.41s"}
		down: {from: "b", to: "a", variant: "sack", count: 2, stagger: "0.29s", start: "0.17s"}
	}
}
