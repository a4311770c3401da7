package westwoodplus

table5: _upload & {
	#p:    _
	title: "Uploads of \(#p.megabytes) MB over three simulated paths"
	note:  _gainNote
	given: megabytes: {value: 32, unit: "MB", stated: "Tables 2 to 4"}
	sweep: {
		variant: ["newreno", "westwood+"]
		server: {values: [for name, _ in _paths {name}], label: "Server", stated: "section 4"}
	}
	scenario: measure: {
		goodput: of:       "transferRate"
		retransmitted: of: "retransmitRatio"
	}
	plots: [
		_gainPanel & {x: "server", _servers: {for name, _ in _paths {(name): name}}},
		{title: "Goodput", x: "server", y: ["goodput"], yLabel: "Goodput"},
		{title: "Retransmissions", small: true, x: "server", y: ["retransmitted"]},
	]
}
