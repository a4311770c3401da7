package abse

import (
	"list"
	"math"
)

fig12: _singleFlow & {
	title: "Throughput of one flow against the buffer"
	given: _withBe & {
		_claims: ["small-buffer"]
		counted: _throughput
	}
	sweep: {
		variant: values: ["newreno", "be", "abse"]
		buffer: _bufferAxis & {values: [4, 8, 12, 16, 20, 25, 30, 36, 42], assumed: "From the 4 packets of Fig. 13 to the pipe."}
	}
	scenario: {
		#p: _
		measure: throughput: {of: #p.counted, from: #p.warmUp}
	}
	variations: printed: _asPrinted
	plots: [_capacityGuide & {x: "buffer", y: "throughput", yLabel: "Throughput", yMin: 0}]
	claims: _withPipe & {
		#mean: _
		_pipe: _
		let pipe = "\(math.Round(_pipe))"
		let t = #mean.throughput
		"small-buffer": measured: list.Min([t.abse["4"], t.be["4"]]) / t.newreno["4"]
		"catches-up": measured: t.newreno[pipe] / t.abse[pipe]

		"small-buffer": control: swap: {abse: "newreno", be: "newreno"}
		"catches-up": identical: swap: abse: "newreno"
	}
}
