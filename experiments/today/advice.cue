package today

// What survived: one column for each question, with a conclusion that `check` holds to the declared path,
// and `sensitivity --verify` to most of the plausible ones.

_halving: ["reno", "cubic"]

loss: advice: {
	#mean: _
	lossy: {
		heading: "Goodput, 1 % loss"
		unit:    "Mb/s"
		order:   1
		labels: {reno: "Reno", cubic: "CUBIC", bbr: "BBR", westwood: "Westwood (2001)", "westwood+": "Westwood+", abse: "ABSE", tibet: "TIBET"}
		values: {for v in _variants {(v): #mean.goodput[v]["1"]}}
		prefer: "high"
		says:   "The gain under random loss survives: at 1 % loss the three all get more than Reno and CUBIC. BBR gets more still."
		best: ["bbr"]
		worst: _halving
	}
}

compression: advice: {
	#mean: _
	accurate: {
		heading: "Estimate, compressed ACKs"
		unit:    "× the goodput"
		order:   2

		// BBR is left out, since it estimates the bottleneck's rate and not the flow's.
		values: {for v in _riders if v != "bbr" {(v): #mean[v].reno / #mean.goodput.reno}}
		prefer: "near"
		target: 1
		says:   "ACK compression still makes the 2001 Westwood overestimate, while the estimates of the three stay near the goodput."
		best:   _family
		worst: ["westwood"]
	}
}

fairness: advice: {
	#mean: _
	even: {
		heading: "Long round trip"
		unit:    "× the short one's goodput"
		order:   3
		values: {for v in _variants {(v): #mean.far[v] / #mean.goodput[v]}}
		prefer: "near"
		target: 1
		says:   "The three are still fairer than Reno across round trips, but less fair than CUBIC."
		ranks: [{rows: ["cubic"], above: _family}]
		worst: ["reno"]
	}
}

friendliness: advice: {
	#mean: _
	friendly: {
		heading: "Left to Reno"
		unit:    "× its goodput among Reno flows"
		order:   4

		// Reno's own row is the control: it departs from 1 by chance alone.
		let usual = (#mean.rivals.reno + #mean.goodput.reno) / 2
		values: {for v in _variants {(v): #mean.rivals[v] / usual}}
		prefer: "high"
		says:   "Friendliness survives: the three leave more to Reno than CUBIC does, and BBR leaves the least."
		best: ["reno", for v in _family {v}]
		worst: ["bbr"]
	}
}

wireless: advice: {
	#mean: _
	deep: {
		heading: "Queueing, varying link"
		unit:    "ms"
		order:   5
		values: {for v in _variants {(v): #mean.delay[v]["drop-tail"]}}
		prefer: "low"
		says:   "On a varying link with a deep drop-tail buffer, Reno and the three keep a shorter queue than CUBIC."
		ranks: [{rows: ["reno", for v in _family {v}], above: ["cubic"]}]
	}
	managed: {
		heading: "Goodput, with FQ-CoDel"
		unit:    "Mb/s"
		order:   6
		values: {for v in _variants {(v): #mean.goodput[v]["FQ-CoDel"]}}
		prefer: "high"
		says:   "With FQ-CoDel there, the three get more than Reno and CUBIC, and BBR the most."
		best: ["bbr"]
		worst: _halving
	}
	short: {
		heading: "Queueing, with FQ-CoDel"
		unit:    "ms"
		order:   7
		values: {for v in _variants {(v): #mean.delay[v]["FQ-CoDel"]}}
		prefer: "low"
		says:   "Their packets then wait a few milliseconds longer than Reno's and CUBIC's, and those of BBR far longer."
		best:   _halving
		worst: ["bbr"]
	}
}
