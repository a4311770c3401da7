package netsim

import "github.com/westbench/westbench/netsim/units"

// host lets several agents run ahead together. They hear from one link and send into one link, so only
// their timers could come out of order. The host queues those, and expires them as packets pass their times.
type host struct {
	due    units.Seconds // of the first event
	events []*Packet     // a binary heap; Seq keeps simultaneous events in order
	added  int
	wake   Timer // for when no packet comes
}

// addHost takes over the timers of the agents that send on the given paths.
func (n *Network) addHost(senders []*Path) {
	h := &host{due: Never}
	h.wake.Init(n, h.catchUp)
	for _, path := range senders {
		for _, t := range path.timers {
			t.moveTo(h)
		}
		if path.asked != nil {
			path.asked.host, path.asked.last.next.hosted = h, true
		}
	}
}

// deliver is apart from forward, which is faster with nothing to do after a call.
func (h *host) deliver(now Instant, p *Packet, to Agent) {
	h.catchUp(now)
	to.Receive(now, p)
}

func (h *host) catchUp(now Instant) {
	for len(h.events) > 0 && !now.before(h.events[0].when) {
		p := h.takeFirst()
		p.timer.onEvent(p)
	}
	h.awaitFirst()
}

func (h *host) awaitFirst() {
	first := Instant{At: Never}
	if len(h.events) > 0 {
		first = h.events[0].when
	}
	h.due = first.At
	h.wake.SetAt(first)
}

func (h *host) add(p *Packet) {
	p.Seq = h.added
	h.added++
	i := len(h.events)
	for h.events = append(h.events, p); i > 0 && earlier(p, h.events[(i-1)/2]); i = (i - 1) / 2 {
		h.events[i] = h.events[(i-1)/2]
	}
	if h.events[i] = p; i == 0 {
		h.awaitFirst()
	}
}

func (h *host) takeFirst() *Packet {
	events, end := h.events, len(h.events)-1
	first, last, i := events[0], events[end], 0
	for child := 1; child < end; child = 2*i + 1 {
		if child+1 < end && earlier(events[child+1], events[child]) {
			child++
		}
		if !earlier(events[child], last) {
			break
		}
		events[i], i = events[child], child
	}
	events[i], h.events = last, events[:end]
	return first
}

func earlier(p, q *Packet) bool { return p.when.before(q.when) || p.when == q.when && p.Seq < q.Seq }
