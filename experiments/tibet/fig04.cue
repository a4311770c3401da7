package tibet

import "list"

fig04: _mixes & {
	#p:    _
	title: "Westwood and Reno sharing \(#p.rate) Mb/s"
	note:  "The picture is the paper's. One claim deviates only because headers take 4 % of the link, so that nine Westwood flows stay just under the fair share. \(_moreSeeds)"
	seeds: 20
	given: _withWestwood & {
		variant: {value: "westwood2", stated: "section 2.2.3"}
	}
	variations: {
		module:       _uclaModule
		"no-headers": _noHeaders
		"all-reno": _replaced & {
			_flows:   "westwood2"
			_variant: "reno"
			why:      "Reno in Westwood's place, with five flows of each."
			set: renoFlows: [5]
		}
		"all-reno-mixes": _replaced & {_flows: "westwood2", _variant: "reno", why: "Reno in Westwood's place, in every mix."}
	}
	plots: [_mixPlot & {y: ["westwood2", "reno"]}]
	claims: _mixClaims & {
		#mean:  _
		#p:     _
		_share: _
		_mixed: _
		"westwood-above-share": {
			measured: list.Min([for n in _mixed {#mean.westwood2[n]}]) / _share
			deviates: {
				pinned:    0.988
				cause:     "The fair share is a tenth of the link's rate, but 4 % of the link carries headers, which goodput leaves out. Nine Westwood flows cannot take enough from one Reno flow to make that up."
				evidence:  "run"
				variation: "no-headers"
			}
		}
		"reno-starved": measured: #mean.reno["\(div(#p.flows, 2))"] / _share

		"westwood-above-share": control: variation: "all-reno"
		"reno-starved": control: variation:         "all-reno"
		for name in ["westwood-above-share", "reno-starved"] {(name): identical: variation: "all-reno-mixes"}
	}
}
