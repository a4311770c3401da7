package scheduler

import (
	"math"
	"slices"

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
// A lane that is empty has the key of Never.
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
// Call it after taking a packet from the selected lane, and when an empty lane gets a packet.
func (s *laneSelector) enter(l *Lane) {
	key := keyOf(l.firstAt) | l.number
	s.keys[l.number&numberBits] = key
	s.least = min(s.least, key)
}

// earliest returns the lane with the least key, which is empty if all are.
func (s *laneSelector) earliest() *Lane { return &s.lanes[s.least&numberBits] }

// selectEarliest leaves the earliest lane out of least, until enter. It reports whether the next key differs
// only in the lane's number, in which case breakTie must select anew.
func (s *laneSelector) selectEarliest() (tied bool) {
	// Counted from just above the least key, that key wraps around and becomes the greatest.
	k, from := &s.keys, s.least+1
	next := min(k[0]-from, k[1]-from, k[2]-from, k[3]-from)
	if s.count > 4 {
		next = min(next, k[4]-from, k[5]-from, k[6]-from, k[7]-from)
	}
	s.least = from + next
	return s.least^(from-1) <= numberBits
}

// othersFrom returns a time before which no packet arrives in any lane but the selected one.
func (s *laneSelector) othersFrom() units.Seconds {
	return units.Seconds(math.Float64frombits(uint64(s.least &^ numberBits)))
}

// breakTie selects a lane by the whole rank of each first packet.
//
//go:noinline
func (s *laneSelector) breakTie(selected *Lane) *Lane {
	for i := range s.count {
		if l := &s.lanes[i]; l.firstAt <= selected.firstAt && l.first().Before(&selected.first().Rank) {
			selected = l
		}
	}
	s.keys[selected.number] = keyOf(events.Never)
	s.least = slices.Min(s.keys[:])
	return selected
}
