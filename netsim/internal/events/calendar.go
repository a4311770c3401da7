package events

import (
	"math/bits"
	"slices"

	"github.com/westbench/westbench/netsim/internal/large"
)

// Calendar is the event queue. Time is cut into slots so short that few hold two events, and an event is in
// one of three places:
//
//	ready     sorted, if its slot is before c.slot
//	buckets   one for each slot from c.slot up to c.horizon
//	shelves   if it is later
//
// It beats a heap because filing an event does not branch, and the next few are known before the current one
// is done. The slot length adapts to the run, and never affects the order.
type Calendar struct {
	ready []*Entry
	next  int // in ready

	buckets        []*Entry // a ring of lists, newest first; its length is a power of two
	occupied       []uint64 // a bit for each bucket
	slotsPerSecond float64
	slot, horizon  int64
	waiting        int // events in buckets and on shelves

	// A large calendar's events do not fit in the processor's cache, so it leaves the buckets empty,
	// and sorts each shelf straight into ready.
	large   bool
	shelves large.Shelves[Entry]

	// Work since the last tuning: events made ready, steps lost to slots too long, and to slots too short.
	taken, crowded, skipped int
	budget                  int // of lost steps; about what a rebuild costs
}

const slotsPerWord = 64

// NewCalendar returns an empty one.
func NewCalendar() Calendar {
	c := Calendar{slotsPerSecond: 1e4}
	c.rebuild()
	return c
}

func (c *Calendar) slotOf(p *Entry) float64 { return float64(p.When.At) * c.slotsPerSecond }

// Add queues p behind every event that is not later.
func (c *Calendar) Add(p *Entry) {
	switch exact := c.slotOf(p); {
	case int64(exact) < c.slot:
		c.insertReady(p)
	case int64(exact) < c.horizon:
		c.waiting++
		c.file(int64(exact), p)
	default:
		c.waiting++
		c.shelves.Add(large.Shelved[Entry]{Slot: exact, Event: p})
		if !c.large {
			c.skipped += 2
		}
	}
}

func (c *Calendar) insertReady(p *Entry) {
	i := len(c.ready)
	for c.ready = append(c.ready, p); i > c.next && p.Precedes(c.ready[i-1]); i-- {
		c.ready[i] = c.ready[i-1]
	}
	c.ready[i] = p
	c.crowded += len(c.ready) - i
}

func (c *Calendar) file(slot int64, p *Entry) {
	i := uint(slot) & uint(len(c.buckets)-1)
	p.Next, c.buckets[i] = c.buckets[i], p
	c.occupied[i/slotsPerWord] |= 1 << (i % slotsPerWord)
}

// Take removes the earliest event; it returns nil once ready is used up, until Refill.
func (c *Calendar) Take() *Entry {
	if c.next >= len(c.ready) {
		return nil
	}
	c.next++
	return c.ready[c.next-1]
}

// Next returns the event that Take will give, or nil if none is left. It refills as needed.
func (c *Calendar) Next() *Entry {
	if c.Review(); c.next >= len(c.ready) && !c.Refill() {
		return nil
	}
	return c.ready[c.next]
}

// Ready returns the events that are sorted, of which Take gives the one at next.
func (c *Calendar) Ready() (ready []*Entry, next int) { return c.ready, c.next }

// Large reports whether the events do not fit in the processor's cache.
func (c *Calendar) Large() bool { return c.large }

// Crowded reports whether adding events has become so slow that Review should not wait.
func (c *Calendar) Crowded() bool { return c.crowded > c.budget }

// Refill makes the next events ready, and reports whether there were any.
func (c *Calendar) Refill() bool {
	c.ready, c.next = c.ready[:0], 0
	for len(c.ready) == 0 && c.waiting > 0 {
		c.Review()
		if c.large {
			c.readShelf()
			continue
		}
		for c.horizon <= c.slot+c.lead() {
			for _, e := range c.takeShelf() {
				c.file(int64(e.Slot), e.Event)
			}
		}
		c.readWord()
		c.skipped += 3 // reading a word costs about two wrong guesses of a branch
	}
	c.waiting -= len(c.ready)
	c.taken += len(c.ready)
	return len(c.ready) > 0
}

// lead is how far ahead the horizon is kept: as far as leaves room in the buckets for one more shelf.
func (c *Calendar) lead() int64 { return int64(len(c.buckets) - large.SlotsPerShelf - slotsPerWord) }

// readWord empties the next 64 buckets into ready.
func (c *Calendar) readWord() {
	first := uint(c.slot) & uint(len(c.buckets)-1)
	buckets, word := (*[slotsPerWord]*Entry)(c.buckets[first:]), &c.occupied[first/slotsPerWord]
	ready := c.ready
	for left := *word; left != 0; left &= left - 1 {
		b := &buckets[bits.TrailingZeros64(left)%slotsPerWord]
		p := *b
		*b = nil
		if ready = append(ready, p); p.Next != nil {
			ready = c.appendRest(ready)
		}
	}
	c.ready, *word = ready, 0
	c.slot += slotsPerWord
}

// appendRest appends the others from the bucket of ready's last event, and sorts the bucket.
func (c *Calendar) appendRest(ready []*Entry) []*Entry {
	first := len(ready) - 1
	for p := ready[first].Next; p != nil; p = p.Next {
		ready = append(ready, p)
	}
	bucket := ready[first:]
	if len(bucket) == 2 {
		if !bucket[0].Precedes(bucket[1]) {
			bucket[0], bucket[1] = bucket[1], bucket[0]
		}
	} else {
		slices.Reverse(bucket)
		slices.SortStableFunc(bucket, compareEvents)
	}
	if bucket[0].When.At != bucket[len(bucket)-1].When.At { // shorter slots would not part simultaneous events
		c.crowded += len(bucket)
	}
	return ready
}

func compareEvents(p, q *Entry) int {
	switch {
	case p.Precedes(q):
		return -1
	case q.Precedes(p):
		return 1
	}
	return 0
}

// takeShelf moves the horizon on by one shelf, and returns that shelf's events.
func (c *Calendar) takeShelf() []large.Shelved[Entry] {
	c.horizon += large.SlotsPerShelf
	due, left := c.shelves.TakeBefore(c.horizon)
	c.skipped += left / 8 // they lie side by side, so passing over them is cheap
	return due
}

// readShelf makes a whole shelf ready. The lost steps that it counts balance at bestShelf events.
func (c *Calendar) readShelf() {
	const fixedCost, bestShelf = 128, 1024
	due := c.takeShelf()
	if len(due) > 0 {
		c.ready = c.shelves.Sort(due, float64(c.slot), c.ready, compareEvents)
	}
	c.slot = c.horizon
	c.skipped += fixedCost
	c.crowded += fixedCost * len(due) * len(due) / (bestShelf * bestShelf)
}
