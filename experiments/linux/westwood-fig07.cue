package linux

import "github.com/westbench/westbench/experiments/westwood"

// The test bed of the 2001 paper, whose own Westwood drives the kernel's TCP. A real host fills Ethernet's frames and
// has a least timeout of 200 ms. Without SACK, Linux recovers as NewReno does.
"westwood-fig07": westwood.fig07 & {set: {
	recovery: "newreno"
	packet:   1460
	minRto:   "200ms"
	duration: "60s"
	seeds:    5
}}
