// 10,000 flows at one queue, which is always full.
scenario: {
	duration: "8s"
	profile:  "linux"
	links: l: {from: "a", to: "b", rate: "1Gbps", delay: "20ms", queue: 10000}
	flows: f: {from: "a", to: "b", variant: "cubic", count: 10000, stagger: "10us", access: {rate: "5Gbps", delay: "1ms"}}
}
