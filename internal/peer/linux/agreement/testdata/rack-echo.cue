// The link stalls and loses nothing. RACK must pass over a retransmitted segment whose ACK echoes an older timestamp.
scenario: {
	duration: "5s"
	profile:  "linux"
	tcp: {segment: 1448, ecn: true}
	links: l: {from: "a", to: "b", rate: "4Mbps", delay: "30ms", queue: 1000, codel: {}, steps: [{at: "0.3s", rate: "0bps"}, {at: "1.8s", rate: "4Mbps"}]}
	flows: f: {from: "a", to: "b", variant: "reno"}
}
