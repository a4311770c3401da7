// Three controllers and some UDP on two links, with the default settings.
scenario: {
	duration: "100s"
	links: {
		metro: {from: "server", to: "edge", rate: "45Mbps", delay: "11ms"}
		last: {from: "edge", to: "home", rate: "27Mbps", delay: "6ms", loss: rate: "0.02%"}
	}
	flows: {
		a: {from: "server", to: "home", variant: "cubic", count: 2, stagger: "30ms"}
		b: {from: "server", to: "home", variant: "bbr", start: "1s"}
		c: {from: "server", to: "edge", variant: "westwood+"}
	}
	udp: voice: {from: "home", to: "server", rate: "200kbps", packet: 200}
	measure: wait: {of: "queueDelay", link: "last"}
}
