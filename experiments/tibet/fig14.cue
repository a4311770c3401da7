package tibet

import "strings"

fig14: {
	#p: _
	let p = #p
	title: "TIBET with a clock of \(strings.Replace(#p.tick, "ms", " ms", 1)), without and with RTTmin updating"
	note:  "With updating as printed, RTTmin shrinks for ever, so the estimate dips after each loss; the paper's follows the dashed line. The seeds were raised from 5 after a first look, with the same verdicts."
	seeds: 20
	given: _simulated & _withTibet & {
		access: _access
		rate: {value: 10, unit: "Mb/s", stated: "section 3.2"}
		rtt: {value: 50, unit: "ms", stated: "section 3.2"}
		tick: {value: "500ms", stated: "section 3.2"}
		udp: {value: {rate: "4Mbps", start: "40s", stop: "80s"}, stated: "section 3.2"}
		updating: {value: {nCong: 5, gamma: 0.5}, stated: "section 3.2"}
		rule: {
			value:   "always"
			assumed: "As printed: nothing stops the halving of RTTmin. The text also says that the steady state does not depend on it, which needs a stop."
			affects: ["with-update"]
			plausible: ["always", "until-below"]
		}
		duration: {
			value:   120
			unit:    "s"
			assumed: "The UDP flow takes the middle third. The run may end sooner or later after it."
			plausible: {from: 90, to: 150}
		}
		udpPacket: _udpPacket
		period: {
			value:   "whole-run"
			assumed: "The paper does not say over which period it averages the goodput: the whole run, or the time beside the UDP flow."
			plausible: ["whole-run", "beside-udp"]
		}
	}
	sweep: update: {values: ["without", "with"], label: "RTTmin updating"}
	scenario: _oneLink & {
		#p: _
		flows: tibet: _forward & {variant: "tibet", if #p.update == "with" {params: #p.updating & {rttUpdate: #p.rule}}}
		udp: cross: _forward & #p.udp & {packet: #p.udpPacket}
		measure: {
			trace: {of: "estimate", stat: "series"}
			goodput: of: "goodput"
			besideUdp: {of: "goodput", from: #p.udp.start, to: #p.udp.stop}
		}
	}
	variations: {
		"until-below": {
			why: "A second reading of the rule: a loss does not count if it finds the estimated pipe below the window, so RTTmin stops shrinking."
			set: rule: "until-below"
		}
		"beside-udp": {
			why: "A fit, found by looking: goodput is averaged while the UDP flow runs, and RTTmin stops shrinking."
			set: {period: "beside-udp", rule: "until-below"}
		}
		"first-80s": {why: "Goodput is averaged until the UDP flow stops.", set: duration: 80}
		"window-200": {why: "A receiver's window of 200 segments, to show how much that unstated limit matters.", set: window: 200}
		"one-filter": {why: "TIBET without its second filter.", set: "tibet.secondFilter": false}
	}
	plots: [
		for level, words in {without: "(a) Without updating", with: "(b) With updating"} {
			title: words
			y: ["trace"]
			names: trace: "TIBET"
			where: update: [level]
			typical: "goodput"
			guides: [{label: "Left by UDP", steps: true, points: (_leftByUdp & {#p: p}).out}]
		},
		{
			title: "With updating that stops"
			y: ["trace"]
			names: trace: "TIBET"
			where: update: ["with"]
			variation: "until-below"
			typical:   "goodput"
			guides: [{label: "Left by UDP", steps: true, points: (_leftByUdp & {#p: p}).out}]
		},
		{
			title: "Goodput"
			small: true
			x:     "update"
			y: ["goodput", "besideUdp"]
			names: {goodput: "Whole run", besideUdp: "Beside UDP"}
			reported: [{series: "goodput", tolerance: 0.1, points: [{at: "without", y: 1.2}, {at: "with", y: 5.8}]}]
		},
	]
	claims: {
		#mean: _
		let averaged = {"whole-run": #mean.goodput, "beside-udp": #mean.besideUdp}[#p.period]
		"without-update": {
			measured: averaged.without
			deviates: {
				pinned:    2.6
				cause:     "The paper shows one run and does not say over which period it averages, but its 5.8 Mb/s is the payload of the 6 Mb/s that UDP leaves. Averaged over that time, most single runs lie inside. Their mean lies on the upper bound (1.33 over 100 seeds). The period was found by looking, so this is a fit."
				evidence:  "chance"
				variation: "beside-udp"
			}
		}
		"with-update": {
			measured: averaged.with
			deviates: {
				pinned:    6.8
				cause:     "The reported value is the payload of the 6 Mb/s that UDP leaves, which points to a mean over that time. It also needs the halving of RTTmin to stop, as the paper's remark on the steady state implies and its pseudocode does not. Both were found by looking, so this is a fit."
				evidence:  "run"
				variation: "beside-udp"
			}
		}

		"with-update": control: swap: with: "without"
	}
}
