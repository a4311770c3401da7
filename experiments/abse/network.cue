package abse

import (
	"math"

	"github.com/westbench/westbench/experiments/topology"
)

// Applies _settings. It also reads rate (Mb/s), rtt (ms) and duration (s).
_tcp: _withSenders & _withPipe & {
	#p:       _
	duration: "\(#p.duration)s"
	profile:  #p.profile
	tcp: {segment: #p.segment, delayedAck: #p.delayedAck, window: #p.window, ackDelay: #p.ackDelay, tick: #p.tick}
	for name in ["minRto", "impatient"] if "\(#p[name])" != "profile" {tcp: (name): #p[name]}
	jitter: {start: #p.jitter, rtt: "\(math.Round(#p.rttJitter*8*#p.segment/#p.rate))us", clock: true}
	if #p.access != "none" {flows: [string]: access: rate: #p.access}
}

// The pipe in packets, with their headers.
_withPipe: {
	#p:    _
	_pipe: #p.rate * #p.rtt * 125 / (#p.segment + 40)
}

// One drop-tail link. Its buffer is given in packets, or else in pipes.
_oneLink: _tcp & topology.#Dumbbell & {
	#p:    _
	_pipe: _
	links: bottleneck: {
		rate:  "\(#p.rate)Mbps"
		delay: "\(#p.rtt/2)ms"
		if #p.buffer != _|_ {queue: #p.buffer}
		if #p.pipes != _|_ {queue: math.Round(#p.pipes * _pipe)}
	}
}

// Fig. 17: a wired link, and then a wireless one that loses packets.
_wirelessHop: _tcp & topology.#LastHop & {
	#p:    _
	_pipe: _
	links: [string]: queue: math.Round(#p.pipes * _pipe)
	links: {
		wired: {rate: #p.wiredRate, delay: "\(#p.rtt/2)ms"}
		radio: {rate: "\(#p.rate)Mbps", delay: #p.radioDelay, loss: {rate: #p.loss / 100, direction: #p.direction}}
	}
	flows: tcp: topology.#Download & {_kind: #p.variant, count: #p.flows}
}

_forward: {from: "left", to: "right"}

// A panel of one estimate over time.
_estimatePlot: {y: string, names: "\(y)": "estimate", ...}

// Guides for a panel.
_capacityGuide: {#p: _, guides: [{label: "Capacity", y: #p.rate}, ...]}
_fairShareGuide: {#p: _, guides: [{label: "Fair share", y: #p.rate / #p.flows}, ...]}
