// The network of section 5 (Fig. 8), and the figures that set three variants' curves beside the plotted ones.
package westwood

import (
	"list"
	"math"

	"github.com/westbench/westbench/experiments/topology"
)

_lastHop: _tcp & topology.#LastHop & {
	#p: _
	_pipe: {rate: #p.capacity, rtt: 2 * (#p.wiredDelay + #p.radioDelay)}
	_buffer: _
	links: {
		wired: {rate: #p.wiredRate, delay: "\(#p.wiredDelay)ms", queue: [if #p.sourceBuffer == "same" {_buffer}, #p.sourceBuffer][0]}
		radio: {rate: "\(#p.capacity)Mbps", delay: "\(#p.radioDelay)ms", queue: _buffer, loss: direction: #p.direction}
	}
	flows: download: topology.#Download
}

_oneDownload: _lastHop & {
	#p: _
	flows: download: _variantAt & {_level: #p.variant, _sender: #p.sender}
}

_independentErrors: _oneDownload & {
	#p: _
	links: radio: loss: rate: #p.loss / 100
}

// The parameters of Fig. 8. A figure picks those that it does not sweep.
_groundRadio: {
	wiredRate: {value: "10Mbps", stated: "section 5.1"}
	wiredDelay: {value: 45, unit: "ms", stated: "section 5.1"}
	capacity: {value: 2, unit: "Mb/s", stated: "section 5.1"}
	radioDelay: {value: 0.01, unit: "ms", stated: "section 5.1"}
	direction: {value: "both", stated: "section 5.1"}
}

_sourceBuffer: sourceBuffer: {
	value:   "same"
	assumed: "Section 4 sizes the buffers of intermediate nodes only. The source's, in packets, is the same. It could be ns-2's default of 50, or too large to matter."
	plausible: ["same", 50, 1000]
}

// The same, where the paper does not say which network it used.
_section5Path: {
	for name, parameter in _groundRadio {(name): _carriedOver & {_from: parameter}}
	wiredRate: {
		assumed: "Not given again, so as in Fig. 8. It may have been raised for the fastest radio links."
		plausible: ["10Mbps", "100Mbps"]
	}
	wiredDelay: {
		assumed: "Not given again, so as in Fig. 8. The paper's other single paths have from 20 to 67.5 ms."
		plausible: {from: 20.0, to: 67.5}
	}
	capacity: {
		assumed: "Not given again, so as in Fig. 8."
		noRange: "Section 5.2 says where it changes the rate, and Fig. 15 shares its point at 5 % with that of Fig. 16 at 2 Mb/s."
	}
	radioDelay: {
		assumed: "Not given again, so as in Fig. 8."
		noRange: "Any ground radio's is lost in the range of wiredDelay."
	}
	direction: {
		assumed: "Not given again, so as in Fig. 8. A script may have lost data only."
		plausible: ["both", "forward"]
	}
}

// A two-state channel with exponential stays (section 5.2). Both directions share its state.
_burstErrors: _oneDownload & {
	#p: _
	links: radio: loss: twoState: {
		good: {duration: "\(#p.goodTime)s", rate: #p.goodLoss / 100}
		bad: {duration: "\(#p.badTime)s", rate: #p.badLoss / 100}
		packetDriven: #p.packetDriven
	}
}

_channelClock: packetDriven: {
	value:   false
	assumed: "The channel's state follows the clock, as the paper describes it. In ns-2's multi-state model it changes only when a packet comes."
	plausible: [false, true]
}

_fading: {
	goodTime: {value: 8, unit: "s", stated: "section 5.2"}
	badTime: {value: 4, unit: "s", stated: "section 5.2"}
	goodLoss: {value: 0.001, unit: "%", stated: "section 5.2"}
}

_fasterThanTheModule: {
	cause:     "Westwood on standard Reno is faster than the paper's, and with the authors' ns-2 module the value is inside. Its lack of fast recovery is enough for that. The version that we know is a year younger than the paper."
	evidence:  "run"
	variation: "ucla-module"
}

_curves: _shared & {
	_clock:      _
	aboutPoints: "The reported points are model-read from the plots of the 2002 journal version, to about 0.02 Mb/s."

	_x: string // the swept parameter
	_points: [string]: [...[number, number]]
	_panel: {
		x: _x
		y: ["throughput"]
		yLabel: "Throughput"
		reported: [for name, curve in _points {
			series:    name
			tolerance: 0.25
			points: [for p in curve {x: p[0], y: p[1]}]
		}]
	}

	given: _sourceBuffer
	given: duration: _lossyRun
	sweep: variant: ["westwood", "reno", "sack"]
	scenario: measure: throughput: of: "goodput"
	variations: {"fine-clock": _fineClock, "no-fast-recovery": _noFastRecovery}
	plots: [
		_panel & {title: _clock},
		_panel & {title: "10 ms clock", variation: "fine-clock"},
		_panel & {title: _fitTitle, variation: "fit"},
		...,
	]
	claims: {
		#mean: _
		_gain: {for x, ours in #mean.throughput.westwood {(x): ours / #mean.throughput.reno[x]}}
		for name, curve in _points {
			"\(name)-curve": measured: list.Avg([for p in curve {math.Abs(#mean.throughput[name]["\(p[0])"]/p[1] - 1)}])
		}
	}
}
