package events

import (
	"math"
	"unsafe"

	"github.com/westbench/westbench/netsim/internal/prefetch"
)

// shelves hold a calendar's later events, unsorted, many slots to a shelf. Filing an event here touches
// only the end of a shelf, however many events there are.
type shelves struct {
	ring  []shelf   // a power of two of them
	spare *block    // the last one emptied is the first one reused, as it is still in the cache
	due   []shelved // the result of takeBefore

	keys, scratch []uint64 // for sort
}

// shelf is a list of blocks.
type shelf struct {
	first, last *block
	room        []shelved // the rest of the last block
}

// block holds some events of one shelf, in 1 KiB.
type block struct {
	next   *block
	events [63]shelved
}

// shelved repeats its event's time, so that sorting need not wait for the event's memory.
type shelved struct {
	Slot  float64
	Event *Event
}

// slotsPerShelf is a multiple of 64, so that a horizon falls between two words of a calendar's bitmap.
const slotsPerShelf = 1024

// resize sets the number of shelves, which must all be empty.
func (s *shelves) resize(n int) {
	if n != len(s.ring) {
		s.ring = make([]shelf, n)
	}
}

func (s *shelves) of(slot int64) *shelf {
	return &s.ring[int(uint64(slot)/slotsPerShelf)&(len(s.ring)-1)]
}

// add files an event.
func (s *shelves) add(e shelved) {
	sh := s.of(int64(e.Slot))
	if len(sh.room) == 0 {
		s.extend(sh)
	}
	sh.room[0] = e
	sh.room = sh.room[1:]
}

// extend gives a shelf another block.
func (s *shelves) extend(sh *shelf) {
	if s.spare == nil {
		s.spare = &block{}
	}
	c := s.spare
	s.spare, c.next = c.next, nil
	if sh.last == nil {
		sh.first = c
	} else {
		sh.last.next = c
	}
	sh.last, sh.room = c, c.events[:]
}

// takeBefore empties the shelf that ends at horizon, but for the events of later laps round the ring, which it counts.
// The result is valid until the next call.
func (s *shelves) takeBefore(horizon int64) (due []shelved, left int) {
	s.due = s.due[:0]
	left = s.unload(s.of(horizon-1), float64(horizon))
	return s.due, left
}

// takeAll empties every shelf, and appends its events to all.
func (s *shelves) takeAll(all []*Event) []*Event {
	for i := range s.ring {
		s.due = s.due[:0]
		s.unload(&s.ring[i], math.Inf(1))
		for _, e := range s.due {
			all = append(all, e.Event)
		}
	}
	return all
}

// unload appends a shelf's events before horizon to s.due. It puts the others back, and counts them.
func (s *shelves) unload(sh *shelf, horizon float64) (left int) {
	old, due := *sh, s.due
	*sh = shelf{}
	for c := old.first; c != nil; {
		// The next block arrives while this one is unloaded.
		for offset := uintptr(0); offset < unsafe.Sizeof(*c); offset += 2 * prefetch.CacheLine {
			prefetch.Lines(prefetch.Address(c.next) + offset)
		}
		events := c.events[:]
		if c == old.last {
			events = events[:len(events)-len(old.room)]
		}
		for _, e := range events {
			if e.Slot < horizon {
				due = append(due, e)
			} else {
				s.add(e)
				left++
			}
		}
		emptied := c
		c = c.next
		emptied.next, s.spare = s.spare, emptied
	}
	s.due = due
	return left
}
