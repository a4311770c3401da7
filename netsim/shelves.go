package netsim

import (
	"math"
	"unsafe"
)

// shelves hold a calendar's later events, unsorted, many slots to a shelf. Filing an event here touches
// only the end of a shelf, however many events there are.
type shelves struct {
	ring  []shelf // a power of two of them
	spare *crate  // the last one emptied is the first one reused, as it is still in the cache
	due   []shelved
}

type shelf struct {
	first, last *crate
	room        []shelved // the rest of the last crate
}

type crate struct {
	next   *crate
	events [63]shelved
}

// shelved repeats its packet's time, so that sorting need not wait for the packet's memory.
type shelved struct {
	slot   float64
	packet *Packet
}

// slotsPerShelf is a multiple of 64, so that a horizon falls between two words of calendar.occupied.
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

func (s *shelves) add(e shelved) {
	sh := s.of(int64(e.slot))
	if len(sh.room) == 0 {
		s.extend(sh)
	}
	end := &sh.room[0]
	*end, sh.room = e, sh.room[1:]
	prefetch(addressOf(end)) // and so the line after it
}

func (s *shelves) extend(sh *shelf) {
	if s.spare == nil {
		s.spare = &crate{}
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

// takeBefore empties the shelf that ends at horizon, but for the events of later laps, which it counts.
// The result is valid until the next call.
func (s *shelves) takeBefore(horizon int64) (due []shelved, left int) {
	s.due = s.due[:0]
	left = s.unload(s.of(horizon-1), float64(horizon))
	return s.due, left
}

// takeAll empties every shelf, and appends its events to all.
func (s *shelves) takeAll(all []*Packet) []*Packet {
	for i := range s.ring {
		s.due = s.due[:0]
		s.unload(&s.ring[i], math.Inf(1))
		for _, e := range s.due {
			all = append(all, e.packet)
		}
	}
	return all
}

func (s *shelves) unload(sh *shelf, horizon float64) (left int) {
	old, due := *sh, s.due
	*sh = shelf{}
	for c := old.first; c != nil; {
		// The next crate arrives while this one is unloaded.
		for offset := uintptr(0); offset < unsafe.Sizeof(*c); offset += 2 * cacheLine {
			prefetch(addressOf(c.next) + offset)
		}
		events := c.events[:]
		if c == old.last {
			events = events[:len(events)-len(old.room)]
		}
		for _, e := range events {
			if e.slot < horizon {
				due = append(due, e)
			} else {
				s.add(e)
				left++
			}
		}
		c, c.next, s.spare = c.next, s.spare, c
	}
	s.due = due
	return left
}
