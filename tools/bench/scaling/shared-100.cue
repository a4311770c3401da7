// 100 flows on one network of 1 Gb/s, so that only their number differs.
scenario: {
	duration: "100s"
	profile:  "ns-2.35"
	jitter: {start: "2s", rtt: "1ms"}
	links: neck: {from: "left", to: "right", rate: "1Gbps", delay: "10ms", queue: 12000}
	flows: f: {from: "left", to: "right", count: 100, access: rate: "100Mbps", rtt: "50ms", lastRtt: "150ms", variant: "newreno"}
}
