// Package trace puts the events of packets back in order: the engine computes many of them ahead of their time.
package trace

import (
	"cmp"
	"slices"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// The letters of ns-2's trace that matter for the order.
const dequeued, received, dropped = '-', 'r', 'd'

// Step is what the order needs to know of an event.
type Step struct {
	Kind        byte
	Last        bool     // the link is the last of the path
	Link        [2]int32 // its nodes
	Path, Reply int      // the packet's path, and the one on which its sink answers
	Packet      int      // from NewPacket
}

// Sorter reports events of type E in order, each with its packet's number.
type Sorter[E any] struct {
	report   func(e E, packet int)
	pending  events.Heap
	recorded int
	numbers  map[int]int // from Step.Packet, for the packets under way
	packets  int
	latest   map[[2]int32]rank // of each link's last transmission
	tied     []*record[E]
}

type record[E any] struct {
	entry events.Entry
	Step
	rank  rank
	event E
}

// rank orders the events of one instant as the calendar does.
type rank struct {
	cause units.Seconds
	order int
}

// New returns a sorter that holds nothing.
func New[E any](report func(e E, packet int)) *Sorter[E] {
	return &Sorter[E]{report: report, numbers: map[int]int{}, latest: map[[2]int32]rank{}}
}

// NewPacket returns an identity for a packet that enters its path.
func (s *Sorter[E]) NewPacket() int {
	s.recorded++
	return s.recorded
}

// Add holds an event until a later Flush. The cause counts only for an arrival.
func (s *Sorter[E]) Add(when events.Instant, cause units.Seconds, step Step, event E) {
	s.recorded++
	r := &record[E]{events.Entry{When: when, Turn: s.recorded}, step, rank{order: s.recorded}, event}
	switch step.Kind {
	case received:
		r.rank.cause = cause
		s.latest[step.Link] = r.rank
	case dequeued:
		r.rank = s.latest[step.Link] // the link falls free right behind the arrival that it scheduled
	}
	s.pending.Add(&r.entry)
}

// Flush reports the events before now.
func (s *Sorter[E]) Flush(now events.Instant) {
	for first := s.pending.First(); first.When.Before(now); first = s.pending.First() {
		s.tied = s.tied[:0]
		for e := first; e.When == first.When; e = s.pending.First() {
			s.tied = append(s.tied, events.Owner[record[E]](s.pending.Take()))
		}
		if len(s.tied) > 1 {
			sortTied(s.tied)
		}
		for _, r := range s.tied {
			s.emit(r)
		}
	}
}

// sortTied puts what an arrival brings about right behind it.
func sortTied[E any](tied []*record[E]) {
	byPacket, byReply := map[int]rank{}, map[int]rank{}
	for _, r := range tied {
		if r.Kind == received && r.Last {
			byReply[r.Reply] = r.rank
		} else if r.Kind == received {
			byPacket[r.Packet] = r.rank
		} else if known, ok := byPacket[r.Packet]; ok {
			r.rank = known
		} else if r.Kind != dequeued {
			if known, ok := byReply[r.Path]; ok {
				r.rank = known
			}
			byPacket[r.Packet] = r.rank
		}
	}
	slices.SortStableFunc(tied, func(a, b *record[E]) int {
		return cmp.Or(cmp.Compare(a.rank.cause, b.rank.cause), a.rank.order-b.rank.order)
	})
}

func (s *Sorter[E]) emit(r *record[E]) {
	number, known := s.numbers[r.Packet]
	if !known {
		number, s.numbers[r.Packet] = s.packets, s.packets
		s.packets++
	}
	if r.Kind == dropped || r.Kind == received && r.Last {
		delete(s.numbers, r.Packet)
	}
	s.report(r.event, number)
}
