// Package jitter delays a sender's packets by random times without reordering them.
//
// In a network without noise, packets reach a full drop-tail queue at a fixed phase of its departures, and that phase
// decides which flow loses them. Floyd and Jacobson ("On Traffic Phase Effects in Packet-Switched Gateways", 1992)
// remove the effect by holding each packet at its sender for a short random time.
package jitter

import (
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/units"
)

// Hold decides when each packet of one sender leaves. The zero value holds nothing.
// Each sender needs its own copy; copies may share Random.
type Hold struct {
	Longest units.Seconds // a packet is held for a uniform time up to this
	Random  *rand.Rand
	// EmptyRTT, if set, is the round trip of the sender's path while its queues are empty. It makes the hold act only
	// where phase effects can, and cost as little as possible elsewhere:
	//   - Nothing is held before the first retransmission, so a transfer without a loss keeps its exact timing.
	//   - No packet is held for longer than it would wait in the path's queues anyway.
	//   - One draw lasts for a round trip on average, and so shifts a whole train of packets against those of other
	//     flows. A draw for each packet would not: in order, each waits for the longest hold before it.
	EmptyRTT units.Seconds

	active      bool          // holding has begun
	share       float64       // the last draw, from 0 to 1
	nextDraw    units.Seconds // until when it lasts
	lastRelease units.Seconds
}

// Release returns when a packet leaves that its sender hands over now. That is never before the previous packet.
func (h *Hold) Release(now units.Seconds, retransmission bool, smoothedRTT units.Seconds) units.Seconds {
	if !h.active {
		if h.Longest == 0 || h.EmptyRTT > 0 && !retransmission {
			return now
		}
		h.active = true
	}
	if !h.KeepsDraw(now) {
		h.share = h.Random.Float64()
		h.nextDraw = now + units.Seconds(2*float64(h.EmptyRTT)*h.Random.Float64())
	}
	longest := h.Longest
	if h.EmptyRTT > 0 {
		longest = fast.Min(longest, fast.Max(0, smoothedRTT-h.EmptyRTT))
	}
	h.lastRelease = fast.Max(h.lastRelease, now+units.Seconds(float64(longest)*h.share))
	return h.lastRelease
}

// KeepsDraw reports whether the last draw still lasts. If so, a second Release with the same arguments
// would only repeat the first one's answer.
func (h *Hold) KeepsDraw(now units.Seconds) bool { return now < h.nextDraw }
