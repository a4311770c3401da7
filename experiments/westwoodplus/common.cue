package westwoodplus

import "github.com/westbench/westbench/experiments/profiles"

// What section 3 says of all simulations, and what it leaves open.
_commonGiven: {
	profile: {
		value:   "ns-2.26"
		assumed: "The paper names no release. This one was current when it was written; the authors' work began under ns-2.1b8, and ns-2.27 came out just before the paper."
		plausible: ["ns-2.1b8", "ns-2.1b9", "ns-2.26", "ns-2.27"]
	}
	packet: {value: 1500, unit: "bytes", stated: "section 3"}
	headers: {
		value:      50
		unit:       "bytes"
		calibrated: "The packet size includes headers and timestamps, chosen because Table I reaches 1.99 of 2 Mb/s. It could as well include the headers alone, or neither."
		plausible: [0, 40, 50]
	}
	timestamps: {value: true, stated: "section 3"}
	reading: {
		value:   "printed"
		assumed: "Westwood+ as section 2 prints it. The paper also cites its authors' ns-2 module, which counts ACKs and sets windows otherwise. The module has a filter of its own, and equation 1 as an option."
		plausible: ["printed", "module", "module-eq1"]
	}
	recovery: {
		value:   "newreno"
		assumed: "The paper does not say how the printed Westwood+ recovers from a loss. Its authors' module builds on NewReno; the Westwood of 2001 builds on Reno."
		plausible: ["newreno", "reno"]
	}
	initialWindow: {value: 3, unit: "segments", stated: "section 3"}
	window: {
		value:   0
		assumed: "The paper says only that the receiver's window exceeds the pipe, so it has no limit. From 500 segments on, it exceeds every pipe in the paper."
		plausible: [0, 500, 1000]
	}
	ackDelay: {
		value:   "100ms"
		assumed: "The delayed-ACK timer of ns-2. The textbook that the paper cites for delayed ACKs has 200 ms."
		plausible: ["100ms", "200ms"]
	}
	minRto: {
		value:   "profile"
		assumed: "The least timeout is that of the release, which in 2003 was 1 s. Linux, in which the authors also worked, had 200 ms."
		plausible: ["profile", "200ms"]
	}
	jitter: {
		value: {start: "1s", rtt: *"1.2ms" | string, clock: true}
		assumed: "Against phase effects, seeds vary the starts, the clocks, and the round trips by one packet time."
		noRange: "It is our device for making seeds differ."
	}
	westwoodPlus: {value: {filter: "fixed", pole: 0.9}, stated: "sections 2.1 and 2.2"}
}

_bottleneckDelay: {
	value:   "10ms"
	assumed: "Only round trips are given. The access links make up the rest of each. The bottleneck may have next to none of the shortest round trip, or most of it."
	plausible: ["1ms", "10ms", "most"]
}

_accessRate: {
	value:   "100Mbps"
	assumed: "Fast enough never to be the bottleneck, as in section 3.3. The other usual choice is 10 Mb/s."
	plausible: ["10Mbps", "100Mbps"]
}

_vegasAlpha: {
	value:   1
	unit:    "segments"
	assumed: "Vegas keeps from 1 to 3 segments queued, as in ns-2. Its own paper also has 2 to 4."
	plausible: [1, 2]
}

// The payload of a packet and its size on the wire. The oldest releases add no headers.
_sizes: {
	p: _
	let headers = *profiles.profiles[p.profile].tcp.headers | true
	if headers {
		segment: p.packet - p.headers
		wire: segment + [if p.timestamps {50}, 40][0]
	}
	if !headers {segment: p.packet, wire: segment}
}

// Receivers delay their ACKs, except those of Vegas (section 3).
_common: {
	#p:       _
	profile:  #p.profile
	duration: *#p.duration | string
	jitter:   #p.jitter
	tcp: {
		segment: (_sizes & {p: #p}).segment
		timestamps:    #p.timestamps
		initialWindow: #p.initialWindow
		window:        #p.window
		delayedAck:    *true | bool
		if #p.ackDelay != _|_ {ackDelay: *#p.ackDelay | string}
		if #p.minRto != _|_ if #p.minRto != "profile" {minRto: #p.minRto}
	}
	flows: [string]: {
		// A flow gives its variant, or the name that the paper uses, which the readings turn into one.
		_named:  *"" | string
		variant: string
		if _named != "" {
			variant: [if _named == "westwood+" {_readings[#p.reading]}, if _named == "westwood" if #p.westwoodVariant != _|_ {#p.westwoodVariant}, _named][0]
		}
		access: rate: #p.accessRate

		// The Vegas of ns-2 adds no headers.
		if variant == "vegas" {
			tcp: {segment: #p.packet, delayedAck: false}
			if #p.vegasAlpha != _|_ {tcp: {vegasAlpha: #p.vegasAlpha, vegasBeta: #p.vegasAlpha + 2}}
		}
		if variant == "westwood+" {params: #p.westwoodPlus, recovery: #p.recovery}
		if _named == "westwood+" if #p.reading == "module-eq1" {params: #p.westwoodPlus}
	}
}

_readings: {printed: "westwood+", module: "westwood-bari", "module-eq1": "westwood-bari"}

_variants: ["newreno", "vegas", "westwood+"]

_module: {
	why: "Westwood+ as in the authors' ns-2 module, whose filter, ACK count and windows after a loss differ from the printed ones"
	set: reading: "module"
}

_newRenoInstead: {why: "NewReno in place of the tested variant, as a control", set: variant: "newreno"}

// For a claim of fairness or equality: NewReno against itself.
_newRenoOnBothSides: identical: swap: "westwood+": "newreno"

// The ratio of two curves at each of their points.
_ratios: {
	of:   _
	over: _
	all: [for point, value in of {value / over[point]}]
}

// A panel with the windows of the flow "forward" over time.
_windows: {
	scenario: measure: {
		cwnd: {of: "cwnd", stat: "series"}
		ssthresh: {of: "ssthresh", stat: "series"}
	}
	plots: [{y: ["cwnd", "ssthresh"], yLabel: "Window"}]
}

// A variant as the paper spells it.
_name: {
	of: string
	text: *{reno: "Reno", newreno: "NewReno", vegas: "Vegas", sack: "SACK", "westwood+": "Westwood+"}[of] | of
}
