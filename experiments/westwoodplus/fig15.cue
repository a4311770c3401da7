package westwoodplus

fig15: _sequences & _spread & {
	#p:    _
	title: "Sequence numbers of \(#p.flows) Westwood+ connections"
	sweep: variant: ["westwood+"]

	// The claims read the level "westwood+", so the control keeps it and changes the flows.
	variations: newreno: {
		why: _newRenoInstead.why
		set: scenario: flows: forward: {variant: "newreno", params: null, recovery: null}
	}
	claims: ["slowest" | "fastest"]: {control: variation: "newreno", identical: control}
}
