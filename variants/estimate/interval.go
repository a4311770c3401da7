package estimate

import "github.com/westbench/westbench/netsim/units"

// negligibleGap is the longest gap that counts as none. It lies above the rounding error of a day-long clock,
// which would otherwise pass for an enormous rate, and below the time of any real packet.
const negligibleGap = 1e-10

// interval collects the data that has come since a moment.
type interval struct {
	since   units.Seconds
	bits    float64
	started bool
}

// add counts a sample and returns the interval's length. It reports false for the first sample, which only
// sets the clock, and while no time has passed; that data stays in the count.
func (v *interval) add(at units.Seconds, bits float64) (length float64, ok bool) {
	if !v.started {
		v.since, v.started = at, true
		return 0, false
	}
	v.bits += bits
	length = float64(at - v.since)
	return length, length > negligibleGap
}

// close returns the bits collected and starts the next interval.
func (v *interval) close(at units.Seconds) float64 {
	bits := v.bits
	v.since, v.bits = at, 0
	return bits
}
