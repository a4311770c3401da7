// What all simulations of the paper share (section 4).
package westwood

import (
	"list"
	"math"
	"strings"
)

_usual: {
	packet: {value: 400, unit: "bytes", stated: "section 4"}
	delayedAck: {value: true, stated: "section 4"}
	pipes: {value: 1, unit: "× the bandwidth-delay product as buffer", stated: "section 4"}
	constants: {value: {tau: "0.5s"}, stated: "sections 2.2 and 4"}
	profile: {
		value:   "ns-2.1b7"
		assumed: "The release of ns-2 when the paper was written. A snapshot of spring 2001 had the defaults of the next."
		plausible: ["ns-2.1b7", "ns-2.1b8"]
	}
	tick: {
		value:   "100ms"
		assumed: "The TCP clock of ns-2 until March 2002. A script could set that of Linux, 10 ms, or of BSD, 500 ms."
		plausible: ["10ms", "100ms", "500ms"]
	}
	minRto: {
		value:   "0s"
		assumed: "Until May 2001 ns-2 had no least timeout but two ticks of its clock. Then it took the standard's 1 s; Linux had 200 ms."
		plausible: ["0s", "200ms", "1s"]
	}
	ackDelay: {
		value:   "100ms"
		assumed: "The delayed-ACK timer of ns-2. Section 2.3 names 200 ms as the standard's."
		plausible: ["100ms", "200ms"]
	}
	window: {
		value:   0
		assumed: "No receiver's window is given, so it has no limit (0). The plotted rates rule out ns-2's 20 segments, but not 64 kB or a larger round number."
		plausible: [0, 160, 500]
	}
	leastBuffer: {
		value:   4
		unit:    "packets"
		assumed: "On the shortest paths a buffer still holds the three segments that a delayed ACK releases. ns-2 needs 2, and more than 6 would exceed the pipe of the shortest plotted path."
		plausible: {from: 2, to: 6}
	}
	sender: {
		value:   "westwood"
		assumed: "The variant that stands for Westwood: the algorithm as printed. The authors' module of 2002 caps each ACK at two segments, delays the zero samples, divides the threshold at timeouts and never has fast recovery."
		plausible: ["westwood", "westwood-ucla"]
	}
	fastRecovery: {
		value:   true
		assumed: "Westwood keeps Reno's fast recovery, as the paper changes only the window after a loss. Its pseudocode shows none, and the authors' module has none."
		plausible: [true, false]
	}
	startJitter: {
		value:   "1s"
		assumed: "Random starts and clock phases make the seeds differ."
		noRange: "A device of ours, not a setting of the authors'."
	}
}

_shared: {
	#p:     _
	_clock: strings.Replace("\(#p.tick) clock", "ms", " ms", 1)
	_instead: {} // parameters that replace the usual ones
	seeds:    *5 | int
	averaged: 1 // the paper speaks of no repeated runs
	given: {
		for name, value in _usual if _instead[name] == _|_ {(name): value}
		_instead
	}
}

// The length of a run of many flows, where the paper gives none.
_sharedRun: {
	value:   "200s"
	assumed: "As in Figs. 4 and 5, give or take a factor of two."
	plausible: {from: "100s", to: "400s", log: true}
}

// The length of a run of one flow over a lossy link.
_lossyRun: {
	value:   "1000s"
	assumed: "Long enough for many losses at the lowest error rate. The shortest run that the paper shows lasts 200 s."
	plausible: {from: "200s", to: "3000s", log: true}
}

// A parameter's value without its mark, for use where the paper does not state it.
_carriedOver: {
	_from: {...}
	for field, v in _from if field != "stated" {(field): v}
}

_tcp: {
	#p:       _
	duration: #p.duration
	profile:  #p.profile
	_segment: *#p.packet | _
	_window:  *#p.window | _
	tcp: {
		segment:    _segment
		window:     _window
		delayedAck: #p.delayedAck
		ackDelay:   #p.ackDelay
		tick:       #p.tick
		minRto:     #p.minRto
	}
	jitter: {start: #p.startJitter, clock: true}
	flows: [_]: {
		variant: string
		if variant == "westwood" {
			params: #p.constants
			tcp: fastRecovery: #p.fastRecovery
		}
		if variant == "westwood-ucla" && variant == #p.sender {params: #p.constants}
	}

	// The buffer for a rate in Mb/s and a round trip in ms.
	_pipe: {rate: number, rtt: number}
	_buffer: list.Max([#p.leastBuffer, math.Round(#p.pipes * _pipe.rate * _pipe.rtt * 125 / _segment)])
}

// The variant that runs at a level of a sweep: "westwood" stands for the given sender.
_variantAt: {
	_level:  string
	_sender: string
	variant: [if _level == "westwood" {_sender}, _level][0]
}

_fineClock: {why: "A 10 ms TCP clock. This value is calibrated: it was chosen after seeing results.", set: tick: "10ms"}

_ethernetPackets: {why: "Segments of 1460 bytes, as real hosts send over Ethernet.", set: packet: 1460}

_noFastRecovery: {
	why: "Westwood as printed, but without fast recovery."
	set: fastRecovery: false
}

_fit: {
	why: "A fit, found by looking at results: a 10 ms clock, and Westwood without fast recovery."
	set: _fineClock.set & _noFastRecovery.set
}

_module: {
	why: "The authors' ns-2 module of 2002 in Westwood's place, with its own τ of 1 s."
	set: {sender: "westwood-ucla", constants: tau: "1s"}
}

_allReno: {
	why: "A control: Reno in Westwood's place."
	set: sender: "reno"
}

_againstReno: control: swap: westwood: "reno"

// For a claim of fairness or equality: Reno against itself.
_renoOnBothSides: identical: swap: westwood: "reno"

_moreSeeds: "The number of seeds was raised after a first look; five seeds give the same verdicts."
