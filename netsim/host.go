package netsim

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
)

// host lets several agents run ahead together. They hear from one link and send into one link, so only
// their timers could come out of order. The host keeps those, and expires them as packets pass their times.
//
// A few timers need no queue. Nearly all are moved or stopped before they expire, and one look at each renews them all.
type host struct {
	due   events.Instant // no timer expires before this
	few   []*Timer
	many  *events.Heap
	net   *Network
	wake  Timer  // for when no packet comes
	merge *merge // which does the waking, if the host is part of one
}

// mostScanned is the number of timers up to which a scan is faster than a heap.
const mostScanned = 24

// addHost puts a host in front of the agents that send on the given paths.
func (n *Network) addHost(senders []*Path) {
	h := &host{}
	h.wake.Init(n, h.catchUp)
	h.takeTimers(n, senders)
	for _, path := range senders {
		if path.asked != nil {
			path.asked.host, path.asked.last.next.size = h, atHostedSink
		}
	}
}

func (h *host) takeTimers(n *Network, senders []*Path) {
	var timers []*Timer
	for _, path := range senders {
		timers = append(timers, path.timers...)
	}
	if h.net, h.due.At = n, Never; len(timers) > mostScanned {
		h.many = &events.Heap{}
	} else {
		h.few = timers
	}
	for _, t := range timers {
		t.moveTo(h)
	}
}

// deliver is apart from forward, which is faster with nothing to do after a call.
//
//go:noinline
func (h *host) deliver(now Instant, p *Packet, to Agent) {
	h.catchUp(now)
	to.Receive(now, p)
}

func (h *host) catchUp(now Instant) { h.expire(now.inner(), math.MaxInt) }

// expire fires the timers up to an instant, but no more than most.
//
//go:noinline
func (h *host) expire(until events.Instant, most int) {
	if h.many != nil {
		for ; most > 0 && !until.Before(h.many.First().When); most-- {
			p := packetOf(h.many.Take())
			p.timer.onEvent(p)
		}
		h.await(h.many.First().When)
		return
	}
	for {
		t := h.scan()
		if t == nil {
			break
		}
		if !until.Before(t.deadline.inner()) {
			// It is held, as it may stay the first. That of a source often does.
			for t.queuedAt = -Never; ; {
				t.fire()
				if most--; t.deadline.At >= h.due.At || t.deadline.At >= until.At || most == 0 {
					break
				}
			}
			t.stamp()
		}
		if t.deadline.inner().Before(h.due) {
			h.due = t.deadline.inner()
		}
		if most == 0 || until.Before(h.due) {
			break
		}
	}
	h.await(h.due)
}

// scan returns the first timer, if one expires during the run, and leaves the deadline of the second in due.
// Each timer reports when it is next set, so those that simultaneous timers set keep that order.
func (h *host) scan() (first *Timer) {
	second := events.Instant{At: h.net.end}
	for _, t := range h.few {
		if t.queuedAt = Never; t.deadline.At > second.At {
			continue
		}
		if first == nil {
			first = t
			continue
		}
		if t.leads(first) {
			first, t = t, first
		}
		if t.deadline.inner().Before(second) {
			second = t.deadline.inner()
		}
	}
	h.due = second
	return first
}

// note takes a deadline that may be the first.
func (h *host) note(deadline events.Instant) {
	if deadline.Before(h.due) {
		h.await(deadline)
	}
}

func (h *host) await(due events.Instant) {
	if h.due = due; h.merge == nil {
		h.wake.SetAt(outer(due))
	} else if due.At < h.merge.due {
		h.merge.wakeAt(due.At)
	}
}
