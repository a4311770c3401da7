// Package queue has the queue disciplines of netsim's links. They need no simulator.
//
// To add one, implement Discipline, give it a name with Define, and Register that. A built-in one has a file here
// and a line in kinds. docs/extending.md has the steps.
package queue

import (
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// Discipline holds the packets that wait at one direction of a link, and decides which goes next.
// Every packet that it is given must leave once: through Dequeue, or through Link.Drop. Time never goes back.
type Discipline interface {
	// Enqueue is called for every packet that comes, also to an idle link.
	Enqueue(now units.Seconds, p Packet)
	// Dequeue is called whenever the link is free: when a transmission ends, and after Enqueue on an idle link.
	Dequeue(now units.Seconds) (p Packet, ok bool)
}

// Packet is what a discipline sees of a packet.
type Packet struct {
	Size    units.Bytes
	Flow    int           // numbered from 0; a connection's ACKs are another flow than its data
	Arrived units.Seconds // at this queue
	Ticket  events.Ticket // by which the link knows the packet
}

// Link is what a discipline is told when it is made.
type Link struct {
	Rate  units.BitsPerSecond // as declared, or the mean of a trace
	Delay units.Seconds
	// Limit is the most packets that may wait: the link's queue, less the one being sent.
	// The discipline chooses what to drop, and the run fails if it keeps more.
	Limit  int
	Random *rand.Rand // a stream of its own
	// Drop discards a packet that the discipline holds. Call it within Enqueue or Dequeue.
	Drop func(Packet)
	// Mark signals congestion in such a packet. If its sender takes no marks, it does nothing and returns false.
	Mark func(Packet) bool
}

// FIFO is a Discipline without a limit, from which to build others. It is empty at first.
type FIFO struct {
	packets ring.Ring[Packet]
	bytes   units.Bytes
}

// Len returns the number of packets held.
func (f *FIFO) Len() int { return f.packets.Len() }

// Bytes returns their size.
func (f *FIFO) Bytes() units.Bytes { return f.bytes }

// Enqueue adds a packet at the tail.
func (f *FIFO) Enqueue(_ units.Seconds, p Packet) {
	f.packets.Push(p)
	f.bytes += p.Size
}

// Dequeue takes the packet at the head.
func (f *FIFO) Dequeue(units.Seconds) (p Packet, ok bool) {
	if f.Len() == 0 {
		return Packet{}, false
	}
	p = f.packets.At(0)
	f.packets.Drop()
	f.bytes -= p.Size
	return p, true
}
