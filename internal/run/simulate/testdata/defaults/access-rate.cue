scenario: {
	duration: "30s"
	links: l: {from: "a", to: "b", rate: "100Mbps", delay: "10ms", queue: 1000, codel: {}}
	flows: f: {from: "a", to: "b", variant: "cubic", access: delay: "1ms"}
	measure: {rtt: of: "exactRtt", wait: {of: "queueDelay", link: "l"}, drops: {of: "drops", link: "l"}}
}
