package westwood

fig10: _curves & {
	title:   "Throughput against the propagation time of the wired link"
	note:    "On short paths Westwood falls far below Reno, unlike in the paper, because a 100 ms clock cannot measure their round trip. The claims on its gain look only at 0, 100 and 250 ms."
	_x:      "wiredDelay"
	_points: _plotted.fig10
	given: {
		for name, value in _groundRadio if name != _x {(name): value}
		loss: {
			value:   0.5
			unit:    "%"
			assumed: "Not given; the text on Fig. 11 says that it is still 0.5 %. The plotted point at 50 ms is close to that of Fig. 9 at 0.5 %."
			plausible: {from: 0.4, to: 0.6}
		}
	}
	sweep: {
		variant: _
		wiredDelay: {values: [0, 5, 10, 25, 50, 100, 250], label: "One-way propagation time", unit: "ms", assumed: "Section 5.1 gives the range. The values are 0 and those of the plotted points, model-read."}
	}
	scenario: _independentErrors
	variations: {
		"fine-clock-no-fast-recovery": _fit
		"short-paths": {
			why: "Every whole millisecond of the range in which the paper finds all variants equal."
			set: "sweep.wiredDelay": [0, 1, 2, 3, 4, 5]
		}
	}
	_panel: logX: true
	plots: [_, _, _,
		{title: "The shortest paths", x: _x, y: ["throughput"], yLabel: "Throughput", variation: "short-paths"},
	]
	claims: {
		_gain: _
		gain: measured:              _gain["100"]
		"equal-when-near": measured: _gain["0"]
		"gain-falls": measured:      _gain["100"] / _gain["250"]

		for name in ["gain", "gain-falls"] {(name): _againstReno}
		"equal-when-near": _renoOnBothSides
		"equal-when-near": weak: "It holds at 0 ms by an accident of the least buffer: one packet less gives 2.4 and one more 0.49, and from 1 to 4 ms the ratio is 0.28 to 0.73."

		"westwood-curve": deviates: {
			pinned:    0.601
			cause:     "On short paths a 100 ms clock makes Westwood overestimate its pipe, and on long ones fast recovery makes it faster than the paper's. Neither change is enough alone. Both together, a fit, bring the curve inside, as they do those of Figs. 9 and 11."
			evidence:  "run"
			variation: "fine-clock-no-fast-recovery"
		}
	}
}
