package netsim

import (
	"math"

	"github.com/westbench/westbench/netsim/units"
)

// race finds the earliest of a few lanes. It hardly branches, as the processor cannot predict the winner.
type race struct {
	best  raceKey // of the lanes that are in it
	size  int
	keys  [mostLanes]raceKey
	lanes [mostLanes]lane
}

// raceKey is the bits of a lane's next time, which order as the time does, with its place in the last few.
type raceKey uint64

const (
	mostLanes         = 8
	placeBits raceKey = mostLanes - 1
)

func keyOf(at units.Seconds) raceKey { return raceKey(math.Float64bits(float64(at))) &^ placeBits }

func (k raceKey) time() units.Seconds { return units.Seconds(math.Float64frombits(uint64(k))) }

// The next packet of the lanes that are in the race is not before earliest, and not after latest.
func (r *race) earliest() units.Seconds { return (r.best &^ placeBits).time() }
func (r *race) latest() units.Seconds   { return (r.best | placeBits).time() }

func (r *race) init(lanes int, m *merge) {
	r.best, r.size = keyOf(Never), lanes
	for i := range r.lanes {
		r.keys[i], r.lanes[i] = keyOf(Never), lane{next: Never, floor: Never, race: r, place: raceKey(i), merge: m}
	}
}

// enter follows lead, and the first packet in an empty lane.
func (r *race) enter(l *lane) {
	key := keyOf(l.next) | l.place
	r.keys[l.place&placeBits], r.best = key, min(r.best, key)
}

// lead takes the earliest lane out of the race. It is empty if all are.
func (r *race) lead() *lane {
	best := r.best
	r.withdraw(best)
	l := &r.lanes[best&placeBits]
	if r.best^best <= placeBits && l.first != nil {
		return r.photoFinish(l)
	}
	return l
}

func (r *race) withdraw(place raceKey) {
	k := &r.keys
	k[place&placeBits] = keyOf(Never)
	if r.best = min(min(k[0], k[1]), min(k[2], k[3])); r.size > 4 {
		r.best = min(r.best, min(k[4], k[5]), min(k[6], k[7]))
	}
}

// photoFinish orders packets that are simultaneous, or nearly so, as the calendar would.
//
//go:noinline
func (r *race) photoFinish(first *lane) *lane {
	r.enter(first)
	for i := range r.size {
		if l := &r.lanes[i]; l.next <= first.next && l.first.entry.Leads(&first.first.entry) {
			first = l
		}
	}
	r.withdraw(first.place)
	return first
}
