package tibet

import (
	"list"
	"math"

	"github.com/westbench/westbench/experiments/amount"
)

// When each plateau of Fig. 11a begins (s), and what UDP then leaves (Mb/s).
_onOff: {
	#p: _
	_plateaus: (amount.#Plateaus & {capacity: #p.rate, rate: #p.udpRate, periods: #p.udpPeriods}).out
}

fig11: {
	title: "TIBET's estimate beside UDP traffic"
	note:  *"The estimate follows the steps, as in the paper. The claim on tracking deviates only on the first plateau, where the flow is still recovering from its first slow start." | string
	given: _settings & _withTibet & {
		rate: {value: 10, unit: "Mb/s", stated: "section 3.2"}
		udpPacket: _udpPacket
	}
	parts: steps: {
		given: {
			rtt: {value: 100, unit: "ms", stated: "section 3.2"}
			udpRate: {
				value:   "2Mbps"
				assumed: "Each of the two sources takes a fifth of the link, as in Fig. 3 of the 2001 Westwood paper. From a tenth to two fifths makes clear steps and leaves room for TCP."
				affects: ["tracking"]
				plausible: {from: "1Mbps", to: "4Mbps"}
			}
			udpPeriods: {
				value: {first: [{from: "25s", to: "200s"}], second: [{from: "50s", to: "75s"}, {from: "125s", to: "175s"}]}
				assumed: "The schedule of that figure. Steps every 50 s or every 20 s fit the text as well."
				affects: ["tracking"]
				plausible: [value, {first: [{from: "50s", to: "200s"}], second: [{from: "100s", to: "150s"}]}, {first: [{from: "20s", to: "60s"}, {from: "100s", to: "160s"}], second: [{from: "40s", to: "80s"}, {from: "120s", to: "140s"}, {from: "180s", to: "200s"}]}]
			}
			duration: {
				value:   250
				unit:    "s"
				assumed: "Ends with a plateau free of UDP, which may be shorter or longer."
				affects: ["tracking"]
				plausible: {from: 220, to: 280}
			}
		}
		scenario: _oneLink & _onOff & {
			#p:        _
			_plateaus: _
			flows: tibet: _forward & {variant: "tibet"}
			for name, periods in #p.udpPeriods {
				udp: (name): _forward & {rate: #p.udpRate, packet: #p.udpPacket, during: periods}
			}
			measure: trace: {of: "estimate", stat: "series"}
			for i, plateau in _plateaus {
				measure: "plateau\(i)": {of: "estimate", from: "\(plateau[0]+5)s", if i+1 < len(_plateaus) {to: "\(_plateaus[i+1][0])s"}}
			}
		}
	}
	parts: surge: {
		given: {
			rtt: _usualRtt
			surge: {value: {rate: "9.5Mbps", start: "200s"}, stated: "section 3.2"}
			duration: {value: 210, unit: "s", stated: "section 3.2"}
		}
		sweep: stream: {values: ["sent", "ack"], label: "Stream", stated: "section 3.2"}
		scenario: _oneLink & {
			#p: _
			flows: tibet: _forward & {variant: "tibet", params: stream: #p.stream}
			udp: surge: _forward & #p.surge & {packet: #p.udpPacket}
			let before = "\((amount.#Seconds & {of: #p.surge.start}).out-10)s"
			measure: {
				surgeTrace: {of: "estimate", from: before, stat: "series"}
				segments: {of: "sent", from: before}
			}
		}
	}
	variations: {
		"limited-window": {
			why: "A receiver's window of 200 segments, less than pipe and buffer together, limits the first slow start."
			set: window: 200
			parts: ["steps"]
		}
		"large-segments": {
			why: "Segments of 1500 bytes in place of the stated 1000."
			set: segment: 1500
			parts: ["surge"]
		}
	}
	plots: [
		_onOff & {
			#p:        _
			_plateaus: _
			title:     "(a) Two on/off sources"
			y: ["trace"]
			names: trace: "TIBET"

			// The parts differ in length, so the last plateau is drawn for 50 s.
			let last = _plateaus[len(_plateaus)-1]
			guides: [{label: "Left by UDP", steps: true, points: list.Concat([_plateaus, [[last[0] + 50, last[1]]]])}]
		},
		{
			#p: _
			let start = (amount.#Seconds & {of: #p.surge.start}).out
			let left = #p.rate - (amount.#Megabits & {of: #p.surge.rate}).out
			title: "(b) A surge of UDP"
			y: ["surgeTrace"]
			names: {sent: "From the segments sent", ack: "From the ACKs"}
			guides: [{label: "Left by UDP", steps: true, points: [[start - 10, #p.rate], [start, left], [start + 10, left]]}]
		},
	]
	claims: _onOff & {
		#mean:     _
		_plateaus: _
		tracking: {
			measured: list.Max([for i, plateau in _plateaus {math.Abs(#mean["plateau\(i)"]/plateau[1] - 1)}])
			deviates: {
				pinned:    0.243
				cause:     "The gap is on the first plateau. With no limit on the window the first slow start overshoots and ends in a timeout while the estimate is still low, and the window then needs many seconds to fill the link. The limit that avoids this was found by looking, so it is a fit."
				evidence:  "run"
				variation: "limited-window"
			}
		}
		segments: {
			measured: #mean.segments.sent
			deviates: {
				pinned:    13000
				cause:     "Ten seconds at 10 Mb/s and ten at 0.5 Mb/s hold 13,125 packets of 1000 bytes, or 8,750 of 1500. The reported count fits a full link only with the larger size, though the paper states 1000 bytes for all its results."
				evidence:  "run"
				variation: "large-segments"
			}
		}
		"streams-agree": measured: #mean.segments.ack / #mean.segments.sent
		"streams-agree": identical: swap: ack: "sent"
	}
}
