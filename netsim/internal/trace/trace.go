// Package trace puts the events of packets back in order: the engine computes many of them ahead of their time.
package trace

import (
	"container/heap"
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
	pending  byTime[E]
	recorded int                      // calls of Add and NewPacket so far
	numbers  map[int]int              // of the packets under way, by Step.Packet
	packets  int                      // that have been given a number
	latest   map[[2]int32]events.Rank // the tieRank of each link's last transmission
	tied     []*record[E]             // the events of one instant, during Flush
}

type record[E any] struct {
	Step
	rank events.Rank // by its instant, and then in the order of recording
	// tieRank orders the records of one instant. It is the Cause and Turn of the event in which ns-2 would have written the record.
	tieRank events.Rank
	event   E
}

// byTime is a heap of records.
type byTime[E any] []*record[E]

func (h byTime[E]) Len() int           { return len(h) }
func (h byTime[E]) Less(i, j int) bool { return h[i].rank.Before(&h[j].rank) }
func (h byTime[E]) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *byTime[E]) Push(r any)        { *h = append(*h, r.(*record[E])) }

func (h *byTime[E]) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// New returns a sorter that holds nothing.
func New[E any](report func(e E, packet int)) *Sorter[E] {
	return &Sorter[E]{report: report, numbers: map[int]int{}, latest: map[[2]int32]events.Rank{}}
}

// NewPacket returns an identity for a packet that enters its path.
func (s *Sorter[E]) NewPacket() int {
	s.recorded++
	return s.recorded
}

// Add holds an event until a later Flush. The cause counts only for an arrival.
func (s *Sorter[E]) Add(when events.Instant, cause units.Seconds, step Step, event E) {
	s.recorded++
	r := &record[E]{Step: step, rank: events.Rank{When: when, Turn: s.recorded}, tieRank: events.Rank{Turn: s.recorded}, event: event}
	switch step.Kind {
	case received:
		r.tieRank.Cause = cause
		s.latest[step.Link] = r.tieRank
	case dequeued:
		r.tieRank = s.latest[step.Link] // ns-2 schedules the end of a transmission right after that packet's arrival
	}
	heap.Push(&s.pending, r)
}

// Flush reports the events before now.
func (s *Sorter[E]) Flush(now events.Instant) {
	for len(s.pending) > 0 && s.pending[0].rank.When.Before(now) {
		instant := s.pending[0].rank.When
		s.tied = s.tied[:0]
		for len(s.pending) > 0 && s.pending[0].rank.When == instant {
			s.tied = append(s.tied, heap.Pop(&s.pending).(*record[E]))
		}
		if len(s.tied) > 1 {
			sortTied(s.tied)
		}
		for _, r := range s.tied {
			s.emit(r)
		}
	}
}

// sortTied orders the records of one instant. What an arrival brings about follows it at once:
// the packet's entry into its next link, or the reply of its sink.
func sortTied[E any](tied []*record[E]) {
	byPacket, byReply := map[int]events.Rank{}, map[int]events.Rank{}
	for _, r := range tied {
		if r.Kind == received && r.Last {
			byReply[r.Reply] = r.tieRank
		} else if r.Kind == received {
			byPacket[r.Packet] = r.tieRank
		} else if known, ok := byPacket[r.Packet]; ok {
			r.tieRank = known
		} else if r.Kind != dequeued {
			if known, ok := byReply[r.Path]; ok {
				r.tieRank = known
			}
			byPacket[r.Packet] = r.tieRank
		}
	}
	slices.SortStableFunc(tied, func(a, b *record[E]) int { return a.tieRank.Compare(&b.tieRank) })
}

// emit reports a record, and numbers its packet if this is the first record of it.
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
