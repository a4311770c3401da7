package abse

fig09: _twoWay & {
	title:    "BE under ACK compression by two-way traffic"
	_variant: "be"
	_remark:  "Without loss BE overshoots only in short spikes, so its mean from 20 to 40 s stays at the capacity. "
	given:    _withBe
	variations: {
		module: _uclaModule
		"short-path": {why: "A round trip of 50 ms; the paper gives none here.", set: rtt: 50}
		"limited-window": {why: "A receiver's window of 140 segments, less than pipe and buffer together, which avoids the stalled start.", set: window: 140}
	}
	claims: {
		#mean: _
		#p:    _
		overestimates: measured:      #mean.estimate["0"] / #p.rate
		"worse-when-lossy": measured: #mean.peak["0.5"] / #mean.peak["0"]

		overestimates: deviates: {
			pinned:    0.969
			cause:     "BE does overshoot, but in short spikes, typically to twice the capacity, which only offset the times when the flow is slowed. The mean hangs on how high they get, and that on unstated settings: the timer of RFC 2582's NewReno brings it inside, as does a round trip of 50 ms. Both are fits, found by looking. Avoiding the stalled start with a window limit is not enough."
			evidence:  "run"
			variation: "impatient"
		}
	}
}
