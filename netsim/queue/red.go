package queue

import (
	"github.com/westbench/westbench/netsim/internal/red"
	"github.com/westbench/westbench/netsim/units"
)

// RED holds the settings of random early detection, which netsim.RED describes.
type RED struct {
	Min, Max               float64
	Weight, MaxProbability units.Fraction
	MeanPacket             units.Bytes
	Gentle, Bytes, Forced  bool
}

// New returns the discipline. As in ns-2, it lets one packet more wait than l.Limit, or as many bytes as that many mean ones.
func (c RED) New(l Link) Discipline {
	return &redQueue{Detector: red.Settings(c).Detector(l.Rate, l.Delay, l.Limit, l.Random), link: l}
}

type redQueue struct {
	red.Detector
	link      Link
	waiting   FIFO
	busy      bool
	idleSince units.Seconds
}

func (r *redQueue) Enqueue(now units.Seconds, p Packet) {
	if !r.busy && r.waiting.Len() == 0 {
		r.Age(now - r.idleSince)
	}
	if queue := r.Measure(r.waiting.Len(), r.waiting.Bytes()); !r.Calm(queue) {
		if mark, drop := r.Judge(queue, p.Size); mark && !r.link.Mark(p) || drop {
			r.link.Drop(p)
			return
		}
	}
	r.waiting.Enqueue(now, p)
}

func (r *redQueue) Dequeue(now units.Seconds) (p Packet, ok bool) {
	if r.busy {
		r.idleSince = now
	}
	p, r.busy = r.waiting.Dequeue(now)
	return p, r.busy
}
