package westwood

fig16: _curves & {
	title:   "Throughput against the capacity of a fading link"
	note:    _moreSeeds
	seeds:   10
	_x:      "capacity"
	_points: _plotted.fig16
	_panel: spread: "range"
	given: {
		for name, value in _section5Path if name != _x {(name): value}
		_fading
		_channelClock
		badLoss: {value: 5, unit: "%", stated: "section 5.2"}
	}
	sweep: {
		variant: _
		capacity: {values: [2, 4, 6, 8, 10], label: "Capacity", unit: "Mb/s", assumed: "Section 5.2 names 10 Mb/s. The other values are those of the plotted points, model-read."}
	}
	scenario: _burstErrors
	claims: {
		_gain: _
		gain: measured:         _gain["10"]
		"gain-grows": measured: _gain["10"] / _gain["2"]
		for name in ["gain", "gain-grows"] {(name): _againstReno}

		_oneRun: {
			cause:    "The plotted curve zigzags as a single run does, and the share of a run that the link spends fading varies widely."
			evidence: "chance"
		}
		"sack-curve": deviates: _oneRun & {pinned: 0.438}
		"reno-curve": deviates: _oneRun & {pinned: 0.296}
	}
}
