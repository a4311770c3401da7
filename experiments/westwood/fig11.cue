package westwood

fig11: _curves & {
	title:   "Throughput against the capacity of the radio link"
	_x:      "capacity"
	_points: _plotted.fig11
	given: {
		for name, value in _groundRadio if name != _x {(name): value}
		loss: {value: 0.5, unit: "%", stated: "section 5.1"}
	}
	sweep: {
		variant: _
		capacity: {values: [0.5, 1, 2, 3, 5, 8], label: "Capacity", unit: "Mb/s", assumed: "Section 5.1 names 8 Mb/s. The other values are those of the plotted points, model-read."}
	}
	scenario: _independentErrors
	variations: "ucla-module": _module
	_panel: _
	plots: [_, _, _, _panel & {title: "The authors' module", variation: "ucla-module"}]
	claims: {
		_gain: _
		gain: measured:         _gain["8"]
		"gain-grows": measured: _gain["8"] / _gain["2"]
		for name in ["gain", "gain-grows"] {(name): _againstReno}

		gain: deviates: _fasterThanTheModule & {pinned: 7.86}
		"westwood-curve": deviates: _fasterThanTheModule & {pinned: 0.451}
	}
}
