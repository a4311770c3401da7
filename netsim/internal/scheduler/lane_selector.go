package scheduler

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// laneSelector finds the lane whose first packet arrives earliest. It takes minima of integers and hardly branches,
// because the processor cannot predict which lane that will be.
type laneSelector struct {
	least laneKey // of the keys
	count int     // of the lanes in use
	keys  [mostLanes]laneKey
	lanes [mostLanes]Lane
}

// laneKey is the bits of a lane's firstAt, which order as the time does, with the lane's number in place of the last three.
// A lane that is empty, or that has been selected, has the key of Never.
type laneKey uint64

const (
	mostLanes          = 8
	numberBits laneKey = mostLanes - 1
)

func keyOf(at units.Seconds) laneKey { return laneKey(math.Float64bits(float64(at))) &^ numberBits }

func (s *laneSelector) init(lanes int, m *merge) {
	const firstRing = 16
	s.least, s.count = keyOf(events.Never), lanes
	for i := range s.lanes {
		s.keys[i] = keyOf(events.Never)
		s.lanes[i] = Lane{firstAt: events.Never, merge: m, number: laneKey(i)}
	}
	for i := range lanes {
		s.lanes[i].packets = ring.NewSlots(make([]*events.Event, firstRing))
	}
}

// enter records the time of a lane's first packet, so that the lane can be selected.
// Call it when done with a selected lane, and when an empty lane gets a packet.
func (s *laneSelector) enter(l *Lane) {
	key := keyOf(l.firstAt) | l.number
	s.keys[l.number&numberBits] = key
	s.least = min(s.least, key)
}

// selectEarliest returns the earliest lane, which is empty if all are. The lane then has no key until enter.
func (s *laneSelector) selectEarliest() *Lane {
	least := s.least
	s.withdraw(least)
	l := &s.lanes[least&numberBits]
	if s.least^least <= numberBits && l.firstAt != events.Never {
		return s.breakTie(l)
	}
	return l
}

// othersFrom returns a time before which no packet arrives in any lane but the selected one.
func (s *laneSelector) othersFrom() units.Seconds {
	return units.Seconds(math.Float64frombits(uint64(s.least &^ numberBits)))
}

// withdraw takes away the key of the lane whose number is in the last bits of key.
func (s *laneSelector) withdraw(key laneKey) {
	k := &s.keys
	k[key&numberBits] = keyOf(events.Never)
	s.least = min(min(k[0], k[1]), min(k[2], k[3]))
	if s.count > 4 {
		s.least = min(s.least, min(k[4], k[5]), min(k[6], k[7]))
	}
}

// breakTie selects anew, by the whole rank of each first packet, when two keys differ only in the lanes' numbers.
//
//go:noinline
func (s *laneSelector) breakTie(selected *Lane) *Lane {
	s.enter(selected)
	for i := range s.count {
		if l := &s.lanes[i]; l.firstAt <= selected.firstAt && l.first().Before(&selected.first().Rank) {
			selected = l
		}
	}
	s.withdraw(selected.number)
	return selected
}
