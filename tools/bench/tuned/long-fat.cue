// Six flows with windows of hundreds of segments on a dumbbell.
scenario: {
	duration: "240s"
	profile:  "ns-2.35"
	tcp: window: 2000
	links: neck: {from: "left", to: "right", rate: "155Mbps", delay: "19ms", queue: 900}
	flows: f: {from: "left", to: "right", variant: "sack", count: 6, stagger: "1.7s", access: rate: "100Mbps", rtt: "61ms", lastRtt: "173ms"}
}
