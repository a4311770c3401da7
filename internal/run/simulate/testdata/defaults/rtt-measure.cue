scenario: {
	duration: "2s"
	links: l: {from: "a", to: "b", rate: "1Gbps", delay: "0.1ms"}
	flows: f: {from: "a", to: "b", variant: "cubic"}
	measure: {rtt: of: "rtt", least: {of: "minRtt", stat: "last"}, exact: of: "exactRtt"}
}
