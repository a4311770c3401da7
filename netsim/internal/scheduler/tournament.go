package scheduler

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// tournament finds the earliest of a fixed number of timers. It is a binary tree whose leaves are the timers, and in
// which each node holds the earlier of its two children. Held and paced packets set a timer each, and a heap would
// branch unpredictably at every level for them. Here the way up from a leaf is always the same.
type tournament struct {
	ranks []events.Rank // by place
	nodes []contender   // 1 is the root, the children of i are 2i and 2i+1, and the leaves are the second half
}

// contender is a timer in a tournament.
type contender struct {
	at    int64 // bitsOf its time
	place int
}

// bitsOf returns an integer that orders as a time of the run does. Integers can be compared without a branch.
func bitsOf(at units.Seconds) int64 { return int64(math.Float64bits(float64(at))) }

// notQueued is the instant of a timer that does not expire during the run.
var notQueued = events.Instant{At: events.Never}

// newTournament returns a tournament of timers that are not queued.
func newTournament(timers int) tournament {
	t := tournament{ranks: make([]events.Rank, timers), nodes: make([]contender, 2*timers)}
	for i := range t.nodes {
		t.nodes[i].at = bitsOf(events.Never)
	}
	for place := range timers {
		t.set(place, notQueued, 0)
	}
	return t
}

// winner returns the earliest timer, and when it is due. There must be a timer.
func (t *tournament) winner() (place int, due events.Instant) {
	place = t.nodes[1].place
	return place, t.ranks[place].When
}

// set gives a timer a new rank, and plays its matches again.
func (t *tournament) set(place int, when events.Instant, turn int) {
	t.ranks[place].When, t.ranks[place].Turn = when, turn
	nodes, never := t.nodes, bitsOf(events.Never)
	best := contender{bitsOf(when.At), place}
	for i := len(t.ranks) + place; i > 1; i >>= 1 {
		nodes[i] = best
		rival := nodes[i^1]
		if rival.at == best.at && rival.at != never {
			best.place = t.breakTie(best.place, rival.place)
		}
		if rival.at < best.at {
			best = rival
		}
	}
	nodes[1] = best
}

// breakTie returns the earlier of two timers by their whole ranks.
//
//go:noinline
func (t *tournament) breakTie(a, b int) int {
	if t.ranks[b].Before(&t.ranks[a]) {
		return b
	}
	return a
}
