package events

import (
	"math/bits"
	"slices"

	"github.com/westbench/westbench/netsim/internal/prefetch"
)

const (
	bucketsPerEvent = 8
	// These bounds on the slots in a second keep slot numbers within int64 for the longest run.
	coarsest, finest = 1e-3, 1e9
)

// Review tunes the calendar once that is worth its cost. HasEvents does so when the ready events are used up. Call it every so often too, because
// with slots far too long the ready events are never used up.
func (c *Calendar) Review() {
	if c.crowded+c.skipped > c.budget || c.waiting > c.budget {
		c.tune()
	}
}

// tune shortens the slots if most wasted steps came from crowded ones, and lengthens them if most came from empty ones.
func (c *Calendar) tune() {
	before := c.slotsPerSecond
	factor := float64(min(16, 2+(c.crowded+c.skipped)/(c.taken+1)))
	if c.crowded > 3*c.skipped {
		c.slotsPerSecond = min(finest, before*factor)
	} else if c.skipped > 3*c.crowded {
		c.slotsPerSecond = max(coarsest, before/factor)
	}
	if c.slotsPerSecond != before || c.waiting*bucketsPerEvent > c.budget || c.large && 4*c.waiting < prefetch.MostInCache {
		c.rebuild()
	}
	c.taken, c.crowded, c.skipped = 0, 0, 0
}

// rebuild files every event anew, but for the stale ones. A timer that moves back and forth between a near deadline
// and a far one leaves a stale event each time, and those would otherwise pile up until the far one.
func (c *Calendar) rebuild() {
	all := slices.DeleteFunc(c.takeAll(), c.returnIfStale)
	c.large = len(all) > prefetch.MostInCache
	buckets := max(4*slotsPerShelf, 1<<bits.Len(uint(len(all)*bucketsPerEvent)))
	c.budget = max(8*slotsPerShelf, buckets)
	if !c.large && buckets > cap(c.buckets) {
		c.buckets, c.occupied = make([]*Event, buckets), make([]uint64, buckets/slotsPerWord)
	}
	c.shelves.resize(max(64, 2*c.budget/slotsPerShelf))

	c.slot = 0
	if len(all) > 0 {
		c.slot = int64(c.slotOf(slices.MinFunc(all, compareEvents))) / slotsPerShelf * slotsPerShelf
	}
	c.horizon = c.slot
	if !c.large {
		c.buckets, c.occupied = c.buckets[:buckets], c.occupied[:buckets/slotsPerWord]
		c.horizon += c.reach() / slotsPerShelf * slotsPerShelf
	}
	for _, e := range all {
		c.place(e)
	}
}

// returnIfStale gives a stale event back to its handler, and reports whether it did.
func (c *Calendar) returnIfStale(e *Event) bool {
	handler, revocable := e.Handler.(Revocable)
	if !revocable || !handler.IsStale(e) {
		return false
	}
	handler.Handle(c, e.When, e)
	return true
}

// takeAll empties the calendar. The result lies in the memory of ready.
func (c *Calendar) takeAll() []*Event {
	c.ready = slices.Grow(slices.Delete(c.ready, 0, c.next), c.waiting)
	for range c.occupied {
		c.readWord()
	}
	all := c.shelves.takeAll(c.ready)
	c.ready, c.next, c.waiting = all[:0], 0, 0
	return all
}
