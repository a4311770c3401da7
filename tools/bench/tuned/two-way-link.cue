// One link with SACK one way and Vegas the other, and an RTT sample from every ACK.
scenario: {
	duration: "3000s"
	profile:  "ns-2.35"
	tcp: {window: 100, timestamps: true}
	links: neck: {from: "a", to: "b", rate: "10Mbps", delay: "17ms", queue: 13}
	flows: f: {from: "a", to: "b", variant: "sack", count: 3, stagger: "0.3s"}
	flows: g: {from: "b", to: "a", variant: "vegas"}
}
