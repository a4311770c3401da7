package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

const (
	// largestWindow keeps every window within an int, whatever an estimator returns.
	largestWindow = 1e9
	// windowRounding keeps a pipe of exactly n segments from being rounded to its neighbour.
	windowRounding = 1e-9
)

// pipe returns the segments that a rate carries in a round trip. A rate that is no number counts as 0.
func pipe(rate units.BitsPerSecond, rtt units.Seconds, segment units.Bytes) float64 {
	if size := float64(rate) * float64(rtt) / segment.Bits(); size > 0 {
		return min(size, largestWindow)
	}
	return 0
}

func roundDown(segments float64) int { return int(segments + windowRounding) }

func truncate(segments float64) int { return int(segments) }

// growAsReno is slow start and congestion avoidance, for controllers that replace them only at times.
func growAsReno(w tcp.Window) tcp.Window {
	if w.Cwnd < float64(w.Ssthresh) {
		w.Cwnd++
	} else {
		w.Cwnd += 1 / w.Cwnd
	}
	return w
}

// lesser and greater are min and max without their care for NaN, which takes several times as long.

func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}
