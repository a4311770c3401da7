package netsim

import "github.com/westbench/westbench/netsim/units"

// backlog stands for the packets that wait at a link. It holds no packets, since those have been sent
// on already, only the instants at which the latest waits end. Nothing is ever taken out: there is room
// for one more if the packet that came b.room places earlier has started.
type backlog struct {
	starts []Instant // a ring whose length is a power of two
	tail   int
	room   int // the lesser of the ring's length and the limit

	firstRing [4]Instant // most links never need more
	head      int        // no packet before it waits
	limit     int
}

var longAgo = Instant{At: -1}

func (b *backlog) init(limit int) {
	b.limit = limit
	b.use(b.firstRing[:])
}

func (b *backlog) use(ring []Instant) {
	for i := range ring {
		ring[i] = longAgo
	}
	b.starts, b.room = ring, min(len(ring), b.limit)
}

func (b *backlog) at(i int) *Instant { return &b.starts[i&(len(b.starts)-1)] }

// hasRoom is a quick test. If it fails, makeRoom decides.
func (b *backlog) hasRoom(now units.Seconds) bool { return b.at(b.tail-b.room).At < now }

// makeRoom reports whether one more packet may wait.
func (b *backlog) makeRoom(now Instant) bool {
	if !now.before(*b.at(b.tail - b.room)) {
		return true
	}
	if b.room == b.limit {
		return false
	}
	old := backlog{starts: b.starts}
	b.use(make([]Instant, 2*len(old.starts)))
	for i := b.tail - len(old.starts); i < b.tail; i++ {
		*b.at(i) = *old.at(i)
	}
	return true
}

func (b *backlog) add(start Instant) {
	*b.at(b.tail) = start
	b.tail++
}

// firstWaiting returns the position of the first packet that has not started by now.
func (b *backlog) firstWaiting(now Instant) int {
	i := max(b.head, b.tail-b.room)
	for i < b.tail && !now.before(*b.at(i)) {
		i++
	}
	return i
}

// length returns how many packets wait at now, which must not go back in time.
func (b *backlog) length(now Instant) int {
	b.head = b.firstWaiting(now)
	return b.tail - b.head
}
