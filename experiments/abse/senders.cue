package abse

// The constants of each variant are the parameter of the same name.
_be: {
	value: {tau: "1s", ackCap: 0}
	assumed: "The 2001 filter, with the time constant of the authors' ns-2 module; their 2001 paper has 0.5 s. No cap (0) on what an ACK counts for, as section 4.1 speaks of very large samples."
	plausible: [for t in ["1s", "0.5s"] {tau: t, ackCap: 0}]
}
_re: {
	value: tau: "1s"
	assumed: "A window of one smoothed round trip, read at each ACK, through BE's filter with either of its time constants."
	plausible: [{tau: "1s"}, {tau: "0.5s"}]
}
_abse: {
	value: {reference: "throughput", sampling: "disjoint"}
	calibrated: "As printed, ABSE overestimates. The scored set-up therefore departs from Eq. 2: it takes the separate throughput estimate of the authors' later paper, and samples that do not overlap. The study keeps to Eq. 2, and draws only whether samples overlap."
	plausible: [for s in ["disjoint", "sliding"] {reference: "estimate", sampling: s}]
}

_beSender: {
	value:   "be"
	assumed: "BE as printed in 2001. The authors may have run their ns-2 module, which differs."
	plausible: ["be", "westwood-ucla-newreno"]
}

_recovery: {
	value:   "newreno"
	assumed: "The estimators are built on NewReno, the baseline. For the protocol the paper refers to that of 2001, which is built on Reno."
	plausible: ["newreno", "reno"]
}

// The givens of a result with BE flows. _claims may name the claims that depend on them.
_withBe: {
	_claims?: [...string]
	for name, g in {be: _be, beSender: _beSender} {
		(name): g & {if _claims != _|_ {affects: _claims}}
	}
}

// Makes each flow the sender that the givens describe. A flow names it as `_kind`, or as its variant.
_withSenders: {
	#p: _
	flows: [string]: {
		_kind?:  string
		variant: string
		if _kind != _|_ {variant: [if _kind == "be" && #p.beSender != _|_ {#p.beSender}, _kind][0]}
		if variant =~ "^westwood-ucla" && #p.be != _|_ {params: tau: #p.be.tau}
		if #p[variant] != _|_ {params: #p[variant]}
		if variant =~ "^(be|re|crb|abse)$" {recovery: *#p.recovery | string}
		if variant == "abse" && #p.fixedTau != _|_ {params: fixedTau: *#p.fixedTau | number}
	}
}
