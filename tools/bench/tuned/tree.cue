// A binary tree of routers, with flows of all four kinds between its leaves.
scenario: {
	duration: "300s"
	profile:  "ns-2.35"
	tcp: {window: 200, delayedAck: true}
	for i in [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15] {
		links: "l\(i)": {from: "n\(div(i, 2))", to: "n\(i)", rate: "\(31-i)Mbps", delay: "\(1+i*0.7)ms", queue: 30 + 3*i}
	}
	for i, kind in ["reno", "newreno", "sack", "vegas", "newreno", "sack", "reno", "newreno"] {
		flows: "f\(i)": {from: "n\(8+i)", to: "n\(8+mod(3*i+1, 8))", variant: kind, count: 2, access: {rate: "100Mbps", delay: "1ms"}, stagger: "0.3s", start: "\(i*0.11)s"}
	}
}
