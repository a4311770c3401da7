package linux

import "github.com/westbench/westbench/experiments/tibet"

// The test bed of the TIBET paper, with TIBET and Westwood driving the kernel's TCP. SACK is on, as it was by default in
// that paper's kernel. Without it the losses of the first slow start take up to 25 s to repair, and would fill a short run.
"tibet-fig20": tibet.fig20 & {set: {
	recovery: "sack"
	duration: 60
	warmUp:   "10s"
	seeds:    5
}}
