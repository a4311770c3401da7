package red

import (
	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/units"
)

// Queue is RED as a queue discipline, for a link that has an event at each departure.
type Queue struct {
	Detector
	Link queue.Link

	waiting   queue.FIFO
	busy      bool // the link is sending
	idleSince units.Seconds
}

// Enqueue implements queue.Discipline.
func (q *Queue) Enqueue(now units.Seconds, p queue.Packet) {
	if !q.busy && q.waiting.Len() == 0 {
		q.age(now - q.idleSince)
	}
	mark, drop := q.admit(q.measure(q.waiting.Len(), q.waiting.Bytes()), p.Size)
	if mark && !q.Link.Mark(p) || drop {
		q.Link.Drop(p)
		return
	}
	q.waiting.Enqueue(now, p)
}

// Dequeue implements queue.Discipline.
func (q *Queue) Dequeue(now units.Seconds) (queue.Packet, bool) {
	if q.busy {
		q.idleSince = now
	}
	p, ok := q.waiting.Dequeue(now)
	q.busy = ok
	return p, ok
}
