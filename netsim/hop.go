package netsim

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// hop is one step of a path: a link, or the sink at the end. It fills one cache line.
type hop struct {
	// A hop's packets nearly all have one size, so it keeps their transmission time. Only a hop over a plain
	// drop-tail link has a size, and so one comparison tells whether the short way applies.
	size      hopSize
	footprint int32 // of what follows its event, if it has one
	sending   units.Seconds

	link *Link
	next *hop  // after the last hop, the first of the reply, if there is one
	lane *lane // in which packets wait for the next hop; nil if they reach it without an event
	sink Agent // in place of a link
	path *Path
}

// hopSize is that of a packet, or says why a hop has none.
type hopSize int32

const (
	noSizeYet hopSize = math.MinInt32 + iota
	withExtras
	withGate
	atSink
	atHostedSink
)

// direct reports whether the next hop is reached without an event.
func (h *hop) direct() bool { return h.lane == nil }

// forward takes p, which reaches h now, as far as it can go without an event. It is most of any run.
// Its loop calls nothing, so that all of it stays in registers; what is unusual is left to step.
//
//go:noinline
func (n *Network) forward(at Instant, p *Packet, h *hop) {
	now := at.inner()
	for ; ; h = h.next {
		sending := h.sending
		if units.Bytes(h.size) != p.Size {
			if h.size != withExtras {
				break
			}
			x := h.link.extras
			if now.At >= x.quietUntil || h.link.wire.Free.At >= x.steadyUntil {
				break
			}
			if !x.spared.Take(p.Size) {
				break
			}
			sending = x.rate.TimeFor(p.Size)
		}
		wire := &h.link.wire
		if now.At <= wire.Free.At {
			if now.At >= wire.Free.At || !wire.HasRoom(now.At) { // a tie, or perhaps no room
				n.transmit(now, p, h, sending)
				return
			}
			now = wire.Wait()
		}
		if !h.direct() {
			p.entry.When, p.entry.Cause = wire.Transmit(now.At, sending), now.Scheduled
			n.await(p, h)
			return
		}
		now = wire.Transmit(now.At, sending)
	}
	switch {
	case now.At >= n.end:
		n.Free(p)
	case h.size == atSink || h.size == atHostedSink && now.At < h.path.host.due.At:
		h.sink.Receive(outer(now), p)
	case h.size == atHostedSink:
		h.path.host.deliver(outer(now), p, h.sink)
	case h.size == withGate:
		n.passGate(now, p, h)
	default:
		n.step(now, p, h)
	}
}

// step takes p over any one link, and forwards it from there. It reports false if the link's queue dropped p.
//
//go:noinline
func (n *Network) step(now events.Instant, p *Packet, h *hop) bool {
	x := h.link.extras
	if x == nil {
		sending := h.link.rate.TimeFor(p.Size)
		if 0 <= p.Size && p.Size <= math.MaxInt32 {
			h.size, h.sending = hopSize(p.Size), sending
		}
		return n.transmit(now, p, h, sending)
	}
	if p.entry.When, p.hop, h.size = now, h, withExtras; x.gate != nil {
		h.size = withGate
	}
	fate := x.pass(p)
	if x.lookAhead(); fate == passed {
		n.passOn(p, h)
	}
	return fate != dropped
}

// transmit is the end of a step, for a packet that only a full queue can stop.
//
//go:noinline
func (n *Network) transmit(now events.Instant, p *Packet, h *hop, sending units.Seconds) bool {
	begin, admitted := h.link.wire.Admit(now)
	if !admitted {
		n.lose(now.At, p, h)
		return false
	}
	p.entry.When, p.entry.Cause = h.link.wire.Transmit(begin.At, sending), begin.Scheduled
	n.passOn(p, h)
	return true
}

// passOn takes p, which has been sent over h, onward from the far end.
func (n *Network) passOn(p *Packet, h *hop) {
	if h.direct() {
		n.forward(outer(p.entry.When), p, h.next)
	} else {
		n.await(p, h)
	}
}

// await queues the event of p's arrival at the far end of h.
func (n *Network) await(p *Packet, h *hop) {
	l := h.lane
	if l == inCalendar {
		n.schedule(p, h)
		return
	}
	n.turn++
	if p.entry.Turn = n.turn; p.entry.When.At > l.floor {
		last := &l.last.entry
		l.floor, p.hop, last.Next, l.last = p.entry.When.At, h.next, &p.entry, p
	} else {
		p.hop = h.next
		l.add(p)
	}
}

func (n *Network) schedule(p *Packet, h *hop) {
	if p.entry.When.At >= n.end {
		n.Free(p)
		return
	}
	p.footprint, p.hop = h.footprint, h.next
	n.events.Add(&p.entry)
}
