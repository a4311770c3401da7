// 100 flows with 0.5 Mb/s each, so that windows and loss rates do not depend on their number.
scenario: {
	duration: "3000s"
	profile:  "ns-2.35"
	jitter: {start: "2s", rtt: "1ms"}
	links: neck: {from: "left", to: "right", rate: "50Mbps", delay: "10ms", queue: 600}
	flows: f: {from: "left", to: "right", count: 100, access: rate: "100Mbps", rtt: "50ms", lastRtt: "150ms", variant: "newreno"}
}
