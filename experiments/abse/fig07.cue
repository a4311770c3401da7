package abse

import (
	"list"
	"math"

	"github.com/westbench/westbench/experiments/amount"
)

// When each plateau begins (s), and what UDP then leaves (Mb/s).
_onOff: {
	#p: _
	_plateaus: (amount.#Plateaus & {capacity: #p.rate, rate: #p.udpRate, periods: #p.udpPeriods}).out
}

fig07: _onOff & {
	#p:        _
	_plateaus: _
	title:     "ABSE's adaptive filter beside on/off UDP traffic"
	note:      *"The estimate follows the steps, as in the paper. The claim deviates only on the first plateau, where the flow is still repairing the losses of its first slow start." | string
	given: _settings & {
		rate: {value: 5, unit: "Mb/s", stated: "section 3.2"}
		rtt: {value: 70, unit: "ms", stated: "section 3.2"}
		pipes: _pipeBuffer & {stated: "section 3.2"}
		abse: {value: sampling: "ack", stated: "section 3.2"}
		udpPacket: _udpPacket
		udpRate: {
			value:   "1Mbps"
			assumed: "Two constant-rate sources, as in Fig. 3 of the 2001 Westwood paper. From a tenth to two fifths of the link each makes clear steps and leaves room for TCP."
			plausible: {from: "500kbps", to: "2000kbps"}
		}
		udpPeriods: {
			value: {first: [{from: "25s", to: "200s"}], second: [{from: "50s", to: "75s"}, {from: "125s", to: "175s"}]}
			assumed: "The schedule of that figure. Steps every 50 s or every 20 s fit the text as well."
			plausible: [value, {first: [{from: "50s", to: "200s"}], second: [{from: "100s", to: "150s"}]}, {first: [{from: "20s", to: "60s"}, {from: "100s", to: "160s"}], second: [{from: "40s", to: "80s"}, {from: "120s", to: "140s"}, {from: "180s", to: "200s"}]}]
		}
		duration: {
			value:   250
			unit:    "s"
			assumed: "Ends with a plateau free of UDP, which may be shorter or longer."
			plausible: {from: 220, to: 280}
		}
	}
	scenario: _oneLink & _onOff & {
		#p:        _
		_plateaus: _
		flows: tcp: _forward & {variant: "abse"}
		for name, periods in #p.udpPeriods {
			udp: (name): _forward & {rate: #p.udpRate, packet: #p.udpPacket, during: periods}
		}
		measure: trace: {of: "estimate", stat: "series"}
		for i, plateau in _plateaus {
			measure: "plateau\(i)": {of: "estimate", from: "\(plateau[0]+5)s", if i+1 < len(_plateaus) {to: "\(_plateaus[i+1][0])s"}}
		}
	}
	variations: impatient: _impatient
	plots: [{y: "trace", names: trace: "ABSE", guides: [{label: "Left by UDP", steps: true, points: list.Concat([_plateaus, [[#p.duration, _plateaus[len(_plateaus)-1][1]]]])}]}]
	claims: {
		#mean: _
		tracking: measured: list.Max([for i, plateau in _plateaus {math.Abs(#mean["plateau\(i)"]/plateau[1] - 1)}])

		tracking: deviates: {
			pinned:    0.153
			cause:     "Only the first plateau misses. The first slow start loses a whole window, which the NewReno of 2002 repairs at one segment per round trip, so the flow is still nearly idle after 5 s. The other timer of RFC 2582 ends that sooner; it is a fit."
			evidence:  "run"
			variation: "impatient"
		}
	}
}
