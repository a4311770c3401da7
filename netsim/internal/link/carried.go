package link

import (
	"sort"

	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// Carried counts the bytes that reach the far end of a link. Arrivals are known before their time, so it lists them.
type Carried struct {
	coming ring.Ring[arrival] // in order of time
	total  units.Bytes
}

type arrival struct {
	firstBit, lastBit units.Seconds
	before            units.Bytes // of all earlier packets
	size              units.Bytes
}

// Add notes a packet whose bits arrive between two times. The caller promises not to ask By about a time before next.
func (c *Carried) Add(next, firstBit, lastBit units.Seconds, size units.Bytes) {
	for c.coming.Len() > 0 && c.coming.At(0).lastBit < next {
		c.coming.Drop()
	}
	if lastBit >= next {
		c.coming.Push(arrival{firstBit, lastBit, c.total, size})
	}
	c.total += size
}

// AddUnseen is Add for a packet that has arrived by the next time that By is asked about.
func (c *Carried) AddUnseen(size units.Bytes) { c.total += size }

// By returns the bytes that have arrived by a time, with an arriving packet counted in proportion.
func (c *Carried) By(at units.Seconds) float64 {
	i := sort.Search(c.coming.Len(), func(i int) bool {
		a := c.coming.At(i)
		return a.lastBit > at || a.firstBit >= at // over a Mahimahi trace a packet may take no time, and arrive at once
	})
	if i == c.coming.Len() {
		return float64(c.total)
	}
	a := c.coming.At(i)
	if at <= a.firstBit {
		return float64(a.before)
	}
	return float64(a.before) + float64(float64(a.size)*float64((at-a.firstBit)/(a.lastBit-a.firstBit)))
}
