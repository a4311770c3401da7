// Two applications that each write 2 Mb/s, on a link with room for both.
scenario: {
	duration: "30s"
	profile:  "linux"
	tcp: segment: 1000
	links: l: {from: "a", to: "b", rate: "10Mbps", delay: "20ms"}
	flows: f: {from: "a", to: "b", variant: "bbr", rate: "2Mbps", count: 2}
}
