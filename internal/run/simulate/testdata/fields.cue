// A scenario busy enough for any one setting to matter.
scenario: {
	duration: "60s"
	profile:  "ns-2.35"
	links: {
		wired: {from: "src", to: "base", rate: "10Mbps", delay: "5ms", queue: 100}
		radio: {from: "base", to: "dst", rate: "2Mbps", delay: "20ms", queue: 40, loss: rate: 0.02}
		side: {from: "other", to: "base", rate: "10Mbps", delay: "1ms"}
	}
	flows: {
		a: {from: "src", to: "dst", variant: "newreno", count: 2, access: {}}
		b: {from: "src", to: "dst", variant: "reno"}
		c: {from: "src", to: "dst", variant: "vegas"}
		d: {from: "src", to: "dst", variant: "westwood+"}
	}
	udp: u: {from: "other", to: "dst", rate: "300kbps"}
	arrivals: acks: {law: "uniform", gap: "10ms", spread: "5ms"}
	measure: {
		m: {of: "cwnd", flows: "a"}
		link: {of: "throughput", link: "radio"}
		rider: {of: "estimate", flows: "acks", estimator: "westwood+"}
	}
}
