package netsim

import (
	"math/bits"
	"slices"
)

// calendar is the event queue. Time is cut into slots so short that few hold two events, and an event is in
// one of three places:
//
//	ready     sorted, if its slot is before c.slot
//	buckets   one for each slot from c.slot up to c.horizon
//	shelves   if it is later
//
// It beats a heap because filing an event does not branch, and the next few are known before the current one
// is done. The slot length adapts to the run, and never affects the order.
type calendar struct {
	ready   []*Packet
	next    int       // in ready
	unfiled []*Packet // added since the last refill

	buckets        []*Packet // a ring of lists, newest first; its length is a power of two
	occupied       []uint64  // a bit for each bucket
	slotsPerSecond float64
	slot, horizon  int64
	lead           int64 // the horizon is kept this far ahead
	waiting        int   // events in buckets and on shelves

	// Work since the last tuning: events made ready, steps lost to slots too long, and to slots too short.
	taken, crowded, skipped int
	budget                  int // of lost steps; about what a rebuild costs

	large   bool
	shelves shelves
	sorter  shelfSorter
}

const (
	slotsPerWord    = 64
	bucketsPerEvent = 4
	// With more events than this, they no longer fit in the processor's cache.
	mostInBuckets = 4096
	// These bounds keep slot numbers within int64 for the longest run.
	coarsest, finest = 1e-3, 1e9
)

func newCalendar() calendar {
	c := calendar{slotsPerSecond: 1e4}
	c.rebuild()
	return c
}

func (c *calendar) slotOf(p *Packet) int64 { return int64(float64(p.when.At) * c.slotsPerSecond) }

// add queues p behind every event that is not later. It leaves the filing to the next refill,
// where the cache misses of many events overlap.
func (c *calendar) add(p *Packet) {
	switch slot := float64(p.when.At) * c.slotsPerSecond; {
	case int64(slot) < c.slot:
		c.insertReady(p)
	case c.large:
		c.waiting++
		c.shelves.add(shelved{slot, p})
	default:
		c.unfiled = append(c.unfiled, p)
	}
}

func (c *calendar) insertReady(p *Packet) {
	i := len(c.ready)
	for c.ready = append(c.ready, p); i > c.next && p.precedes(c.ready[i-1]); i-- {
		c.ready[i] = c.ready[i-1]
	}
	c.ready[i] = p
	c.crowded += len(c.ready) - i
}

func (c *calendar) fileNew() {
	c.waiting += len(c.unfiled)
	c.file(c.unfiled)
	c.unfiled = c.unfiled[:0]
}

func (c *calendar) file(events []*Packet) {
	buckets, occupied := c.buckets, c.occupied
	for _, p := range events {
		exact := float64(p.when.At) * c.slotsPerSecond
		slot := int64(exact)
		if slot >= c.horizon {
			c.shelves.add(shelved{exact, p})
			if !c.large {
				c.skipped += 2
			}
			continue
		}
		i := uint(slot) & uint(len(buckets)-1)
		p.next, buckets[i] = buckets[i], p
		occupied[i/slotsPerWord] |= 1 << (i % slotsPerWord)
	}
}

// take removes the earliest event; it returns nil once ready is used up, until refill.
func (c *calendar) take() *Packet {
	if c.next >= len(c.ready) {
		return nil
	}
	c.next++
	return c.ready[c.next-1]
}

// refill makes the next events ready, and reports whether there were any.
func (c *calendar) refill() bool {
	c.ready, c.next = c.ready[:0], 0
	c.fileNew()
	for len(c.ready) == 0 && c.waiting > 0 {
		c.review()
		if c.large {
			c.readShelf()
			continue
		}
		for c.horizon <= c.slot+c.lead {
			c.openShelf()
		}
		c.readWord()
		c.skipped++
	}
	c.waiting -= len(c.ready)
	c.taken += len(c.ready)
	return len(c.ready) > 0
}

// readWord empties the next 64 buckets into ready.
func (c *calendar) readWord() {
	first := uint(c.slot) & uint(len(c.buckets)-1)
	buckets, word := (*[slotsPerWord]*Packet)(c.buckets[first:]), &c.occupied[first/slotsPerWord]
	ready := c.ready
	for left := *word; left != 0; left &= left - 1 {
		b := &buckets[bits.TrailingZeros64(left)%slotsPerWord]
		p := *b
		*b = nil
		if ready = append(ready, p); p.next != nil {
			ready = c.appendRest(ready)
		}
	}
	c.ready, *word = ready, 0
	c.slot += slotsPerWord
}

// appendRest appends the others from the bucket of ready's last event, and sorts the bucket.
func (c *calendar) appendRest(ready []*Packet) []*Packet {
	first := len(ready) - 1
	for p := ready[first].next; p != nil; p = p.next {
		ready = append(ready, p)
	}
	bucket := ready[first:]
	if len(bucket) == 2 {
		if !bucket[0].precedes(bucket[1]) {
			bucket[0], bucket[1] = bucket[1], bucket[0]
		}
	} else {
		slices.Reverse(bucket)
		slices.SortStableFunc(bucket, compareEvents)
	}
	if bucket[0].when.At != bucket[len(bucket)-1].when.At { // shorter slots would not part simultaneous events
		c.crowded += len(bucket)
	}
	return ready
}

func compareEvents(p, q *Packet) int {
	switch {
	case p.precedes(q):
		return -1
	case q.precedes(p):
		return 1
	}
	return 0
}

// takeShelf moves the horizon on by one shelf, and returns that shelf's events.
func (c *calendar) takeShelf() []shelved {
	c.horizon += slotsPerShelf
	due, left := c.shelves.takeBefore(c.horizon)
	c.skipped += left / 8 // they lie side by side, so passing over them is cheap
	return due
}

func (c *calendar) openShelf() {
	for _, e := range c.takeShelf() {
		c.file([]*Packet{e.packet})
	}
}

// readShelf makes a whole shelf ready. It counts lost steps so that tuning aims at shelfTarget events.
func (c *calendar) readShelf() {
	const fixedCost, shelfTarget = 128, 1024
	due := c.takeShelf()
	n := len(due)
	if n > 0 {
		c.ready = c.sorter.sort(due, float64(c.slot), c.ready)
	}
	c.slot = c.horizon
	c.skipped += fixedCost
	c.crowded += fixedCost * n * n / (shelfTarget * shelfTarget)
}

// review tunes the calendar once that is worth its cost. Call it every so often: with slots far too long,
// ready is never used up.
func (c *calendar) review() {
	if c.crowded+c.skipped > c.budget || c.waiting > c.budget {
		c.tune()
	}
}

// tune moves the slot length against whichever kind of lost step has dominated.
func (c *calendar) tune() {
	before := c.slotsPerSecond
	factor := float64(min(16, 2+(c.crowded+c.skipped)/(c.taken+1)))
	if c.crowded > 3*c.skipped {
		c.slotsPerSecond = min(finest, before*factor)
	} else if c.skipped > 3*c.crowded {
		c.slotsPerSecond = max(coarsest, before/factor)
	}
	if c.slotsPerSecond != before || c.waiting*bucketsPerEvent > c.budget || c.large && 4*c.waiting < mostInBuckets {
		c.rebuild()
	}
	c.taken, c.crowded, c.skipped = 0, 0, 0
}

// rebuild files every event anew. Simultaneous ones keep their order.
func (c *calendar) rebuild() {
	c.ready, c.next = slices.Delete(c.ready, 0, c.next), 0
	for range c.occupied {
		c.readWord()
	}
	all := c.shelves.takeAll(slices.Grow(c.ready, c.waiting+len(c.unfiled)))
	all, c.unfiled = append(all, c.unfiled...), c.unfiled[:0]
	c.ready, c.slot, c.waiting = all[:0], 0, len(all)
	if len(all) > 0 {
		c.slot = c.slotOf(slices.MinFunc(all, compareEvents)) / slotsPerWord * slotsPerWord
	}

	c.budget = max(4*slotsPerShelf, 1<<bits.Len(uint(len(all)*bucketsPerEvent)))
	buckets := min(c.budget, 2*bucketsPerEvent*mostInBuckets)
	c.lead = int64(buckets - slotsPerShelf - slotsPerWord)
	c.horizon = ((c.slot+c.lead)/slotsPerShelf + 1) * slotsPerShelf
	if c.large = len(all) > mostInBuckets; c.large {
		c.slot -= c.slot % slotsPerShelf
		c.horizon = c.slot
	}
	if buckets != len(c.buckets) {
		c.buckets, c.occupied = make([]*Packet, buckets), make([]uint64, buckets/slotsPerWord)
	}
	c.shelves.resize(max(64, 2*c.budget/slotsPerShelf))
	c.file(all)
}
