package mine

fig1: _radio & {
	title: "Goodput under random loss"
	given: delay: {value: "45ms", stated: "section 1"}
	sweep: {
		variant: ["reno", "westwood+"] // `westbench list` names them all
		loss: ["0.1%", "1%", "5%"]
	}
	plots: [{x: "loss", y: "goodput", logX: true}]
	claims: {
		#mean: _ // the results, averaged over seeds: #mean.MEASURE[variant][loss]
		gain: measured: #mean.goodput["westwood+"]["1%"] / #mean.goodput.reno["1%"]
	}
}
