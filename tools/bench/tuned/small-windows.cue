// A short queue and one link: windows of a few segments, and many timeouts.
scenario: {
	duration: "5000s"
	profile:  "ns-2.35"
	tcp: window: 64
	links: neck: {from: "a", to: "b", rate: "5Mbps", delay: "11ms", queue: 8}
	flows: f: {from: "a", to: "b", variant: "newreno", count: 8, stagger: "0.13s"}
	udp: voice: {from: "b", to: "a", rate: "64kbps", packet: 200}
}
