package tibet

"sec3.2-surge": {
	#p:    _
	title: "TIBET on either stream when \(#p.flows) Reno flows start at once"
	note:  "The paper says that the two streams behave alike here too, as in Fig. 11b. It gives no numbers, so this is not scored."
	seeds: 10
	given: _settings & _withTibet & {
		rate: {value: 10, unit: "Mb/s", stated: "section 3.2"}
		flows: {value: 20, stated: "section 3.2"}
		surge: {value: 200, unit: "s", stated: "section 3.2"}
		duration: {value: 210, unit: "s", stated: "section 3.2"}
		rtt: _usualRtt
	}
	sweep: stream: {values: ["sent", "ack"], label: "Stream", stated: "section 3.2"}
	scenario: _oneLink & {
		#p: _
		flows: {
			tibet: _forward & {variant: "tibet", params: stream: #p.stream}
			reno: _forward & {variant: "reno", count: #p.flows, start: "\(#p.surge)s"}
		}
		measure: {
			[string]: {flows: "tibet", from: "\(#p.surge-10)s"}
			trace: {of: "estimate", stat: "series"}
			segments: of: "sent"
		}
	}
	_streams: {sent: "From the segments sent", ack: "From the ACKs"}
	let share = #p.rate / (#p.flows + 1)
	plots: [
		{
			title: "TIBET's estimate"
			y: ["trace"]
			names: {_streams, segments: "segments sent"}
			typical: "segments"
			guides: [{label: "Fair share", steps: true, points: [[#p.surge - 10, #p.rate], [#p.surge, share], [#p.duration, share]]}]
		},
		{title: "Segments that it sent in that time", small: true, x: "stream", y: ["segments"], names: _streams},
	]
}
