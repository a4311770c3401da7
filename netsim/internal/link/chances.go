package link

import (
	"sort"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// One line of a Mahimahi trace is a chance to send chanceSize bytes. Mahimahi reads packets from a TUN device,
// and counts that device's header with each. So a chance carries exactly one packet of the MTU.
const (
	mtu        units.Bytes = 1500
	tunHeader  units.Bytes = 4
	chanceSize             = mtu + tunHeader
)

// countedSize returns how many bytes of chances a packet uses. Mahimahi takes no packet above the MTU,
// so such a packet counts as several.
func countedSize(size units.Bytes) units.Bytes { return size + tunHeader*((size+mtu-1)/mtu) }

// Chances follows a Mahimahi trace. A packet begins with its first byte, and has left with its last.
type Chances struct {
	times []int // in milliseconds; they repeat from the last on

	next int           // the first chance that is not used up, counted through the repeats
	at   units.Seconds // the time of that chance
	left units.Bytes   // what is left of that chance
}

// NewChances takes times in order, the last above 0. It keeps the slice, and does not change it.
func NewChances(milliseconds []int) *Chances {
	c := &Chances{times: milliseconds}
	c.moveTo(0)
	return c
}

func (c *Chances) timeOf(chance int) units.Seconds {
	n := len(c.times)
	return units.Seconds(chance/n*c.times[n-1]+c.times[chance%n]) / 1000
}

func (c *Chances) moveTo(chance int) { c.next, c.at, c.left = chance, c.timeOf(chance), chanceSize }

// firstFrom returns the first chance at or after a time, given one that is not later than that.
func (c *Chances) firstFrom(chance int, at units.Seconds) int {
	reach := 1
	for c.timeOf(chance+reach) < at {
		reach *= 2
	}
	return chance + sort.Search(reach, func(i int) bool { return c.timeOf(chance+i) >= at })
}

// Ready returns the first time, from at on, at which a transmission can begin. The chances before at are lost.
func (c *Chances) Ready(at units.Seconds) units.Seconds {
	if c.at < at {
		c.moveTo(c.firstFrom(c.next, at))
	}
	return c.at
}

// Transmit takes the place of t.Transmit. It returns the arrival of a packet that begins at a time that Ready gave,
// and how long its transmission takes.
func (c *Chances) Transmit(t *Transmitter, begin units.Seconds, size units.Bytes) (arrival events.Instant, sending units.Seconds) {
	c.Ready(begin)
	size = countedSize(size)
	for size > c.left {
		size -= c.left
		c.moveTo(c.next + 1)
	}
	end := c.at
	c.left -= size
	if c.left == 0 {
		c.moveTo(c.next + 1)
	}
	// The end is the chance's own time. The sum of begin and a duration could round past it, and lose the rest of the chance.
	t.Free = events.Instant{At: end, Scheduled: begin}
	return events.Instant{At: end + t.Delay, Scheduled: begin}, end - begin
}

// BitsBefore returns what the link could have carried from time 0 up to a time, in packets of the MTU.
func (c *Chances) BitsBefore(at units.Seconds) float64 {
	return float64(c.firstFrom(0, at)) * mtu.Bits()
}
