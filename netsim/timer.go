package netsim

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// Timer calls a function at a deadline. It is lazy: moving the deadline later, as TCP does on every ACK,
// leaves the queued event alone, and the event queues itself again when it finds that it came early.
// Embed it by value and call Init; it must not be copied afterwards.
type Timer struct {
	deadline  Instant
	queuedAt  units.Seconds // a deadline before this needs enqueue
	event     *Packet       // any other event of this timer is stale
	net       *Network
	host      *host // keeps it, if the network does not
	expire    func(now Instant)
	turn      int   // at which it told its host
	footprint int32 // of its agent
	listed    bool  // in a small network. Its event is then moved, and never stale
}

// Init prepares a stopped timer.
func (t *Timer) Init(n *Network, expire func(now Instant)) {
	if t.net == n && n.started {
		t.Stop() // it keeps its place
		t.expire = expire
		return
	}
	*t = Timer{deadline: Instant{At: Never}, queuedAt: n.end, net: n, expire: expire, listed: n.small}
	if !n.started {
		n.timers = append(n.timers, t)
	}
}

// Set starts the timer, or restarts it, to expire after delay.
func (t *Timer) Set(now, delay units.Seconds) { t.SetAt(Instant{now + delay, now}) }

// SetAt starts the timer, or restarts it, to expire at a given instant.
func (t *Timer) SetAt(deadline Instant) {
	t.deadline = deadline
	if deadline.At < t.queuedAt {
		t.enqueue()
	}
}

func (t *Timer) setAt(deadline events.Instant) { t.SetAt(outer(deadline)) }

// Stop cancels the timer.
func (t *Timer) Stop() { t.deadline.At = Never }

// Running reports whether the timer is set. It is not while it expires.
func (t *Timer) Running() bool { return t.deadline.At != Never }

// Due reports whether CatchUp may have something to do.
func (t *Timer) Due(now Instant) bool { return t.deadline.At <= now.At }

// CatchUp expires the timer, as often as it takes, up to now. An agent that runs ahead of the
// event queue (see Network.RunAhead) calls it before it acts.
func (t *Timer) CatchUp(now Instant) {
	if t.Due(now) {
		t.expireBefore(now)
	}
}

//go:noinline
func (t *Timer) expireBefore(now Instant) {
	for t.deadline.inner().Before(now.inner()) {
		t.fire()
	}
}

func (t *Timer) fire() {
	now := t.deadline
	t.Stop()
	t.expire(now)
}

//go:noinline
func (t *Timer) enqueue() {
	switch n := t.net; {
	case t.listed && t.event != nil:
		e := &t.event.entry
		if t.queuedAt < n.end {
			n.list.Remove(e)
		}
		t.date(e)
		n.list.Add(e)
	case t.host != nil && t.host.many == nil:
		t.stamp()
		t.host.note(t.deadline.inner())
	default:
		t.enqueueAnew()
	}
}

//go:noinline
func (t *Timer) enqueueAnew() {
	p := t.net.NewPacket()
	p.entry.Cause, p.footprint, p.hop, p.timer, t.event = 0, t.footprint, nil, t, p
	t.queue()
}

// queue puts the timer's event at its deadline.
func (t *Timer) queue() {
	e := &t.event.entry
	switch t.date(e); {
	case t.listed:
		t.net.list.Add(e)
	case t.host != nil:
		t.host.many.Add(e)
		t.host.note(e.When)
	default:
		t.net.events.Add(e)
	}
}

func (t *Timer) date(e *events.Entry) {
	n := t.net
	n.turn++
	e.Turn, e.When, t.queuedAt = n.turn, t.deadline.inner(), t.deadline.At
}

// stamp is date for a timer without an event.
func (t *Timer) stamp() {
	n := t.net
	n.turn++
	t.turn, t.queuedAt = n.turn, t.deadline.At
}

// leads orders timers without events.
func (t *Timer) leads(u *Timer) bool {
	return t.deadline.inner().Before(u.deadline.inner()) || t.deadline == u.deadline && t.turn < u.turn
}

// moveTo leaves the event in the calendar to go stale.
func (t *Timer) moveTo(h *host) {
	t.host, t.event, t.queuedAt = h, nil, t.net.end
	t.SetAt(t.deadline)
}

// onEvent takes an event from the calendar or a heap, where it may be stale. Its packet does not stay with the timer.
func (t *Timer) onEvent(p *Packet) {
	now, current := p.entry.When, p == t.event
	if current && now.At < t.deadline.At && t.deadline.At < t.net.end {
		t.queue()
		return
	}
	if t.net.Free(p); current {
		t.event = nil
		t.reach(now)
	}
}

// reach follows the timer's event.
func (t *Timer) reach(now events.Instant) {
	if t.queuedAt = t.net.end; now.Before(t.deadline.inner()) {
		t.SetAt(t.deadline)
	} else {
		t.fire()
	}
}
