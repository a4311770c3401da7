package capture

import (
	"time"
)

const (
	// A clock with a shorter tick is fine enough for any flow, and is looked at no further.
	fineTick = 10 * time.Microsecond
	// A round trip is known well enough if it spans so many ticks.
	ticksInARoundTrip = 10
)

// clock finds how coarsely the capture has stamped a flow's packets. No file says so reliably: a clock that ticks
// every 10 ms is still written in microseconds.
type clock struct {
	tick         time.Duration // of which all gaps between packets are multiples; 0 before the first gap
	acks         int           // of new data
	simultaneous int           // those with the time of the one before
}

func (c *clock) addGap(gap time.Duration) {
	const longGap = 100 // ticks; over more, the rounding of the times adds up
	switch {
	case gap == 0:
	case c.tick == 0:
		c.tick = gap
	case c.tick > fineTick && gap < longGap*c.tick:
		c.tick = commonTick(c.tick, gap)
	}
}

// commonTick is the greatest common divisor of two times that may each have been rounded to a microsecond.
func commonTick(a, b time.Duration) time.Duration {
	if a > b {
		a, b = b, a
	}
	for a > fineTick {
		rest := b % a
		rounding := min((b/a+1)*time.Microsecond, a/100)
		if rest <= rounding || a-rest <= rounding {
			break
		}
		a, b = rest, a
	}
	return a
}

func (c *clock) addAck(simultaneous bool) {
	c.acks++
	if simultaneous {
		c.simultaneous++
	}
}

// hidesACKSpacing reports whether many ACKs share a tick.
func (c *clock) hidesACKSpacing() bool {
	const coarseTick, manyIn = 100 * time.Microsecond, 10
	return c.tick >= coarseTick && c.simultaneous*manyIn > c.acks
}

// hidesRoundTrips reports whether the round trips are within a few ticks. A simulator's exact times can also have
// a large common divisor, so the flow must show the marks of rounding: samples that vary, or ACKs that share a tick.
func (c *clock) hidesRoundTrips(t *timing) bool {
	const manyIn, enoughSamples = 100, 10
	if t.instant*manyIn > t.samples {
		return true
	}
	rounded := c.hidesACKSpacing() || t.aboveMin >= enoughSamples
	return rounded && c.tick > fineTick && t.least < ticksInARoundTrip*seconds(c.tick)
}
