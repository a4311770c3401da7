package linux

import "github.com/westbench/westbench/experiments/westwoodplus"

// The first minute of the uploads in the Westwood+ paper's section 4, over the paths that stand in for the Internet of 2003.
"westwoodplus-table5": westwoodplus.table5 & {set: {
	start:                         "10s"
	seeds:                         3
	"scenario.duration":           "70s"
	"scenario.measure.goodput.of": "goodput"
}}
