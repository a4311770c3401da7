// Package profiles holds the TCP and RED defaults of each profile: linux, classic and the releases of ns-2.
// Old settings approximate an old release; they do not recreate it.
package profiles

profiles: {
	"ns-2.35": #Release & {_date: "2011-11-04"}
	"ns-2.27": #Release & {_date: "2004-01-18"}
	"ns-2.26": #Release & {_date: "2003-02-26"}
	"ns-2.1b9": #Release & {_date: "2002-04-13"}
	"ns-2.1b8": #Release & {_date: "2001-06-06"}
	"ns-2.1b7": #Release & {_date: "2000-10-16"}

	// The ns-2 stack on a network of today: an exact clock, and headers on every segment.
	classic: (_changed & {#tcp: {
		tick:         "1us"
		headersOnAll: true
	}}).profile

	// The Linux stack, which ignores the switches that describe ns-2's.
	linux: (_changed & {#tcp: {
		linux:         true
		initialWindow: 10
		timestamps:    true
		delayedAck:    true
		ackDelay:      "40ms"
		tick:          "1us"
		initialRto:    "1s"
		maxRto:        "120s"
		vegasAlpha:    2
		vegasBeta:     4
	}}).profile
}

// ns-2.35 with other TCP settings. RED has no meanPacket here, and so counts in the packets that cross it.
_changed: {
	#tcp: _
	let latest = #Release & {_date: "2011-11-04"}
	profile: {
		tcp: {
			for name, value in #tcp {(name): value}
			for name, value in latest.tcp if #tcp[name] == _|_ {(name): value}
		}
		red: {for name, value in latest.red if name != "meanPacket" {(name): value}}
	}
}

// Each default is compared with the day on which ns-2 changed it.
#Release: {
	_date: string
	tcp: {
		segment:         1000
		window:          0
		timestamps:      false
		delayedAck:      false
		ackDelay:        "100ms"
		oneCutPerWindow: true
		fastRecovery:    true
		vegasAlpha:      1
		vegasBeta:       3
		vegasGamma:      1

		initialWindow: [if _date < "2001-05-26" {1}, 2][0]
		tick: [if _date < "2002-03-07" {"100ms"}, "10ms"][0]
		minRto: [if _date < "2001-05-14" {"0s"}, if _date < "2004-10-14" {"1s"}, "200ms"][0]
		initialRto: [if _date < "2006-01-21" {"6s"}, "3s"][0]
		maxRto: [if _date < "2007-03-28" {"100000s"}, "60s"][0]

		timerAfterSample:      _date > "2001-05-11"
		handshake:             _date > "2001-05-17"
		headers:               _date > "2001-11-28"
		limitedTransmit:       _date > "2001-11-28"
		rfc2988:               _date > "2002-03-07"
		impatient:             _date > "2003-05-05"
		partialDeflation:      _date > "2003-05-05"
		inflateInRecoveryOnly: _date > "2003-07-28"
		echoOldest:            _date > "2003-08-13"
		preciseHalving:        _date > "2006-01-24"
		firstWindowFix:        _date > "2006-06-13"
		ackFirstAtOnce:        _date > "2010-02-02"

		// The older Reno, taken to last until ns-2.26.
		repeatedHalving: _date < "2003-02-26"
	}
	red: {
		if _date < "2001-12-29" {min: 5, max: 15, weight: 0.002}
		maxProbability: 0.1
		meanPacket:     500
		gentle:         _date > "2001-04-23"
		bytes:          _date > "2004-10-11"
		forced:         _date < "2005-11-23"
	}
}
