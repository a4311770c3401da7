package tibet

import (
	"math"

	"github.com/westbench/westbench/experiments/amount"
	"github.com/westbench/westbench/experiments/topology"
)

// Applies _settings. It also reads rate (Mb/s), rtt (ms) and duration (s).
_tcp: _withSenders & {
	#p:       _
	_end:     *#p.duration | number
	duration: "\(_end)s"
	profile:  #p.profile
	tcp: {segment: #p.segment, delayedAck: #p.delayedAck, window: #p.window}
	for name in ["ackDelay", "tick", "minRto", "initialWindow", "ackFirstAtOnce", "preciseHalving", "timestamps"]
	if #p[name] != _|_ if "\(#p[name])" != "profile" {tcp: (name): #p[name]}
	jitter: {start: #p.jitter, rtt: "\(#p.rttJitter*8*#p.segment/#p.rate)us", clock: true}
	_queue: math.Ceil(#p.buffer * #p.rate * #p.rtt * 125 / #p.segment)
	links: [string]: queue: *_queue | int
	if #p.access != "none" {flows: [string]: access: rate: #p.access}

	// An access link as slow as the shared one is a bottleneck too, and has the stated buffer.
	if #p.access == "\(#p.rate)Mbps" {flows: [string]: access: queue: _queue}
}

// The paper's usual scenario: flows that share one drop-tail link.
_oneLink: _tcp & topology.#Dumbbell & {
	#p: _
	links: bottleneck: {rate: "\(#p.rate)Mbps", delay: "\(#p.rtt/2)ms"}
}

_forward: {from: "left", to: "right"}

// The corners of what the given `udp` leaves of the link, in s and Mb/s.
_leftByUdp: {
	#p: _
	let plateaus = (amount.#Plateaus & {capacity: #p.rate, rate: #p.udp.rate, periods: cross: [{from: #p.udp.start, to: #p.udp.stop}]}).out
	let seen = [for corner in plateaus if corner[0] < #p.duration {corner}]
	out: [for corner in seen {corner}, [#p.duration, seen[len(seen)-1][1]]]
}

// A panel of the measures `lowest` and `highest`, taken across flows.
_flowSpread: {
	#p:    _
	style: "bars"
	small: true
	names: {lowest: "Lowest flow", highest: "Highest flow"}
	guides: [{label: "Fair share", y: #p.rate / #p.flows}]
}

_moreSeeds: "The number of seeds was raised after a first look; five seeds give the same verdicts."
