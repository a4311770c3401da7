// The rate falls during a recovery. SACKs of older data must restart the retransmission timer, or a false timeout
// has thousands of segments resent.
scenario: {
	duration: "40s"
	profile:  "linux"
	tcp: segment: 1448
	links: l: {from: "a", to: "b", rate: "2Mbps", delay: "20ms", queue: 200, steps: [{at: "3s", rate: "250kbps"}, {at: "11s", rate: "2Mbps"}]}
	flows: f: {from: "a", to: "b", variant: "reno"}
}
