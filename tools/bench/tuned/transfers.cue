// A thousand short transfers over two links, beside a stream of datagrams.
scenario: {
	duration: "1000s"
	profile:  "ns-2.35"
	tcp: {window: 128, timestamps: true}
	links: {
		first: {from: "a", to: "r", rate: "45Mbps", delay: "7.3ms", queue: 70}
		second: {from: "r", to: "b", rate: "38Mbps", delay: "31ms", queue: 50}
	}
	flows: f: {from: "a", to: "b", variant: "newreno", count: 1000, stagger: "0.97s", size: 3000000}
	udp: video: {from: "r", to: "b", rate: "2.3Mbps", packet: 1200}
}
