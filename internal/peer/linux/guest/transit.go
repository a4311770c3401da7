//go:build linux && amd64

package guest

import (
	"container/heap"
	"fmt"
	"math"
	"time"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// transit keeps the headers of the packets that are on the links. Nothing tells it of a loss, so it is a ring, in which
// a lost packet is overwritten in time.
type transit struct {
	ring     []packet
	count    int
	arriving arrivals // those that are held, or whose time of arrival is known
}

const mostInTransit = 1 << 20

type packet struct {
	number  int
	due     time.Duration
	share   float32 // the flow's, as the links or the receiver report it
	held    bool    // it waits at its sender until due, for jitter.send
	length  uint8
	headers [exchange.LongestHeaders]byte
}

func (p *packet) Headers() exchange.Headers { return p.headers[:p.length] }

// keep copies a packet, and gives it the number by which the links know it.
func (t *transit) keep(h exchange.Headers) *packet {
	t.count++
	p := &t.ring[t.count%mostInTransit]
	p.number, p.length = t.count, uint8(copy(p.headers[:], h))
	return p
}

// hold keeps a packet at its sender until a time.
func (t *transit) hold(p *packet, until units.Seconds) {
	p.held, p.due = true, duration(until)
	heap.Push(&t.arriving, p)
}

var errCrowded = fmt.Errorf("a packet was still under way when %d later ones had been sent", mostInTransit/2)

// arrive takes the links' word of when a packet will reach its host.
func (t *transit) arrive(at units.Seconds, h *netsim.Header) error {
	p := &t.ring[h.Seq%mostInTransit]
	if p.number != h.Seq {
		return errCrowded
	}
	if h.Flags&netsim.Marked != 0 {
		p.Headers().Mark()
	}
	if p.Headers().From().IsSender() {
		p.share = h.Share
	}
	p.held, p.due = false, duration(at)
	heap.Push(&t.arriving, p)
	return nil
}

// crowded reports whether the ring has come round to the next packet to arrive.
func (t *transit) crowded() bool {
	return len(t.arriving) > 0 && t.count-t.arriving[0].number >= mostInTransit/2
}

func (t *transit) nextDue() time.Duration {
	if len(t.arriving) == 0 {
		return math.MaxInt64
	}
	return t.arriving[0].due
}

func (t *transit) take() *packet { return heap.Pop(&t.arriving).(*packet) }

// duration rounds up, so that the time has come when the clock shows it.
func duration(t units.Seconds) time.Duration {
	return time.Duration(float64(min(t, 2*netsim.LongestRun))*float64(time.Second)) + 1
}

// arrivals is a heap, with the next packet to arrive first.
type arrivals []*packet

func (a arrivals) Len() int      { return len(a) }
func (a arrivals) Swap(i, j int) { a[i], a[j] = a[j], a[i] }
func (a *arrivals) Push(p any)   { *a = append(*a, p.(*packet)) }

func (a arrivals) Less(i, j int) bool {
	return a[i].due < a[j].due || a[i].due == a[j].due && a[i].number < a[j].number
}

func (a *arrivals) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}
