// Package link has the arithmetic of one direction of a link: when packets leave, what has arrived, and flows' shares.
package link

import (
	"sort"

	"github.com/westbench/westbench/netsim/internal/events"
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
	starts    []events.Instant // a ring whose length is a power of two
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

func (t *Transmitter) use(ring []events.Instant) {
	for i := range ring {
		ring[i] = longAgo
	}
	t.starts, t.room = ring, min(len(ring), t.Limit)
}

func (t *Transmitter) at(i int) *events.Instant { return &t.starts[i&(len(t.starts)-1)] }

// HasRoom is a quick test for Wait. If it fails, Admit decides.
func (t *Transmitter) HasRoom(now units.Seconds) bool { return t.at(t.tail-t.room).At < now }

// Wait queues a packet for which there is room, and returns when its transmission begins.
func (t *Transmitter) Wait() (begin events.Instant) {
	begin = t.Free
	*t.at(t.tail) = begin
	t.tail++
	return begin
}

// Admit queues a packet that arrives now, and returns when its transmission begins.
func (t *Transmitter) Admit(now events.Instant) (begin events.Instant, ok bool) {
	if !now.Before(t.Free) {
		return now, true
	}
	if now.Before(*t.at(t.tail - t.room)) {
		if t.room == t.Limit {
			return now, false
		}
		t.grow()
	}
	return t.Wait(), true
}

// Append is Wait where there is no limit.
func (t *Transmitter) Append(now events.Instant) (begin events.Instant) {
	if now.Before(*t.at(t.tail - t.room)) {
		t.grow()
	}
	return t.Wait()
}

//go:noinline
func (t *Transmitter) grow() {
	old := Transmitter{starts: t.starts}
	t.use(make([]events.Instant, 2*len(old.starts)))
	for i := t.tail - len(old.starts); i < t.tail; i++ {
		*t.at(i) = *old.at(i)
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
	for n > 0 && !now.Before(*t.at(t.tail - n)) {
		n--
	}
	return n
}

// Waiting returns how many packets have not started by now.
func (t *Transmitter) Waiting(now events.Instant) int {
	return sort.Search(t.room, func(i int) bool { return !now.Before(*t.at(t.tail - i - 1)) })
}
