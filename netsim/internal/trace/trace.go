// Package trace puts the events of packets back in order: the engine computes many of them ahead of their time.
package trace

import (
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
	report  func(e E, packet int)
	pending events.Calendar // of records
	flushed events.Instant  // the records before this have been reported
	tied    []*record[E]    // those of one instant, during Flush
	spare   []*record[E]
	latest  map[[2]int32]events.Rank // the tieRank of each link's last transmission

	identities int              // that NewPacket has given out
	underWay   map[int]packet   // by Step.Packet
	packets    int              // that have been given a number
	departures map[[2]int32]int // the turn at which each link's last departure was reported
}

// packet is what has been reported of a packet.
type packet struct {
	number    int
	departure int // the turn at which its last departure was reported
}

type record[E any] struct {
	place events.Event // in pending: by its instant, and then in the order of recording
	Step
	// tieRank orders the records of one instant. It is the Cause and Turn of the event in which ns-2 would have written the record.
	tieRank events.Rank
	event   E
}

// Handle does nothing. A record is its event's handler only so that Flush can find it.
func (*record[E]) Handle(*events.Calendar, events.Instant, *events.Event) {}

// New returns a sorter that holds nothing, for a run that ends at the given time.
func New[E any](end units.Seconds, report func(e E, packet int)) *Sorter[E] {
	return &Sorter[E]{
		report: report, pending: events.NewCalendar(end),
		latest: map[[2]int32]events.Rank{}, underWay: map[int]packet{}, departures: map[[2]int32]int{},
	}
}

// NewPacket returns an identity for a packet that enters its path.
func (s *Sorter[E]) NewPacket() int {
	s.identities++
	return s.identities
}

// Add holds an event until a later Flush. The cause counts only for an arrival.
func (s *Sorter[E]) Add(when events.Instant, cause units.Seconds, step Step, event E) {
	tieRank := events.Rank{Turn: s.pending.NextTurn()}
	switch step.Kind {
	case received:
		tieRank.Cause = cause
		s.latest[step.Link] = tieRank
	case dequeued:
		tieRank = s.latest[step.Link] // ns-2 schedules the end of a transmission right after that packet's arrival
	}
	if when.At >= s.pending.End {
		return
	}
	r := s.newRecord()
	r.place.When, r.Step, r.tieRank, r.event = when, step, tieRank, event
	s.pending.Add(&r.place)
}

func (s *Sorter[E]) newRecord() *record[E] {
	if last := len(s.spare) - 1; last >= 0 {
		r := s.spare[last]
		s.spare = s.spare[:last]
		return r
	}
	r := &record[E]{}
	r.place.Handler = r
	return r
}

// Flush reports the events before now.
func (s *Sorter[E]) Flush(now events.Instant) {
	if now == s.flushed {
		return
	}
	s.flushed = now
	c := &s.pending
	c.Review()
	for c.HasEvents() && c.First().When.Before(now) {
		instant := c.First().When
		s.tied = s.tied[:0]
		for c.HasEvents() && c.First().When == instant {
			s.tied = append(s.tied, c.First().Handler.(*record[E]))
			c.DropFirst()
		}
		if len(s.tied) > 1 {
			if !pathsMeet(s.tied) {
				s.takeTurnsFromDepartures()
			}
			sortTied(s.tied)
		}
		for _, r := range s.tied {
			s.emit(r)
		}
		s.spare = append(s.spare, s.tied...)
	}
}

// pathsMeet reports whether packets of two paths enter or leave one queue. The order in which the engine took them
// then decided what happened, so the trace must show that order.
func pathsMeet[E any](tied []*record[E]) bool {
	pathAt := map[[2]int32]int{}
	for _, r := range tied {
		if r.Kind == received {
			continue
		}
		path, seen := pathAt[r.Link]
		if seen && path != r.Path {
			return true
		}
		pathAt[r.Link] = r.Path
	}
	return false
}

// takeTurnsFromDepartures gives the tied records their turns in ns-2, which running ahead has not changed.
// At a departure ns-2 schedules the packet's arrival and the link's next departure, and the departures were reported in order.
func (s *Sorter[E]) takeTurnsFromDepartures() {
	for _, r := range s.tied {
		switch r.Kind {
		case received:
			r.tieRank.Turn = s.underWay[r.Packet].departure
		case dequeued:
			r.tieRank.Turn = s.departures[r.Link]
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
	p, known := s.underWay[r.Packet]
	if !known {
		p.number = s.packets
		s.packets++
		s.underWay[r.Packet] = p
	}
	switch {
	case r.Kind == dequeued:
		p.departure = s.pending.NextTurn()
		s.underWay[r.Packet] = p
		s.departures[r.Link] = p.departure
	case r.Kind == dropped, r.Kind == received && r.Last:
		delete(s.underWay, r.Packet)
	}
	s.report(r.event, p.number)
}
