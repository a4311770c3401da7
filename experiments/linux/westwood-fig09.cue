package linux

import "github.com/westbench/westbench/experiments/westwood"

// One flow over a lossy radio link, with a clock that is fine enough for the simulator's Westwood+.
"westwood-fig09": westwood.fig09 & {set: {
	tick:            "10ms"
	minRto:          "200ms"
	duration:        "60s"
	seeds:           3
	"sweep.variant": ["westwood+", "newreno", "sack"]
	"sweep.loss":    [0.1, 1, 5]
}}
