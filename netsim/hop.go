package netsim

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/scheduler"
	"github.com/westbench/westbench/netsim/units"
)

// hop is one step of a path: a link, or the sink at the end. It fills one cache line.
type hop struct {
	// The packets of a path nearly all have one size. So a hop over a plain link keeps the size of the last packet,
	// and the time that its transmission took. Every other hop has noSize.
	size         int16
	exit         hopExit
	inTimerGroup bool  // the sink's timers are in path.sinkTimers
	footprint    int32 // for the event; see cache.go
	sending      units.Seconds

	link *Link // nil at the sink
	next *hop
	lane *scheduler.Lane // in which packets wait for the event; nil for the calendar
	sink Agent           // in the sink's hop and, for toSink, in the one before
	path *Path
}

const noSize = math.MinInt16

// hopExit says what a packet does at the far end of a hop's link.
type hopExit uint8

const (
	toNextHop hopExit = iota // it goes on at once
	toSink                   // the same, where the next hop is a sink outside any timer group
	toEvent                  // it waits for an event first
)

func (h *hop) hasEvent() bool { return h.exit == toEvent }

// Handle takes the packet of e, which reaches h now, as far as it can go without an event. It is most of any run.
//
// The loop is the short way over a link. It does what cross does, for a packet that only has to wait its turn and be sent.
// It calls no function on its way, so that everything stays in registers, and it leaves any other packet to cross.
// Its frame is so small that it can do without the check of the stack.
//
//go:nosplit
//go:noinline
func (h *hop) Handle(c *events.Calendar, now Instant, e *events.Event) {
	p := packetOf(e)
	for ; ; h = h.next {
		l, sending := h.link, h.sending
		if units.Bytes(h.size) != p.Size {
			if l == nil {
				break
			}
			if l.kind == plainLink {
				sending = h.rememberSize(p.Size)
			} else {
				if now.At >= l.steadyUntil || l.wire.Free.At >= l.rateUntil {
					break // the channel's state or the rate may change, or the link is never steady
				}
				if l.red != nil && now.At <= l.wire.Free.At || !l.lossFree.Take(p.Size) {
					break // RED must see a queue, or the channel loses this packet
				}
				sending = l.rate.TimeFor(p.Size)
			}
		}
		if now.Before(l.wire.Free) {
			if !l.wire.HasRoom(now.At) {
				if l.kind != plainLink {
					l.lossFree.GiveBack(p.Size) // cross will ask the channel
				}
				break
			}
			now = l.wire.Wait()
		}
		e.Cause = now.Scheduled
		now = l.wire.Transmit(now.At, sending)
		if h.exit == toNextHop {
			continue
		}
		if h.exit == toEvent {
			e.When = now
			if lane := h.lane; lane != nil && lane.CanFollow() { // the usual case of await, without a call
				lane.Follow(c, e, h.next)
			} else {
				h.await(c, p)
			}
			return
		}
		if now.At < c.End {
			h.sink.Receive(now, p) // as after the loop, but sooner
			return
		}
	}
	switch {
	case now.At >= c.End:
		h.path.net.Free(p)
	case h.link != nil:
		h.cross(c, now, p)
	case h.inTimerGroup && now.At >= h.path.sinkTimers.Due.At:
		h.deliverAfterTimers(now, p)
	default:
		h.sink.Receive(now, p)
	}
}

// rememberSize returns how long a packet takes on a plain link, and keeps that for the next one.
func (h *hop) rememberSize(size units.Bytes) units.Seconds {
	sending := h.link.rate.TimeFor(size)
	if size <= math.MaxInt16 {
		h.size, h.sending = int16(size), sending
	}
	return sending
}

// deliverAfterTimers is a function of its own because Handle is faster with nothing left to do after a call.
//
//go:noinline
func (h *hop) deliverAfterTimers(now Instant, p *Packet) {
	h.path.sinkTimers.CatchUp(now)
	h.sink.Receive(now, p)
}

// cross takes p over a link of any kind, and onward from there. It reports false if the link's queue dropped p.
//
//go:noinline
func (h *hop) cross(c *events.Calendar, now Instant, p *Packet) (queued bool) {
	l := h.link
	l.entered = true
	l.steadyUntil = 0 // until the link has looked ahead again
	if l.monitor != nil {
		l.monitor.noteEntry(h, now.At, p)
	}
	if l.channel != nil && !h.passChannel(now, p) {
		return true
	}
	if l.monitor != nil {
		l.monitor.noteOffer(h, now, p)
	}
	if l.shares != nil && p.Flags&IsAck == 0 {
		h.lowerShare(now.At, p)
	}
	if l.queue != nil { // it holds p, and calls transmit and passOn when p's turn has come
		p.event.When, p.event.Handler = now, h
		return l.queue.enqueue(now, p)
	}
	if l.red != nil {
		mark, drop := l.red.Admit(&l.wire, now, p.Size)
		if mark && !p.mark() || drop {
			l.red.Retract(p.Size)
			h.drop(now, p)
			return false
		}
	}
	if l.rateVaries() {
		l.awaitRate(now.At)
	}
	begin, admitted := l.wire.Admit(now)
	if !admitted {
		h.drop(now, p)
		return false
	}
	if l.kind == mostlyPlainLink {
		l.lookAhead()
	}
	arrival := h.transmit(now.At, now.At, begin, p)
	h.passOn(c, arrival, p)
	return true
}

// passChannel reports whether p is still there after the link's channel.
func (h *hop) passChannel(now Instant, p *Packet) bool {
	l := h.link
	if !l.channel.Loses(now.At, p.Size) {
		return true
	}
	if l.monitor != nil {
		l.monitor.totals.Lost++
	}
	return h.damage(now, p)
}

// damage discards p, or flags it if its path delivers corrupted packets. It reports whether p is still there.
func (h *hop) damage(now Instant, p *Packet) bool {
	if h.path.deliversCorrupted {
		p.Flags |= Corrupted
		return true
	}
	h.discard(now, p)
	return false
}

// drop discards a packet that the link's queue refuses or gives up.
func (h *hop) drop(now Instant, p *Packet) {
	if m := h.link.monitor; m != nil {
		m.totals.Dropped++
	}
	h.discard(now, p)
}

func (h *hop) discard(now Instant, p *Packet) {
	h.record(Dropped, now, p)
	h.lose(now.At, p)
}

// lowerShare is the router's part of BA-TCP.
func (h *hop) lowerShare(now units.Seconds, p *Packet) {
	l := h.link
	flows := l.shares.Count(now, h.path.number)
	p.Share = min(p.Share, float32(float64(l.rateToShare(now))/float64(flows)))
}

// transmit puts p on the wire from begin on, which may lie ahead of now, and returns its arrival at the far end.
// The packet entered the queue at the time came.
func (h *hop) transmit(now, came units.Seconds, begin Instant, p *Packet) (arrival Instant) {
	l := h.link
	var sending units.Seconds
	if l.chances != nil {
		arrival, sending = l.chances.Transmit(&l.wire, begin.At, p.Size)
	} else {
		sending = l.rate.TimeFor(p.Size)
		arrival = l.wire.Transmit(begin.At, sending)
	}
	p.event.Cause = begin.Scheduled
	if l.monitor != nil {
		l.monitor.noteDeparture(h, now, came, begin, p)
	}
	if l.monitor != nil || l.varyingDelay != nil {
		return h.propagate(now, arrival, sending, p)
	}
	return arrival
}

// propagate returns the arrival of p, given what that would be at the link's least delay, and tells the monitor of it.
// The packet's bits take the time sending to arrive.
func (h *hop) propagate(now units.Seconds, arrival Instant, sending units.Seconds, p *Packet) Instant {
	l, heldBack := h.link, false
	if l.varyingDelay != nil {
		begin := arrival.Scheduled
		arrival.At, heldBack = l.varyingDelay.Apply(begin, arrival.At)
	}
	if l.monitor != nil {
		l.monitor.noteArrival(now, arrival.At, sending, p.Size, heldBack)
		h.record(Received, arrival, p)
	}
	return arrival
}

// passOn takes p, which has been transmitted over h, onward from the far end.
func (h *hop) passOn(c *events.Calendar, arrival Instant, p *Packet) {
	if h.hasEvent() {
		p.event.When = arrival
		h.await(c, p)
	} else {
		h.next.Handle(c, arrival, &p.event)
	}
}

// await queues the event of p's arrival at the far end of h. That event will call the next hop's Handle.
func (h *hop) await(c *events.Calendar, p *Packet) {
	e := &p.event
	switch {
	case h.lane != nil:
		h.lane.Add(c, e, h.next)
	case e.When.At < c.End:
		e.Handler, e.Footprint = h.next, h.footprint
		c.Add(e)
	default:
		h.path.net.Free(p)
	}
}
