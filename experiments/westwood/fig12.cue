// Figs. 12 and 13 show the same run under Westwood and under Reno.
package westwood

import "math"

_windows: _shared & {
	#p:       _
	_variant: string
	given: {
		for name, value in _section5Path if name != "capacity" {(name): value}
		capacity: {
			value:   2
			unit:    "Mb/s"
			assumed: "Not given again, so as in Fig. 8. It could be any of Fig. 11, which the text describes just before."
			plausible: {from: 0.5, to: 8.0, log: true}
		}
		_sourceBuffer
		loss: {
			value:   0.5
			unit:    "%"
			assumed: "Not given; the rate of Fig. 11, which the text describes just before. It could be any in the middle of Fig. 9."
			plausible: {from: 0.1, to: 2.0, log: true}
		}
		duration: {
			value:   "100s"
			assumed: "Many losses, yet few enough to tell apart in a plot. The paper's other time axes reach 200 s."
			plausible: {from: "50s", to: "200s", log: true}
		}
	}
	scenario: _independentErrors & {
		measure: {
			cwnd: {of: "cwnd", stat: "series"}
			ssthresh: {of: "ssthresh", stat: "series"}
			meanCwnd: of:     "cwnd"
			meanSsthresh: of: "ssthresh"
		}
	}
	plots: [{
		y: ["cwnd", "ssthresh"]
		where: variant: [_variant]
		yLabel:  "Window"
		typical: "meanCwnd"
		names: meanCwnd: "mean cwnd"

		// One scale for both figures, which the overshoot of the first slow start does not set.
		let pipe = #p.capacity * 2 * (#p.wiredDelay + #p.radioDelay) * 125 / #p.packet
		yMax: 10 * math.Ceil(1.4*pipe/10)
	}, ...]
}

fig12: _windows & {
	title:    "Westwood's cwnd and ssthresh on a lossy link"
	_variant: "westwood"
	sweep: variant: ["westwood", "reno"]
	variations: {"fine-clock": _fineClock, "ucla-module": _module}
	plots: [_, {
		title:  "Time averages, beside Reno's of Fig. 13"
		small:  true
		x:      "variant"
		xLabel: "Variant"
		y: ["meanCwnd", "meanSsthresh"]
		yLabel: "Window"
		names: {meanCwnd: "cwnd", meanSsthresh: "ssthresh"}
	}]
	claims: {
		#mean: _
		"higher-cwnd": measured:     #mean.meanCwnd.westwood / #mean.meanCwnd.reno
		"higher-ssthresh": measured: #mean.meanSsthresh.westwood / #mean.meanSsthresh.reno
		for name in ["higher-cwnd", "higher-ssthresh"] {(name): _againstReno}
	}
}
