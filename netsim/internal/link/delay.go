package link

import (
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/units"
)

// VaryingDelay is the part of a link's delay that changes. It comes on top of the least delay, which the Transmitter adds.
type VaryingDelay struct {
	Extra units.Seconds // the delay in force, less the least
	Steps []DelayStep   // still to come, in order of time

	Jitter       units.Seconds // each packet takes a uniform time longer, up to this
	JitterRandom *rand.Rand

	// That share of the packets is held back for that long.
	ReorderRate   units.Fraction
	ReorderDelay  units.Seconds
	ReorderRandom *rand.Rand

	lastArrival units.Seconds // of the previous packet, had it not been held back
}

// DelayStep gives the Extra of the transmissions that begin from a time on.
type DelayStep struct{ At, Extra units.Seconds }

// Apply returns the arrival of the next packet, given when its transmission begins and when it would arrive at the least delay.
// Only a packet that is held back is overtaken. Any other that would pass the one before it arrives together with that one.
func (d *VaryingDelay) Apply(begin, earliest units.Seconds) (arrival units.Seconds, heldBack bool) {
	for len(d.Steps) > 0 && d.Steps[0].At <= begin {
		d.Extra = d.Steps[0].Extra
		d.Steps = d.Steps[1:]
	}
	arrival = earliest + d.Extra
	if d.Jitter > 0 {
		arrival += units.Seconds(float64(d.Jitter) * d.JitterRandom.Float64())
	}
	arrival = max(arrival, d.lastArrival)
	d.lastArrival = arrival
	if d.Reorders() && d.ReorderRandom.Float64() < float64(d.ReorderRate) {
		return arrival + d.ReorderDelay, true
	}
	return arrival, false
}

// Reorders reports whether packets can arrive in another order than they were sent.
func (d *VaryingDelay) Reorders() bool { return d.ReorderRate > 0 }
