// Two servers send to forty clients, each behind a slow link of its own.
scenario: {
	duration: "700s"
	profile:  "ns-2.35"
	tcp: {window: 100, segment: 1460}
	links: {
		east: {from: "s0", to: "core", rate: "100Mbps", delay: "3.1ms", queue: 150}
		west: {from: "s1", to: "core", rate: "100Mbps", delay: "27.7ms", queue: 150}
		uplink: {from: "core", to: "switch", rate: "61Mbps", delay: "4.3ms", queue: 110}
	}
	for i in [0, 1, 2, 3] for j in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] {
		links: "c\(i)\(j)": {from: "switch", to: "h\(i)\(j)", rate: "\(1.1+j*0.37)Mbps", delay: "\(0.9+i*2.3+j*0.07)ms", queue: 17}
		flows: "f\(i)\(j)": {from: "s\(mod(j, 2))", to: "h\(i)\(j)", variant: ["newreno", "sack", "reno", "vegas"][i], start: "\(i*0.53+j*0.031)s"}
	}
}
