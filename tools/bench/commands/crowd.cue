// A thousand uploads, whose capture has 15 million packets.
scenario: {
	duration: "120s"
	tcp: segment: 1448
	links: l: {from: "a", to: "b", rate: "1Gbps", delay: "20ms"}
	flows: f: {from: "a", to: "b", variant: "cubic", count: 1000, stagger: "1ms"}
}
