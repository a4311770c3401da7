package netsim

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// host lets several agents run ahead together. They hear from one link and send into one link, so only
// their timers could come out of order. The host queues those, and expires them as packets pass their times.
type host struct {
	due   units.Seconds // of the first event
	few   events.List   // its events, if it has few timers
	many  *events.Heap
	wake  Timer  // for when no packet comes
	merge *merge // which does the waking, if the host is part of one
}

// addHost puts a host in front of the agents that send on the given paths.
func (n *Network) addHost(senders []*Path) {
	h := &host{}
	h.wake.Init(n, h.catchUp)
	h.takeTimers(senders)
	for _, path := range senders {
		if path.asked != nil {
			path.asked.host, path.asked.last.next.size = h, atHostedSink
		}
	}
}

func (h *host) takeTimers(senders []*Path) {
	var timers []*Timer
	for _, path := range senders {
		timers = append(timers, path.timers...)
	}
	list := &h.few
	if h.due = Never; len(timers) > mostListed {
		list, h.many = nil, &events.Heap{}
	}
	h.few.Init()
	for _, t := range timers {
		t.moveTo(h, list)
	}
}

// deliver is apart from forward, which is faster with nothing to do after a call.
func (h *host) deliver(now Instant, p *Packet, to Agent) {
	h.catchUp(now)
	to.Receive(now, p)
}

func (h *host) first() *events.Entry {
	if h.many != nil {
		return h.many.First()
	}
	return h.few.First()
}

func (h *host) catchUp(now Instant) {
	for e := h.first(); !now.inner().Before(e.When); e = h.first() {
		if p := packetOf(e); h.many != nil {
			h.many.Take()
			p.timer.onEvent(p)
		} else {
			h.few.Drop()
			p.timer.reach(e.When)
		}
	}
	h.awaitFirst()
}

func (h *host) awaitFirst() {
	when := h.first().When
	if h.due = when.At; h.merge == nil {
		h.wake.setAt(when)
	} else if h.due < h.merge.due {
		h.merge.wakeAt(h.due)
	}
}
