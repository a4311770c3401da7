package events

import (
	"math/bits"
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

// Calendar is the event queue of one run (Brown, 1988). Time is cut into slots so short that few hold two events, and an event is in
// one of three places:
//
//	ready     sorted, if its slot is before c.slot
//	buckets   one for each slot from c.slot up to c.horizon
//	shelves   if it is later
//
// It beats a heap because filing an event does not branch, and the next few are known before the current one
// is done. The slot length adapts to the run, and never affects the order.
type Calendar struct {
	End  units.Seconds // of the run. Callers add no event at or after it
	turn int           // the last one given out

	ready []*Event
	next  int // the index in ready of the earliest event

	buckets        []*Event // a ring of lists, newest first; its length is a power of two
	occupied       []uint64 // a bit for each bucket
	slotsPerSecond float64
	slot, horizon  int64
	waiting        int // events in buckets and on shelves

	// A large calendar's events do not fit in the processor's cache, so it leaves the buckets empty,
	// and sorts each shelf straight into ready.
	large   bool
	shelves shelves

	// Work since the last tuning: events made ready, steps wasted because slots were too long, and because they were too short.
	taken, crowded, skipped int
	budget                  int // of wasted steps; about what a rebuild costs
}

const slotsPerWord = 64

// NewCalendar returns an empty calendar for a run that ends at the given time. It takes its memory with its first event,
// as many networks are built only to find routes.
func NewCalendar(end units.Seconds) Calendar { return Calendar{End: end, slotsPerSecond: 1e4} }

func (c *Calendar) slotOf(e *Event) float64 { return float64(e.When.At) * c.slotsPerSecond }

// NextTurn returns the Turn for an event that is being queued, here or anywhere else.
func (c *Calendar) NextTurn() int {
	c.turn++
	return c.turn
}

// Add queues an event whose When, Cause and Handler are set.
func (c *Calendar) Add(e *Event) {
	e.Turn = c.NextTurn()
	c.place(e)
}

func (c *Calendar) place(e *Event) {
	switch exact := c.slotOf(e); {
	case int64(exact) < c.slot:
		c.insertReady(e)
	case int64(exact) < c.horizon:
		c.waiting++
		c.file(int64(exact), e)
	case c.budget == 0:
		c.rebuild()
		c.place(e)
	default:
		c.waiting++
		c.shelves.add(shelved{Slot: exact, Event: e})
		if !c.large {
			c.skipped += 2
		}
	}
}

// insertReady sorts e in among the ready events. A large calendar has about a thousand of those,
// so it works from the nearer end.
func (c *Calendar) insertReady(e *Event) {
	i := len(c.ready)
	if c.large && 0 < c.next && c.next < i && e.Before(&c.ready[(c.next+i)/2].Rank) {
		c.insertNearFront(e)
		return
	}
	c.ready = append(c.ready, e)
	for ; i > c.next && e.Before(&c.ready[i-1].Rank); i-- {
		c.ready[i] = c.ready[i-1]
	}
	c.ready[i] = e
	c.crowded += len(c.ready) - i
}

// insertNearFront moves the events before e into the place of one that has been taken.
func (c *Calendar) insertNearFront(e *Event) {
	c.next--
	i := c.next
	for ; c.ready[i+1].Before(&e.Rank); i++ {
		c.ready[i] = c.ready[i+1]
	}
	c.ready[i] = e
	c.crowded += (i - c.next) / 8 // they are about to run, so they are in the cache
}

func (c *Calendar) file(slot int64, e *Event) {
	i := uint(slot) & uint(len(c.buckets)-1)
	e.Next, c.buckets[i] = c.buckets[i], e
	c.occupied[i/slotsPerWord] |= 1 << (i % slotsPerWord)
}

// HasEvents reports whether any event is left.
func (c *Calendar) HasEvents() bool { return c.next < len(c.ready) || c.refill() }

// First returns the earliest event. Call HasEvents before it.
func (c *Calendar) First() *Event { return c.ready[c.next] }

// DropFirst removes the earliest event.
func (c *Calendar) DropFirst() { c.next++ }

// Ready returns the events that are sorted already. First is the one at next.
func (c *Calendar) Ready() (ready []*Event, next int) { return c.ready, c.next }

// Large reports whether the events do not fit in the processor's cache.
func (c *Calendar) Large() bool { return c.large }

// refill makes the next events ready, and reports whether there were any.
//
//go:noinline
func (c *Calendar) refill() bool {
	c.ready, c.next = c.ready[:0], 0
	for len(c.ready) == 0 && c.waiting > 0 {
		c.Review()
		if c.large {
			c.readShelf()
			continue
		}
		for c.horizon <= c.slot+c.reach() {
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

// reach is how far ahead the horizon is kept: as far as leaves room in the buckets for one more shelf.
func (c *Calendar) reach() int64 { return int64(len(c.buckets) - slotsPerShelf - slotsPerWord) }

// readWord empties the next 64 buckets into ready.
func (c *Calendar) readWord() {
	first := uint(c.slot) & uint(len(c.buckets)-1)
	buckets, word := (*[slotsPerWord]*Event)(c.buckets[first:]), &c.occupied[first/slotsPerWord]
	ready := c.ready
	for left := *word; left != 0; left &= left - 1 {
		b := &buckets[bits.TrailingZeros64(left)%slotsPerWord]
		e := *b
		*b = nil
		ready = append(ready, e)
		if e.Next != nil {
			ready = c.appendRest(ready)
		}
	}
	c.ready, *word = ready, 0
	c.slot += slotsPerWord
}

// appendRest appends the others from the bucket of ready's last event, and sorts the bucket.
func (c *Calendar) appendRest(ready []*Event) []*Event {
	first := len(ready) - 1
	for e := ready[first].Next; e != nil; e = e.Next {
		ready = append(ready, e)
	}
	bucket := ready[first:]
	if len(bucket) == 2 {
		if bucket[1].Before(&bucket[0].Rank) {
			bucket[0], bucket[1] = bucket[1], bucket[0]
		}
	} else {
		slices.Reverse(bucket) // oldest first, which is often the order already
		slices.SortFunc(bucket, compareEvents)
	}
	if bucket[0].When.At != bucket[len(bucket)-1].When.At { // shorter slots would not part simultaneous events
		c.crowded += len(bucket)
	}
	return ready
}

func compareEvents(e, f *Event) int { return e.Compare(&f.Rank) }

// takeShelf moves the horizon on by one shelf, and returns that shelf's events.
func (c *Calendar) takeShelf() []shelved {
	c.horizon += slotsPerShelf
	due, left := c.shelves.takeBefore(c.horizon)
	c.skipped += left / 8 // they lie side by side, so passing over them is cheap
	return due
}

// readShelf makes a whole shelf ready. The wasted steps that it counts balance at bestShelf events.
func (c *Calendar) readShelf() {
	const fixedCost, bestShelf = 128, 1024
	due := c.takeShelf()
	if len(due) > 0 {
		c.ready = c.shelves.sort(due, float64(c.slot), c.ready)
	}
	c.slot = c.horizon
	c.skipped += fixedCost
	c.crowded += fixedCost * len(due) * len(due) / (bestShelf * bestShelf)
}
