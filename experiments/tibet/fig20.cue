package tibet

import "list"

fig20: {
	title: "Goodput on the test bed, simulated"
	note:  "The paper measured this on a test bed, with Linux 2.2.20 and NIST Net. Here it is simulated. TIBET falls behind NewReno only at 10 % loss, where both get too little to see, and that makes a claim deviate."
	given: _everywhere & _lossSweep & {
		access: _access
		rate: {value: 10, unit: "Mb/s", stated: "section 4.6"}
		rtt: {value: 100, unit: "ms", stated: "section 4.6"}
		profile: {
			value:   "ns-2.35"
			assumed: "Its 200 ms least timeout and 10 ms clock are the nearest to Linux."
			noRange: "Our stand-in for Linux 2.2.20, which the paper names. Where they may differ is listed apart."
		}
		recovery: {
			value:   "newreno"
			assumed: "All three variants were built into one kernel, whose TCP is NewReno. That kernel also uses SACK unless it is turned off."
			plausible: ["newreno", "sack"]
		}
		lossDirection: _dataOnly
		preciseHalving: {
			value:   "profile"
			assumed: "As in ns-2.35, a halved window keeps its fraction. Linux counts whole segments."
			affects: ["tibet-over-newreno"]
			plausible: ["profile", false]
		}
		timestamps: {
			value:   false
			assumed: "Off, as in the simulations. Linux uses them unless they are turned off."
			plausible: [false, true]
		}
		westwood2: _westwood2 & {affects: ["westwood-highest"]}
		tibet:        _tibet
		secondFilter: _secondFilter
	}
	sweep: {
		loss: _errorRates & {assumed: "The range of Fig. 16b, with which the paper compares it."}
		variant: ["westwood2", "tibet", "newreno"]
	}
	scenario: _lossyLink & {
		#p: _
		links: bottleneck: loss: rate: #p.loss / 100
		flows: ftp: recovery: #p.recovery
	}
	variations: "whole-segments": {
		why: "NewReno rounds its halved window down to whole segments, as Linux does."
		set: preciseHalving: false
	}
	plots: [{x: "loss", y: ["goodput"], logX: true}]
	claims: {
		#mean: _
		"tibet-over-newreno": {
			measured: list.Min([for g in #mean.goodput {g.tibet / g.newreno}])
			deviates: {
				pinned:    0.954
				cause:     "TIBET falls behind only at 10 % loss, where windows are a few segments. There the simulated NewReno keeps the fraction of a halved window, while TIBET rounds down. If NewReno rounds down too, as Linux does, the value is inside."
				evidence:  "run"
				variation: "whole-segments"
			}
		}
		"westwood-highest": measured: list.Min([for g in #mean.goodput {g.westwood2 / g.tibet}])

		"tibet-over-newreno": control: swap: tibet: "newreno"
		"westwood-highest": {weak: _noGainNeeded, control: swap: westwood2: "tibet"}
	}
}
