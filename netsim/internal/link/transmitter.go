// Package link has the arithmetic of one direction of a link: when packets leave, what has arrived, and flows' shares.
package link

import (
	"sort"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/large"
	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// Transmitter sends packets in the order of their coming. It holds none, since they have been sent on already,
// only the instants at which the latest waits end. Nothing is ever taken out: there is room for one more
// if the packet that came t.room places earlier has started.
type Transmitter struct {
	Limit int // of waiting packets

	// From here on it is needed for each packet.
	Free      events.Instant // when it has sent all that it has admitted
	Delay     units.Seconds
	starts    ring.Slots[events.Instant]
	tail      int
	room      int               // the lesser of the ring's length and the limit
	firstRing [4]events.Instant // most links never need more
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

// HasRoom is a quick test for Wait. If it fails, Admit decides.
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
	large.Prefetch(large.Address(t.starts.At(t.tail + ahead)))
	large.Prefetch(large.Address(t.starts.At(t.tail - t.room + ahead)))
}

// Admit queues a packet that arrives now, and returns when its transmission begins.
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

// Append is Wait where there is no limit, for a caller that knows how many are waiting.
func (t *Transmitter) Append(waiting int) (begin events.Instant) {
	if waiting >= t.room {
		t.grow()
	}
	return t.Wait()
}

//go:noinline
func (t *Transmitter) grow() {
	old := t.starts
	t.use(make([]events.Instant, 2*old.Len()))
	for i := t.tail - old.Len(); i < t.tail; i++ {
		*t.starts.At(i) = *old.At(i)
	}
}

// Transmit takes up the link from begin on, and returns the packet's arrival.
// The sums are bracketed as in ns-2; any other way rounds differently.
func (t *Transmitter) Transmit(begin, sending units.Seconds) events.Instant {
	t.Free = events.Instant{At: begin + sending, Scheduled: begin}
	return events.Instant{At: begin + (sending + t.Delay), Scheduled: begin}
}

// EarliestArrival bounds the arrival of any packet that is admitted from now on.
func (t *Transmitter) EarliestArrival(now units.Seconds) units.Seconds {
	if now < t.Free.At {
		return t.Free.At + t.Delay
	}
	return now + t.Delay
}

// StillWaiting is Waiting for a caller that knows it to be at most n, and near that.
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
