package westwood

import "list"

fig05: _shortAndLong & {
	#p:     _
	title:  "A \(#p.shortRtt) ms and a \(#p.longRtt) ms flow through a RED queue"
	_queue: "RED"
	given: red: {
		value: {min: 5, max: 15, weight: 0.002, maxProbability: 0.1, gentle: false}
		assumed: "The defaults of ns-2 at the time. It turned gentle in April 2001, a top probability of 0.02 was also in use, and a small buffer invites lower thresholds."
		plausible: [
			{min: 5, max: 15, weight: 0.002, maxProbability: 0.1, gentle: false},
			{min: 5, max: 15, weight: 0.002, maxProbability: 0.1, gentle: true},
			{min: 5, max: 15, weight: 0.002, maxProbability: 0.02, gentle: false},
			{min: 2, max: 6, weight: 0.002, maxProbability: 0.1, gentle: false},
		]
	}
	sweep: queue: ["drop-tail", "RED"]
	claims: {
		_evenness: _
		_help: {for variant, red in _evenness.RED {(variant): red / _evenness["drop-tail"][variant]}}
		"red-helps": measured: list.Min([_help.westwood, _help.reno])
		"red-helps-westwood-more": _againstReno & _renoOnBothSides
		"red-helps-westwood-more": measured: _help.westwood / _help.reno

		_shortFlowFavoured: {
			cause:     "A 100 ms clock cannot measure the 50 ms round trip, so the short Westwood flow overestimates its pipe and keeps too large a window after each loss. With a 10 ms clock the claim holds."
			evidence:  "run"
			variation: "fine-clock"
		}
		fairer: deviates: _shortFlowFavoured & {pinned: 0.947}
		"red-helps": deviates: _shortFlowFavoured & {pinned: 0.829}
		"red-helps-westwood-more": deviates: _shortFlowFavoured & {pinned: 0.747}
	}
}
