package westwood

"sec4.3": _shared & {
	#p:    _
	title: "\(#p.flows) flows: all Westwood, half and half, all Reno"
	note:  "\(_moreSeeds)"
	seeds: 20
	given: {
		flows: {value: 20, stated: "section 4.3"}
		rtt: {value: 100, unit: "ms", stated: "section 4.3"}
		capacity: {value: 2, unit: "Mb/s", stated: "section 4.3"}
		duration: _sharedRun
		_accessLinks
	}
	sweep: renos: {values: [0, 10, 20], label: "Reno flows among them", stated: "section 4.3"}
	scenario: _mix
	variations: {
		"fine-clock":       _fineClock
		"no-fast-recovery": _noFastRecovery
		"ucla-module": _module & {set: "sweep.renos": [10]}
		"all-reno": _allReno & {set: "sweep.renos": [10]}
	}
	_clock: _
	_panel: {
		x:      "renos"
		xLabel: "Reno flows in the mix"
		y: ["westwood", "reno"]
		yLabel: "Throughput per flow"
		guides: [{label: "Fair share", y: #p.capacity / #p.flows}]
		reported: [
			{series: "westwood", tolerance: 0.05, points: [{x: 0, y: 0.0994}, {x: 10, y: 0.1078}]},
			{series: "reno", tolerance: 0.05, points: [{x: 10, y: 0.0913}, {x: 20, y: 0.0992}]},
		]
	}
	plots: [
		_panel & {title: _clock},
		_panel & {title: "10 ms clock", variation: "fine-clock"},
		_panel & {title: _fitTitle, variation: "fit"},
		_panel & {title: "The authors' module, half and half", variation: "ucla-module", spread: "range"},
	]
	claims: {
		#mean: _
		let half = "\(div(#p.flows, 2))"
		"all-westwood": measured:   #mean.westwood["0"]
		"all-reno": measured:       #mean.reno["\(#p.flows)"]
		"mixed-westwood": measured: #mean.westwood[half]
		"mixed-reno": measured:     #mean.reno[half]

		_takesMore: {
			cause:     "Westwood with fast recovery takes more from Reno than the paper says. The authors' ns-2 module, which has none, still does so on average, but the paper gives one run, and the shares vary from run to run."
			evidence:  "chance"
			variation: "ucla-module"
		}
		for name in ["mixed-westwood", "mixed-reno"] {(name): {control: variation: "all-reno", identical: control}}
		"mixed-westwood": deviates: _takesMore & {pinned: 0.129}
		"mixed-reno": deviates: _takesMore & {pinned: 0.0662}
	}
}
