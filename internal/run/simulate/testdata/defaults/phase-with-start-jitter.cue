scenario: {
	duration: "200s"
	jitter: start: "1s"
	links: b: {from: "a", to: "b", rate: "5Mbps", delay: "30ms", queue: 40}
	flows: near: {from: "a", to: "b", variant: "sack", access: {}, rtt: "64ms"}
	flows: far: {from: "a", to: "b", variant: "sack", access: {}, rtt: "65ms"}
}
