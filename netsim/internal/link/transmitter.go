// Package link has the arithmetic of one direction of a link: when packets leave and arrive, how its rate varies,
// and the counts that probes read. It handles times and sizes, and knows nothing of packets.
package link

import (
	"sort"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/prefetch"
	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// Transmitter is a drop-tail queue and the wire behind it. It computes a packet's departure when the packet arrives,
// so it holds no packets. It only remembers when the latest packets that had to wait begin their transmissions.
// A queue of n packets has room for another if the nth last of those has begun.
type Transmitter struct {
	Limit int // of waiting packets

	// The fields from here on are needed for each packet.
	Free      events.Instant             // when it has sent all that it has admitted
	Delay     units.Seconds              // of propagation; the least, if it varies
	starts    ring.Slots[events.Instant] // when the latest packets that had to wait begin
	tail      int                        // the number of packets that have had to wait, and so the next index in starts
	room      int                        // the lesser of the length of starts and Limit
	firstRing [4]events.Instant          // the first memory of starts; most links never need more
}

var longAgo = events.Instant{At: -1}

// Init prepares an idle transmitter at which up to limit packets may wait. It must not be copied afterwards.
func (t *Transmitter) Init(delay units.Seconds, limit int) {
	*t = Transmitter{Limit: limit, Free: longAgo, Delay: delay}
	t.use(t.firstRing[:])
}

func (t *Transmitter) use(slots []events.Instant) {
	for i := range slots {
		slots[i] = longAgo
	}
	t.starts, t.room = ring.NewSlots(slots), min(len(slots), t.Limit)
}

// HasRoom reports whether Wait may be called. It is a quick test: if it fails, Admit may still find room.
func (t *Transmitter) HasRoom(now units.Seconds) bool { return t.starts.At(t.tail-t.room).At < now }

// Wait queues a packet for which there is room, and returns when its transmission begins.
func (t *Transmitter) Wait() (begin events.Instant) {
	begin = t.Free
	*t.starts.At(t.tail) = begin
	t.tail++
	return begin
}

// FetchAhead asks for the memory that a long queue needs some packets from now.
func (t *Transmitter) FetchAhead() {
	const ahead = 16
	prefetch.Lines(prefetch.Address(t.starts.At(t.tail + ahead)))
	prefetch.Lines(prefetch.Address(t.starts.At(t.tail - t.room + ahead)))
}

// Admit queues a packet that arrives now, and returns when its transmission begins. It fails if the queue is full.
func (t *Transmitter) Admit(now events.Instant) (begin events.Instant, ok bool) {
	if !now.Before(t.Free) {
		return now, true
	}
	if now.Before(*t.starts.At(t.tail - t.room)) {
		if t.room == t.Limit {
			return now, false
		}
		t.grow()
	}
	return t.Wait(), true
}

// grow doubles the length of starts.
//
//go:noinline
func (t *Transmitter) grow() {
	old := t.starts
	t.use(make([]events.Instant, 2*old.Len()))
	for i := t.tail - old.Len(); i < t.tail; i++ {
		*t.starts.At(i) = *old.At(i)
	}
}

// Shrink returns to the first memory of starts if the link is idle by now.
// From then on, nobody may ask about an earlier time.
func (t *Transmitter) Shrink(now units.Seconds) {
	if t.Free.At < now && t.starts.Len() > len(t.firstRing) {
		t.use(t.firstRing[:])
	}
}

// Transmit takes up the link from begin on, and returns the packet's arrival.
// The sums are bracketed as in ns-2; any other way rounds differently.
func (t *Transmitter) Transmit(begin, sending units.Seconds) events.Instant {
	t.Free = events.Instant{At: begin + sending, Scheduled: begin}
	return events.Instant{At: begin + (sending + t.Delay), Scheduled: begin}
}

// StillWaiting is a faster Waiting, for a caller that knows the answer to be n or a little less.
func (t *Transmitter) StillWaiting(n int, now events.Instant) int {
	for n > 0 && !now.Before(*t.starts.At(t.tail - n)) {
		n--
	}
	return n
}

// Waiting returns how many packets have not started by now.
func (t *Transmitter) Waiting(now events.Instant) int {
	return sort.Search(t.room, func(i int) bool { return !now.Before(*t.starts.At(t.tail - i - 1)) })
}
