package scenario

import (
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// Intersect returns what two lists of periods, each in order, have in common.
func Intersect(a, b []netsim.Interval) []netsim.Interval {
	var common []netsim.Interval
	for len(a) > 0 && len(b) > 0 {
		if from, to := max(a[0].From, b[0].From), min(a[0].To, b[0].To); from < to {
			common = append(common, netsim.Interval{From: from, To: to})
		}
		if a[0].To < b[0].To {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return common
}

// Length returns how long the periods last together.
func Length(periods []netsim.Interval) units.Seconds {
	return Overlap(periods, 0, netsim.Never)
}

// JustAfter returns the first time that a float64 can tell from at.
func JustAfter(at units.Seconds) units.Seconds {
	return units.Seconds(math.Nextafter(float64(at), math.Inf(1)))
}
