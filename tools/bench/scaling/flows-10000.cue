// 10000 flows with 0.5 Mb/s each, so that windows and loss rates do not depend on their number.
scenario: {
	duration: "20s"
	profile:  "ns-2.35"
	jitter: {start: "2s", rtt: "1ms"}
	links: neck: {from: "left", to: "right", rate: "5000Mbps", delay: "10ms", queue: 60000}
	flows: f: {from: "left", to: "right", count: 10000, access: rate: "100Mbps", rtt: "50ms", lastRtt: "150ms", variant: "newreno"}
}
