// A pipe and a queue of 25000 segments each. The slow start of each transfer overshoots them,
// and so loses many segments of one window.
scenario: {
	duration: "60s"
	profile:  "ns-2.35"
	links: {
		access: {from: "src", to: "router", rate: "10000000kbps", delay: "1ms", queue: 1000000}
		neck: {from: "router", to: "dst", rate: "2000000kbps", delay: "49ms", queue: 25000}
	}
	flows: f: {
		from: "src", to: "dst", variant: "sack"
		count: 10, stagger: "6s", size: 1000000000
	}
}
