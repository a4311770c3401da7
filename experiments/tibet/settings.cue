package tibet

// What section 2.2.3 states for all results, and our choices where it is silent.
_everywhere: {
	segment: {value: 1000, unit: "bytes", stated: "section 2.2.3"}
	delayedAck: {value: true, stated: "section 2.2.3"}
	buffer: {value: 1, unit: "× bandwidth-delay product", stated: "section 2.2.3"}
	window: {
		value:   0
		assumed: "No receiver's window is given, so it sets no limit (0). One flow fills a pipe of 125 segments, which rules out ns-2's default of 20 but no round number above that."
		plausible: [0, 200, 500, 1000]
	}
	ackDelay: {
		value:   "100ms"
		assumed: "The delayed-ACK timer of ns-2. BSD's is 200 ms."
		plausible: ["100ms", "200ms"]
	}
	jitter: {
		value:   "1s"
		assumed: "Flows start at random within this time. Clock phases vary too."
		noRange: "Our device to make seeds differ."
	}
	rttJitter: {
		value:   1
		unit:    "packet times"
		assumed: "Access links lengthen each round trip by a random time up to this, against phase effects. The authors' may have been all alike, or a few milliseconds apart."
		plausible: [0, 1, 3]
	}
}

// The simulated results add these.
_simulated: _everywhere & {
	profile: {
		value:   "ns-2.1b9"
		assumed: "The defaults of ns-2 in the year before the paper was submitted, in January 2003. The work began under the release before, and was revised under the next."
		plausible: ["ns-2.1b8", "ns-2.1b9", "ns-2.26"]
	}
	minRto: {
		value:   "profile"
		assumed: "The least timeout is the release's, 1 s. Until May 2001 it was two ticks, 200 ms, as it is in Linux."
		plausible: ["profile", "200ms"]
	}
}

_settings: _simulated & {tick: _tick, access: _access}

_tick: {
	value:   "10ms"
	assumed: "The clock of ns-2 from March 2002. The RTTmin of 130 and 105 ms in section 3.2 rules out the older one of 100 ms, but not a finer one."
	plausible: ["1ms", "10ms"]
}

_accessRates: ["none", "10Mbps", "100Mbps"]
_access: {
	value:     "100Mbps"
	assumed:   "Each flow has access links that are never the bottleneck. The paper mentions none, so they may be missing, or as slow as its usual link."
	plausible: _accessRates
}

_usualRtt: {
	value:   100
	unit:    "ms"
	assumed: "As in the neighbouring scenarios. The paper also uses 50 ms, so half to twice as much is plausible."
	plausible: {from: 50, to: 200, log: true}
}

_udpPacket: {
	value:   1000
	unit:    "bytes"
	assumed: "As large as a TCP segment. ns-2's constant-rate source sends 210 bytes by default, and section 4.2 has 1500."
	plausible: [210, 500, 1000, 1500]
}

_warmUp: {
	value:   "20s"
	assumed: "Means leave out the first slow start. The authors may have left out nothing, or more."
	plausible: ["0s", "20s", "50s"]
}

_steadyState: {
	duration: {
		value:   200
		unit:    "s"
		assumed: "Long enough for many cycles of the window. The paper's events suggest runs of a few hundred seconds."
		plausible: {from: 100, to: 300}
	}
	warmUp: _warmUp
}

_lossSweep: {
	duration: {
		value:   1000
		unit:    "s"
		assumed: "Long enough to meet rare losses. The paper says only that the goodput is that of the steady state."
		plausible: {from: 200, to: 1800}
	}
	warmUp: _warmUp
}

_dataOnly: {
	value:   "forward"
	assumed: "The link loses data, not ACKs. The paper does not say, and a radio link would lose both."
	plausible: ["forward", "both"]
}
