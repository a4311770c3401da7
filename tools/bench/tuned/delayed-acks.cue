// One slow link with a short queue, and a timer at each end of every flow.
scenario: {
	duration: "8000s"
	profile:  "ns-2.35"
	tcp: {window: 30, delayedAck: true}
	links: neck: {from: "a", to: "b", rate: "3Mbps", delay: "9ms", queue: 7}
	flows: f: {from: "a", to: "b", variant: "newreno", count: 4, stagger: "0.3s"}
}
