package netsim

import "github.com/westbench/westbench/netsim/units"

// hop is one step of a path: a link, or the sink at the end.
type hop struct {
	// A hop's packets nearly all have one size, so it keeps their transmission time. Only a hop over a plain
	// drop-tail link has a size, and so one comparison tells whether the short way applies.
	size    units.Bytes
	sending units.Seconds

	link              *Link
	next              *hop  // after the last hop, the first of the reply, if there is one
	sink              Agent // in place of a link
	path              *Path
	footprint         int32 // of what follows its event, if it has one
	direct            bool  // the next hop is reached without an event
	deliversCorrupted bool
	hosted            bool // on a sink: its path has a host
	runsAhead         bool // on a first hop: the sender has made the promise of RunAhead
}

const noSize = -1

// forward takes p, which reaches h now, as far as it can go without an event. It is most of any run.
// Its loop calls nothing, so that all of it stays in registers; what is unusual is left to step.
func (n *Network) forward(now Instant, p *Packet, h *hop) {
	for size := p.Size; h.size == size; h = h.next {
		l, begin := h.link, now
		if now.At <= l.free.At && now.before(l.free) {
			if !l.waiting.hasRoom(now.At) {
				break
			}
			begin = l.free
			l.waiting.add(begin)
		}
		now = l.transmit(begin.At, h.sending)
		if !h.direct {
			p.when, p.cause = now, begin.scheduled
			n.await(p, h)
			return
		}
	}
	switch {
	case now.At >= n.end:
		n.Free(p)
	case h.link != nil:
		n.step(now, p, h)
	case h.hosted && now.At >= h.path.host.due:
		h.path.host.deliver(now, p, h.sink)
	default:
		h.sink.Receive(now, p)
	}
}

// step takes p over any one link, and forwards it from there. It reports false if the link's queue dropped p.
func (n *Network) step(now Instant, p *Packet, h *hop) bool {
	if l := h.link; l.extras != nil {
		p.when = now
		if fate := l.extras.pass(p, h); fate != passed {
			return fate != dropped
		}
	} else if begin, admitted := l.admit(now); admitted {
		h.size, h.sending = p.Size, l.rate.TimeFor(p.Size)
		p.when, p.cause = l.transmit(begin.At, h.sending), begin.scheduled
	} else {
		n.Free(p)
		return false
	}
	if h.direct {
		n.forward(p.when, p, h.next)
	} else {
		n.await(p, h)
	}
	return true
}

// await queues the event of p's arrival at the far end of h.
func (n *Network) await(p *Packet, h *hop) {
	if p.when.At >= n.end {
		n.Free(p)
		return
	}
	p.hop, p.footprint = h.next, h.footprint
	if n.lane != nil {
		n.lane.add(p)
	} else {
		n.events.add(p)
	}
}
