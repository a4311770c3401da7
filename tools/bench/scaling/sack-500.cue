// A pipe and a queue of 250 segments each. The slow start of each transfer overshoots them,
// and so loses many segments of one window.
scenario: {
	duration: "6000s"
	profile:  "ns-2.35"
	links: {
		access: {from: "src", to: "router", rate: "100000kbps", delay: "1ms", queue: 1000000}
		neck: {from: "router", to: "dst", rate: "20000kbps", delay: "49ms", queue: 250}
	}
	flows: f: {
		from: "src", to: "dst", variant: "sack"
		count: 1000, stagger: "6s", size: 10000000
	}
}
