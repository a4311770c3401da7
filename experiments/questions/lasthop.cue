package questions

import (
	"math"

	"github.com/westbench/westbench/experiments/topology"
)

// The givens that `lastHop` and its measures read. An experiment adds why it takes that rate, and how long it runs.
path: {
	rate: {
		value: 10
		unit:  "Mb/s"
		plausible: {from: 5, to: 15}
	}
	rtt: {
		value:   70
		unit:    "ms"
		assumed: "As in the ABSE paper. The TIBET paper mostly has 50 or 100 ms."
		plausible: {from: 40, to: 120}
	}
	buffer: {
		value:   84
		unit:    "packets"
		assumed: "One pipe. From half a pipe to two is usual."
		plausible: {from: 42, to: 168, log: true}
	}
	jitter: {
		value:   "1s"
		assumed: "Flows start at random within this time, and round trips vary by one packet time."
		noRange: "It is our device for making seeds differ."
	}
	duration: {
		unit:    "s"
		assumed: "Long enough for many cycles of the window."
		noRange: "It only sets how well a run averages."
	}
	warmUp: {
		value:   "20s"
		assumed: "Means leave out the first slow start."
		noRange: "It belongs to the statistics, not to the network."
	}
}

// The network of `comparison` and `today`: the Linux stack over a last hop, which is the bottleneck.
lastHop: topology.#LastHop & {
	#p: _

	#segment: number // in bytes, for the time that one packet takes
	duration: "\(#p.duration)s"
	profile:  "linux" // the default, which gives all variants one loss recovery
	jitter: {start: #p.jitter, rtt: "\(math.Round(8*#segment/#p.rate))us"}
	links: {
		wired: {rate: "100Mbps", delay: *"\(#p.rtt/2-1)ms" | string, queue: 1000}
		radio: {rate: "\(#p.rate)Mbps", delay: "1ms", queue: *#p.buffer | int}
	}
	flows: [string]: access: {}
}
