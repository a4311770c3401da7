package westwood

// The paper draws this figure by hand, to argue that two flows converge. Here the same two flows are simulated.
fig02: _shared & {
	#p:    _
	title: "Two Westwood windows converge to an equal share"
	note:  "The paper sketches this figure, and says that simulations bear it out. It gives no numbers, so this is not scored. Its windows draw level cycle by cycle. Here B's first slow start overflows the buffer, which levels them much sooner, and afterwards a loss often strikes one flow only."
	given: {
		capacity: {
			value:   2
			unit:    "Mb/s"
			assumed: "Section 3.3 asks only for a buffer as large as the pipe. The link is that of section 4.3."
			noRange: "No claim depends on it."
		}
		rtt: {
			value:   200
			unit:    "ms"
			assumed: "The longer round trip of section 4.2, which a 100 ms clock can measure."
			noRange: "No claim depends on it."
		}
		join: {
			value:   "100s"
			assumed: "Connection B starts once the window of A cycles steadily."
			noRange: "No claim depends on it."
		}
		duration: {
			value:   "600s"
			assumed: "Long enough for many cycles of both windows."
			noRange: "No claim depends on it."
		}
		_accessLinks
	}
	scenario: _dumbbell & {
		#p: _
		_pipe: rtt: #p.rtt
		links: bottleneck: delay: "\(#p.rtt/2)ms"
		flows: {
			[_]: variant: #p.sender
			a: {}
			b: start: #p.join
		}
		for flow in ["a", "b"] {
			measure: (flow): {of: "cwnd", flows: flow, stat: "series", when: "time", every: "1s", from: #p.join, thin: false}
		}
		measure: fairness: {of: "goodput", across: "jain", from: #p.join}
	}
	let pipe = #p.capacity * #p.rtt * 125 / #p.packet
	let full = pipe * (1 + #p.pipes)
	_panel: {typical: "fairness", names: fairness: "Jain's index", yMin: 0, yMax: 1.05 * full}
	plots: [_panel & {
		style: "scatter"
		x:     "b"
		y: ["a"]
		xLabel: "Window of connection B"
		yLabel: "Window of connection A"
		xMin:   0
		xMax:   1.05 * full
		names: a: "Both windows"
		guides: [
			{label: "Equal share", points: [[0, 0], [full, full]]},
			{label: "Zero backlog", points: [[0, pipe], [pipe, 0]]},
			{label: "Bottleneck overflow", points: [[0, full], [full, 0]]},
		]
	}, _panel & {
		title: "The same run over time"
		small: true
		y: ["a", "b"]
		names: {a: "A", b: "B"}
	}]
}
