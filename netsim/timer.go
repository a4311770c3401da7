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
	queuedAt  units.Seconds
	event     *Packet // any other event of this timer is stale
	net       *Network
	host      *host        // queues the events, if the calendar does not
	list      *events.List // which has the event, if it is among few. It is then moved, and never stale
	footprint int32        // of its agent
	expire    func(now Instant)
}

// Init prepares a stopped timer.
func (t *Timer) Init(n *Network, expire func(now Instant)) {
	if t.list != nil && t.queuedAt < t.net.end {
		t.list.Remove(&t.event.entry)
	}
	*t = Timer{deadline: Instant{At: Never}, queuedAt: n.end, net: n, expire: expire}
	if !n.started {
		n.timers = append(n.timers, t)
	} else if n.small {
		t.list = &n.list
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

// CatchUp expires the timer, as often as it takes, up to now. An agent that runs ahead of the
// event queue (see Network.RunAhead) calls it before it acts.
func (t *Timer) CatchUp(now Instant) {
	if t.deadline.At <= now.At {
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
	if t.list == nil || t.event == nil {
		p := t.net.NewPacket()
		p.entry.Cause, p.hop, p.timer, p.footprint, t.event = 0, nil, t, t.footprint, p
	} else if t.queuedAt < t.net.end {
		t.list.Remove(&t.event.entry)
	}
	t.queue()
}

// queue puts the timer's event at its deadline.
func (t *Timer) queue() {
	n, e := t.net, &t.event.entry
	n.turn++
	e.When, e.Turn, t.queuedAt = t.deadline.inner(), n.turn, t.deadline.At
	switch {
	case t.list != nil:
		t.list.Add(e)
	case t.host != nil:
		t.host.many.Add(e)
	default:
		n.events.Add(e)
	}
	if t.host != nil && t.host.first() == e {
		t.host.awaitFirst()
	}
}

// moveTo leaves the event in the calendar to go stale.
func (t *Timer) moveTo(h *host, list *events.List) {
	t.host, t.list, t.event, t.queuedAt = h, list, nil, t.net.end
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
