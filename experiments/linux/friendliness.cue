package linux

friendliness: {
	title: "A Reno flow beside another, or beside Westwood+"
	note:  "2 Mb/s, a round trip of 70 ms and a queue of 18, with Linux's defaults. The Reno flow starts within the first second."
	seeds: 3
	sweep: first: {values: ["reno", "westwood+"], label: "First flow"}
	scenario: {
		#p:       _
		duration: "100s"
		profile:  "linux"
		jitter: send: 0
		links: bottleneck: {from: "a", to: "b", rate: "2Mbps", delay: "35ms", queue: 18}
		flows: {
			first: {from: "a", to: "b", variant: #p.first}
			second: {from: "a", to: "b", variant: "reno", jitter: start: "1s"}
		}
		measure: {
			first: {of: "goodput", flows: "first"}
			second: {of: "goodput", flows: "second"}
		}
	}
	plots: [{x: "first", y: ["first", "second"], names: {first: "First flow", second: "Reno"}, guides: [{label: "Even share", y: 0.95}]}]
}
