scenario: {
	duration: "60s"
	links: l: {from: "phone", to: "mast", rate: "5Mbps", delay: "20ms", queue: 50, loss: rate: "2%"}
	flows: f: {from: "mast", to: "phone", variant: "newreno"}
}
