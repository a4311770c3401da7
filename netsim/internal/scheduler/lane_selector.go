package scheduler

import (
	"math"
	"math/bits"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// laneSelector finds the lane whose first packet arrives earliest. It is a binary tree whose leaves are the keys of those
// packets, and in which each node holds the lesser of its two children. Taking minima of integers needs no branch,
// which matters because the processor cannot predict which lane will be next.
type laneSelector struct {
	nodes     [2 * mostLanes]laneKey // the children of node i are 2i and 2i+1
	lanes     [mostLanes]Lane
	firstLeaf uint // a power of two
}

const root = 1

// laneKey is the bits of a packet's time of arrival, which order as the time does, with the number of its lane in place
// of the last few.
type laneKey uint64

const (
	mostLanes          = 64
	numberBits laneKey = mostLanes - 1
	emptyKey   laneKey = math.MaxUint64 // of any lane without a packet
)

func keyOf(at units.Seconds) laneKey { return laneKey(math.Float64bits(float64(at))) &^ numberBits }

// nearlyTied reports whether two keys differ only in their lanes' numbers, and so cannot tell which packet is first.
func nearlyTied(a, b laneKey) bool { return a^b <= numberBits }

func (s *laneSelector) init(lanes int, m *merge) {
	s.firstLeaf = 1 << bits.Len(uint(max(lanes-1, 0)))
	for i := range s.nodes {
		s.nodes[i] = emptyKey
	}
	for i := range lanes {
		s.lanes[i] = Lane{merge: m, number: laneKey(i)}
	}
}

func (s *laneSelector) least() laneKey { return s.nodes[root] }

func (s *laneSelector) laneOf(key laneKey) *Lane { return &s.lanes[key&numberBits] }

// set gives the lane of that number a new key.
func (s *laneSelector) set(number, key laneKey) {
	for i := s.firstLeaf + uint(number); i > root; i /= 2 {
		i %= uint(len(s.nodes)) // which only spares the bounds checks
		s.nodes[i] = key
		key = min(key, s.nodes[i^1])
	}
	s.nodes[root] = key
}

// take removes the packet that has a key, and is the first of its lane.
func (s *laneSelector) take(key laneKey) *events.Event {
	l := s.laneOf(key)
	e, nextKey := l.first().event, emptyKey
	_ = *e // this starts to load the packet
	l.head++
	if l.head != l.tail {
		nextKey = l.first().key
	} else {
		l.followUntil = 0
	}
	s.set(key&numberBits, nextKey)
	return e
}

// putBack undoes take. The lane must not have changed since.
func (s *laneSelector) putBack(key laneKey) {
	s.laneOf(key).head--
	s.set(key&numberBits, key)
}

// takeByRank removes the earliest packet by its whole rank. It returns nil if that does not arrive before a time.
// There must be a packet.
//
//go:noinline
func (s *laneSelector) takeByRank(until units.Seconds) *events.Event {
	earliest := s.earliestBelow(root)
	if earliest.event.When.At >= until {
		return nil
	}
	return s.take(earliest.key)
}

// earliestBelow returns the earliest of the packets under a node, of which there must be some.
func (s *laneSelector) earliestBelow(node uint) *arrival {
	left, right := 2*node, 2*node+1
	switch {
	case node >= s.firstLeaf:
		return s.laneOf(s.nodes[node]).first()
	case nearlyTied(s.nodes[left], s.nodes[right]):
		a, b := s.earliestBelow(left), s.earliestBelow(right)
		if b.event.Before(&a.event.Rank) {
			return b
		}
		return a
	case s.nodes[left] < s.nodes[right]:
		return s.earliestBelow(left)
	}
	return s.earliestBelow(right)
}

// noneBefore returns a time before which no packet in the lanes arrives. With several lanes it is that of the least key,
// which is a little early.
func (s *laneSelector) noneBefore() units.Seconds {
	switch key := s.least(); {
	case key == emptyKey:
		return events.Never
	case s.firstLeaf == root:
		return s.laneOf(key).first().event.When.At
	default:
		return units.Seconds(math.Float64frombits(uint64(key &^ numberBits)))
	}
}
