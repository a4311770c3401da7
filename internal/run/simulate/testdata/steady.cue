// Ten segments go round a 100 ms path and never queue, so every measure has a value known in advance.
scenario: {
	duration: "20s"
	profile:  "ns-2.35"
	tcp: {window: 10, timestamps: true}
	links: path: {from: "a", to: "b", rate: "1Gbps", delay: "50ms"}
	flows: f: {from: "a", to: "b", variant: "newreno"}
	measure: m: {of: "goodput"}
}
