// Package seq has the containers that are indexed by segment number.
package seq

import "slices"

// Span is the segments from Lo up to but not including Hi.
type Span struct{ Lo, Hi int }

// Spans is a set of segments, as sorted runs with gaps between them. Nearly all changes are at one end,
// and cost the same however large the window is.
type Spans struct {
	store []Span
	head  int // store[:head] has been dropped
}

// Runs returns the runs in order. They are valid until the set changes.
func (s *Spans) Runs() []Span { return s.store[s.head:] }

// Empty reports whether the set has no segment.
func (s *Spans) Empty() bool { return s.head == len(s.store) }

// Clear removes all segments.
func (s *Spans) Clear() { s.store, s.head = s.store[:0], 0 }

// reaching returns the index in Runs() of the first run that ends at seq or later.
func (s *Spans) reaching(seq int) int {
	all := s.Runs()
	end := len(all)
	for near := 0; near < 4 && end > 0; near++ { // the blocks of an ACK are among the last few
		if all[end-1].Hi < seq {
			return end
		}
		end--
	}
	i, _ := slices.BinarySearchFunc(all[:end], seq, func(run Span, seq int) int { return run.Hi - seq })
	return i
}

// Add returns the whole run around the added segments, and whether any of them was new.
func (s *Spans) Add(n Span) (run Span, grew bool) {
	if !s.Empty() { // most additions only lengthen the last run
		if last := &s.store[len(s.store)-1]; last.Lo <= n.Lo && n.Lo <= last.Hi {
			grew, last.Hi = n.Hi > last.Hi, max(n.Hi, last.Hi)
			return *last, grew
		}
	}
	if s.head > len(s.store)/2 {
		s.store, s.head = s.store[:copy(s.store, s.Runs())], 0
	}
	all := s.Runs()
	first := s.reaching(n.Lo)
	end := first
	for ; end < len(all) && all[end].Lo <= n.Hi; end++ {
		n = Span{min(n.Lo, all[end].Lo), max(n.Hi, all[end].Hi)}
	}
	switch merged := end - first; {
	case merged == 1:
		grew = all[first] != n
		all[first] = n
		return n, grew
	case merged > 1 && first < len(all)-end: // close the gap from the shorter side
		all[end-1] = n
		copy(all[merged-1:], all[:first])
		s.head += merged - 1
	default:
		s.store = slices.Replace(s.store, s.head+first, s.head+end, n)
	}
	return n, true
}

// DropBelow removes the segments below seq.
func (s *Spans) DropBelow(seq int) {
	for !s.Empty() && s.store[s.head].Hi <= seq {
		s.head++
	}
	if !s.Empty() {
		s.store[s.head].Lo = max(s.store[s.head].Lo, seq)
	}
}

// FirstGap returns the lowest missing segment from seq on that lies below some member.
func (s *Spans) FirstGap(seq int) (int, bool) {
	all := s.Runs()
	if len(all) == 0 || seq >= all[len(all)-1].Lo {
		return 0, false
	}
	if run := all[s.reaching(seq)]; run.Lo <= seq {
		return run.Hi, true
	}
	return seq, true
}
