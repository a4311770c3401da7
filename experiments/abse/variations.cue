package abse

_asPrinted: {
	why: "ABSE as printed: Eq. 2 uses ABSE's own estimate, and the sampling window slides at each ACK."
	set: abse: {reference: "estimate", sampling: "sliding"}
}

_impatient: {
	why: "NewReno restarts its timer on the first partial ACK only, as ns-2 has since 2003, so a timeout ends a long recovery."
	set: impatient: true
}

_uclaModule: {
	why: "BE is its authors' ns-2 module on NewReno, in which an ACK counts for at most two segments."
	set: beSender: "westwood-ucla-newreno"
}

// For a control: the flows named _flows become NewReno, whatever recovery the estimators are built on.
_plainNewReno: _replaced & {
	_flows:   _
	_variant: "newreno"
	set: "scenario.flows.\(_flows).recovery": null
}

// For a control: the flows named _flows become senders of _variant, with its own constants.
_replaced: {
	_flows:   string
	_variant: string
	set: {
		"scenario.flows.\(_flows).variant": _variant
		"scenario.flows.\(_flows).params":  null
	}
}
