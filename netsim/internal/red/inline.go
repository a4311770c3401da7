package red

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// Inline is RED without events, for a link that never pauses. RED keeps the order of packets and drops only arrivals,
// so its departures are those of a drop-tail link. Inline reads the queue's length from that link's transmitter.
type Inline struct {
	Detector
	waiting int // packets, as of the last arrival

	// Only if the detector counts bytes: the bytes of all packets that have had to wait, and that sum before each waiting one.
	bytes       units.Bytes
	bytesBefore ring.Ring[units.Bytes]
}

// Admit decides about a packet that arrives now. If the caller then drops it, it must call Retract.
func (r *Inline) Admit(wire *link.Transmitter, now events.Instant, size units.Bytes) (mark, drop bool) {
	if !now.Before(wire.Free) {
		r.waiting = 0
		r.age(now.At - wire.Free.At)
		return r.admit(0, size)
	}
	waiting := wire.StillWaiting(r.waiting, now)
	r.waiting = waiting + 1
	if r.settings.Bytes {
		return r.admit(float64(r.countBytes(waiting, size)), size)
	}
	return r.admit(float64(waiting), size)
}

// IsAtRest reports whether the average is 0. A packet that finds the link idle then changes nothing, and needs no Admit.
func (r *Inline) IsAtRest() bool { return r.average == 0 }

// countBytes returns the size of the packets that wait, and adds another behind them.
func (r *Inline) countBytes(waiting int, size units.Bytes) units.Bytes {
	r.bytesBefore.KeepLast(waiting)
	r.bytesBefore.Push(r.bytes)
	queue := r.bytes - r.bytesBefore.At(0)
	r.bytes += size
	return queue
}

// Retract takes the packet of the last Admit out of the queue again. RED never drops a packet that finds the link idle.
func (r *Inline) Retract(size units.Bytes) {
	r.waiting--
	if r.settings.Bytes {
		r.bytes -= size
		r.bytesBefore.DropNewest()
	}
}
