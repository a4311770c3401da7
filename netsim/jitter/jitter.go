// Package jitter delays packets by random times without reordering them.
//
// In a network without noise, packets reach a full drop-tail queue at a fixed phase of its departures, and that phase
// decides which flow loses them. Floyd and Jacobson ("On Traffic Phase Effects in Packet-Switched Gateways", 1992)
// remove the effect by holding each packet at its sender for a short random time.
package jitter

import (
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/units"
)

// Hold decides when each packet of one sender leaves. The zero value holds nothing.
// Each sender needs its own copy; copies may share Random.
type Hold struct {
	Longest units.Seconds // a packet is held for a uniform time up to this
	// AwaitsLoss holds nothing before the first retransmission. Phase effects only decide who loses packets,
	// so a transfer without a loss keeps its exact timing.
	AwaitsLoss bool
	Random     *rand.Rand

	lastRelease units.Seconds
}

// Release returns when a packet leaves that its sender hands over now. That is never before the previous packet.
func (h *Hold) Release(now units.Seconds, retransmission bool) units.Seconds {
	if retransmission {
		h.AwaitsLoss = false
	}
	if h.AwaitsLoss || h.Longest == 0 {
		return now
	}
	held := units.Seconds(float64(h.Longest) * h.Random.Float64())
	h.lastRelease = max(h.lastRelease, now+held)
	return h.lastRelease
}
