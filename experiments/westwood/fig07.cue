package westwood

import "list"

fig07: _shared & {
	#p:    _
	title: "\(#p.flows) flows in every mix of Westwood and Reno, on a good and a lossy link"
	note:  "The paper measured this on a Linux test bed. Here it is simulated with the small packets and unlimited windows of its simulations, which part the two curves far more than in the paper. \(_moreSeeds)"
	seeds: 10
	_instead: {
		for name in ["packet", "delayedAck", "pipes"] {(name): _carriedOver & {_from: _usual[name]}}
		packet: {
			assumed: "The test bed's is not given, so as in the simulations. Linux fills Ethernet's frames unless told otherwise."
			plausible: [400, 1000, 1460]
		}
		delayedAck: {
			assumed: "The test bed's is not given, so as in the simulations."
			noRange: "A Linux receiver delays its ACKs too."
		}
		pipes: {
			assumed: "The test bed's is not given, so as in the simulations. An emulator's own queue need not fit the path."
			plausible: {from: 0.5, to: 4.0, log: true}
		}
		profile: {
			value:   "ns-2.1b7"
			assumed: "As in the simulations. Linux already had much of what later releases of ns-2 adopted."
			plausible: ["ns-2.1b7", "ns-2.35"]
		}
		window: {
			value:   0
			assumed: "No limit (0), as in the simulations. Socket buffers of 16, 32 and 64 KiB hold 11, 22 and 44 full segments."
			plausible: [0, 11, 22, 44]
		}
		sender: {
			value:   "westwood"
			assumed: "The variant that stands for Westwood: the algorithm as printed."
			noRange: "The authors' ns-2 module cannot have run on Linux, and we do not have their kernel."
		}
		tick: {
			value:   "10ms"
			assumed: "The clock of Linux at the time."
			noRange: "The kernel fixed it on a PC."
		}
	}
	given: {
		flows: {value: 5, stated: "section 4.3"}
		rtt: {value: 100, unit: "ms", stated: "section 4.3"}
		capacity: {
			value:   2
			unit:    "Mb/s"
			assumed: "The test bed's is not given, so as in the simulation of the same section. An emulator on Ethernet could have up to 10 Mb/s."
			plausible: {from: 1.0, to: 10.0, log: true}
		}
		recovery: {
			value:   "reno"
			assumed: "The kernel's is not given, so as in the simulations. What is called Reno on Linux recovered as NewReno or with SACK."
			plausible: ["reno", "newreno", "sack"]
		}
		direction: {
			value:   "forward"
			assumed: "The emulator's is not given, so only data is lost. Section 5.1 loses ACKs too."
			plausible: ["forward", "both"]
		}
		duration: _sharedRun
		_accessLinks
	}
	sweep: {
		loss: {values: [0, 1], label: "Packet loss", unit: "%", stated: "section 4.3"}
		renos: {values: [0, 1, 2, 3, 4, 5], label: "Reno flows among them", stated: "section 4.3"}
	}
	scenario: _mix & {
		#p: _
		links: bottleneck: loss: {rate: #p.loss / 100, direction: #p.direction}
		if #p.recovery != "reno" {flows: [_]: recovery: #p.recovery}
	}
	variations: {
		"no-fast-recovery": _noFastRecovery & {set: "sweep.loss": [1]}
		"ethernet-packets": _ethernetPackets & {set: "sweep.loss": [1]}
		"small-windows": {
			why: "A fit, found by looking at results: Ethernet's segments, a window of 16 KiB, later TCP defaults and 4 Mb/s."
			set: {packet: 1460, window: 11, profile: "ns-2.35", minRto: "200ms", capacity: 4, "sweep.loss": [1]}
		}
		"all-reno": _allReno & {set: "sweep.loss": [1]}
	}
	_panel: {
		x:      "renos"
		xLabel: "Reno flows in the mix"
		y: ["westwood", "reno"]
		yLabel: "Throughput per flow"
	}
	plots: [
		for level, name in {"0": "Good link", "1": "1 % loss"} {
			_panel & {title: name, where: loss: [level], guides: [{label: "Fair share", y: #p.capacity / #p.flows}]}
		},
		_panel & {title: "1 % loss, a fit with small windows", variation: "small-windows"},
	]
	claims: {
		#mean: _
		let reno = #mean.reno["1"]
		let alone = reno["\(#p.flows)"]
		"lossy-gain": measured: #mean.westwood["1"]["0"] / alone
		"reno-not-starved": measured: list.Min([for n in list.Range(1, #p.flows, 1) {reno["\(n)"]}]) / alone
		"lossy-gain": control: variation:         "all-reno"
		"reno-not-starved": identical: variation: "all-reno"

		_testBed: {
			cause:     "The test bed's hosts and capacity are not given, and those of the simulations let Westwood take all that Reno leaves. Real hosts send larger packets, which speeds Reno up, and a small socket buffer holds Westwood back. A fit with 16 KiB and 4 Mb/s has both claims inside. At 2, 3 and 10 Mb/s both are inside or within 1 % of it. Twice the window at 10 Mb/s leaves the gain outside."
			evidence:  "run"
			variation: "small-windows"
		}
		"lossy-gain": deviates: _testBed & {pinned: 1.74}
		"reno-not-starved": deviates: _testBed & {pinned: 0.554}
	}
}
