package comparison

import "list"

// Which estimator to use: one column for each question. `check` holds each conclusion to the declared path,
// and `sensitivity --verify` to most of the plausible ones.

// These filter the rates of single ACKs.
_perAck: ["westwood", "westwood1", "be", "mean-filter", "first-order", "time-varying"]

// These divide data by time over many ACKs. ABSE and CRB move between the two kinds.
_averaging: ["westwood+", "re", "tibet", "csfq", "interval-filter"]

// The rows that all conditions have. Packet pair measures only once, and Snoop is no estimator.
_senders: list.Concat([_filters, _baselines])

_labels: {
	westwood:          "Westwood (2001)"
	westwood1:         "Westwood with a fixed filter"
	be:                "Bandwidth estimation (BE), a slower Westwood"
	"mean-filter":     "Mean of single ACKs' rates"
	"first-order":     "First-order filter of single ACKs' rates"
	"time-varying":    "Time-varying filter of single ACKs' rates"
	"westwood+":       "Westwood+"
	re:                "Rate estimation (RE)"
	tibet:             "TIBET"
	csfq:              "Core-stateless fair queueing's filter (CSFQ)"
	"interval-filter": "Filter of the gaps between ACKs"
	abse:              "Adaptive bandwidth share estimation (ABSE)"
	crb:               "Combined rate and bandwidth estimation (CRB)"
	reno:              "Reno"
	cubic:             "CUBIC"
	bbr:               "BBR"
}

loss: advice: {
	#mean: _
	lossy: {
		heading: "Goodput, random loss"
		unit:    "Mb/s"
		order:   1
		labels:  _labels
		values: {for v in _senders {(v): #mean.goodput[v]}}
		prefer: "high"
		says:   "Under random loss every estimator gets more than Reno and CUBIC. BBR, CRB and the estimators that filter the rates of single ACKs, as Westwood does, get the most."
		best: list.Concat([_perAck, ["crb", "bbr"]])
		worst: ["reno", "cubic"]
	}
}

compression: advice: {
	#mean: _
	twoWay: {
		heading: "Goodput, two-way traffic"
		unit:    "Mb/s"
		order:   2
		values: {for v in _senders {(v): #mean.goodput[v]}}
		prefer: "high"
		says:   "With traffic in the other direction, BBR and the single-ACK filters get the most, and CUBIC comes next."
		best: list.Concat([_perAck, ["bbr"]])
		ranks: [{rows: ["cubic"], above: list.Concat([_averaging, ["abse", "crb", "reno"]])}]
	}
}

competition: advice: {
	#mean: _
	friendly: {
		heading: "Left to Reno"
		unit:    "× its goodput among Reno flows"
		order:   3

		// Reno's own row is the control: it departs from 1 by chance alone.
		let usual = (#mean.rivals.reno + #mean.goodput.reno) / 2
		values: {for v in _senders {(v): #mean.rivals[v] / usual}}
		prefer: "high"
		says:   "But BBR and the single-ACK filters starve Reno flows that share their link. The other estimators leave Reno more than CUBIC does. So for a sender that shares a lossy link, choose CRB."
		worst: list.Concat([_perAck, ["bbr"]])
		ranks: [{rows: list.Concat([_averaging, ["abse", "crb"]]), above: ["cubic"]}]
	}
	accurate: {
		heading: "Estimate, shared link"
		unit:    "× the goodput"
		order:   4
		values: {for v in _filters {(v): #mean.estimate[v] / #mean.achieved[v]}}
		prefer: "near"
		target: 1
		says:   "To measure the rate that a flow gets on a shared link, use Westwood+, TIBET, ABSE, RE, CSFQ or the filter of the gaps. The single-ACK filters are furthest off."
		best: list.Concat([_averaging, ["abse"]])
		worst: _perAck
	}
}

step: advice: {
	#mean: _
	#p:    _
	quick: {
		heading: "Time to settle after a drop"
		unit:    "s"
		order:   5
		values: {for v in _filters {(v): #mean.settledDown[v]}}
		never:  (_times & {p: #p}).length
		prefer: "low"
		says:   "The filter of the gaps is the quickest to follow a drop in bandwidth."
		best: ["interval-filter"]
	}
}
