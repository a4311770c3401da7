package queue

import (
	"math"

	"github.com/westbench/westbench/netsim/units"
)

// coDel holds the settings of controlled delay (RFC 8289).
type coDel struct {
	Target   units.Seconds `json:"target" above:"0" doc:"Standing delay in the queue that is let be."`
	Interval units.Seconds `json:"interval" above:"0" doc:"How long the delay must stay above target before the first drop; about the longest round trip."`
}

const coDelName = "codel"

var coDelDefaults = coDel{Target: 0.005, Interval: 0.1}

func coDelKind() Kind {
	kind := Define(coDelName, "Controlled delay (RFC 8289) in place of drop-tail.", coDelDefaults, func(c coDel, l Link) (Discipline, error) {
		return &singleCoDel{buffer: buffer{coDel: c, Link: l}}, nil
	})
	kind.KeepsOrder = true
	return kind
}

// singleCoDel is CoDel on one direction of a link.
type singleCoDel struct {
	buffer
	queue coDelQueue
}

func (s *singleCoDel) Enqueue(_ units.Seconds, p Packet) {
	if s.packets < s.Limit {
		s.push(&s.queue, p)
	} else {
		s.Drop(p)
	}
}

func (s *singleCoDel) Dequeue(now units.Seconds) (Packet, bool) { return s.dequeue(&s.queue, now) }

// buffer is what the CoDel queues of one link share. FQ-CoDel has many of them.
type buffer struct {
	coDel
	Link
	packets        int
	bytes, largest units.Bytes // the largest packet so far stands for the MTU (section 4.1)
}

// coDelQueue is one queue with CoDel's state, under the names of section 5.2.
// To drop, here, is to mark a packet if its sender takes marks.
type coDelQueue struct {
	waiting        FIFO
	above          bool          // the last packet's delay was above the target
	firstAboveTime units.Seconds // while above, when that will have lasted for an interval
	dropping       bool
	dropNext       units.Seconds
	count          int // of drops, which sets their pace
	lastCount      int // the count with which the latest dropping state began
}

func (b *buffer) push(q *coDelQueue, p Packet) {
	q.waiting.Enqueue(p.Arrived, p)
	b.packets++
	b.bytes += p.Size
	b.largest = max(b.largest, p.Size)
}

func (b *buffer) pop(q *coDelQueue) (Packet, bool) {
	p, ok := q.waiting.Dequeue(0)
	if ok {
		b.packets--
		b.bytes -= p.Size
	}
	return p, ok
}

// examine pops a packet, and reports whether the delay has been above the target for an interval (dodequeue, section 5.6).
// It never allows a drop that would let the link run dry, for which all the link's queues count (section 4.4).
func (b *buffer) examine(q *coDelQueue, now units.Seconds) (p Packet, ok, okToDrop bool) {
	p, ok = b.pop(q)
	above := ok && now-p.Arrived >= b.Target && b.bytes > b.largest
	if above && !q.above {
		q.firstAboveTime = now + b.Interval
	}
	q.above = above
	return p, ok, above && now >= q.firstAboveTime
}

// dequeue returns the packet to send from q (section 5.5).
func (b *buffer) dequeue(q *coDelQueue, now units.Seconds) (Packet, bool) {
	p, ok, okToDrop := b.examine(q, now)
	if okToDrop && !q.dropping {
		b.beginDropping(q, now)
		if !b.Mark(p) {
			b.Drop(p)
			p, ok, _ = b.examine(q, now)
		}
		return p, ok
	}
	q.dropping = okToDrop
	for q.dropping && now >= q.dropNext {
		q.count++
		if b.Mark(p) {
			q.dropNext += b.controlLaw(q)
			break
		}
		b.Drop(p)
		p, ok, q.dropping = b.examine(q, now)
		if q.dropping {
			q.dropNext += b.controlLaw(q)
		}
	}
	return p, ok
}

func (b *buffer) beginDropping(q *coDelQueue, now units.Seconds) {
	if b.resumes(q, now) {
		q.count -= q.lastCount
	} else {
		q.count = 1
	}
	q.dropping, q.lastCount = true, q.count
	q.dropNext = now + b.controlLaw(q)
}

// resumes reports whether dropping that begins now takes up the pace that was enough the last time, because that is recent.
func (b *buffer) resumes(q *coDelQueue, now units.Seconds) bool {
	const recent = 16 // intervals
	return q.count-q.lastCount > 1 && now-q.dropNext < recent*b.Interval
}

// controlLaw returns the time from one drop to the next.
func (b *buffer) controlLaw(q *coDelQueue) units.Seconds {
	return b.Interval / units.Seconds(math.Sqrt(float64(q.count)))
}
