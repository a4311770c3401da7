package netsim

import (
	"unsafe"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// Packet is a datagram on its way. It is also the event of its next arrival, so a hop copies nothing.
// Whoever receives a packet owns it, and must send it on or free it.
type Packet struct {
	event events.Event // first, for packetOf
	Header

	id         uint32 // set only while tracing, and unique among the packets under way
	held       bool   // by a queue discipline
	markedHere bool   // by the queue of the link that it is crossing; kept only where that link has a monitor
}

// packetOf returns the packet whose event is e.
func packetOf(e *events.Event) *Packet { return (*Packet)(unsafe.Pointer(e)) }

// hop returns the hop in whose link's queue p waits.
func (p *Packet) hop() *hop { return p.event.Handler.(*hop) }

// mark signals congestion in p, and reports false if p's sender takes no marks.
func (p *Packet) mark() bool {
	if p.Flags&Markable == 0 {
		return false
	}
	p.Flags |= Marked
	p.markedHere = true
	return true
}

// Header is what the endpoints put in a packet.
type Header struct {
	Size  units.Bytes
	Seq   int           // a segment's number, or the last one received in order
	Stamp units.Seconds // when a segment was sent; an ACK echoes it
	Flags Flags
	// Blocks counts the entries of SACK in use.
	Blocks uint8
	// Share, in bit/s, is lowered to the flow's share by each link of a path that asks for it.
	Share float32
	SACK  [3]Block
}

// Block is a run of received segments, Seq+From up to but not including Seq+To.
type Block struct{ From, To int32 }

// Flags mark a packet.
type Flags uint8

// The marks that a packet can carry.
const (
	IsAck      Flags = 1 << iota
	AfterCut         // the first segment after a window reduction
	Corrupted        // damaged on a path that delivers such packets
	LossNotice       // on an ACK: the next segment arrived damaged
	Markable         // its sender takes marks of congestion
	Marked           // by a queue discipline
	MarkEcho         // on an ACK: a segment arrived marked; on a SYN: its sender offers ECN
	Push             // the segment ends one of the application's writes
)

// NewPacket returns a packet with no flags or blocks. The caller sets the rest of the header.
func (n *Network) NewPacket() *Packet {
	if n.spare == nil {
		n.restock()
	}
	p := packetOf(n.spare)
	n.spare = p.event.Next
	p.Flags, p.Blocks = 0, 0
	return p
}

// Free takes a packet back. The caller must not touch it again.
func (n *Network) Free(p *Packet) {
	p.event.Next = n.spare
	n.spare = &p.event
}
