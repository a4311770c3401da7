package netsim

import "github.com/westbench/westbench/netsim/units"

// A Watcher is told of the packets of one path, and cannot change a run. Any of its functions may be nil.
// Sent and Arrived are each called in order of time; the three are in no order among each other.
type Watcher struct {
	Sent    func(at units.Seconds, h Header)
	Arrived func(at units.Seconds, h Header) // once the agent has handled it
	Lost    func(at units.Seconds, h Header) // dropped by a queue, or lost or corrupted by a channel
}

// Watch adds a watcher before the first packet is sent.
func (path *Path) Watch(w Watcher) {
	sink := path.last.next
	if path.tap == nil {
		_, udp := sink.sink.(*udpSource)
		path.tap = &tap{sink: sink.sink, udp: udp}
		sink.sink = path.tap
	}
	path.tap.watchers = append(path.tap.watchers, w)
	if w.Sent != nil && !path.tap.udp {
		path.first.link.watch() // its short way tells nobody
	}
}

// tap stands in front of the agent of a watched path.
type tap struct {
	sink     Agent
	watchers []Watcher
	udp      bool // the source tells of its packets itself, so that its first link stays fast
}

func (t *tap) Receive(now Instant, p *Packet) {
	h := p.Header
	t.sink.Receive(now, p)
	if h.Flags&Corrupted != 0 {
		t.lost(now.At, &h)
		return
	}
	for _, w := range t.watchers {
		if w.Arrived != nil {
			w.Arrived(now.At, h)
		}
	}
}

func (t *tap) sent(at units.Seconds, h *Header) {
	for _, w := range t.watchers {
		if w.Sent != nil {
			w.Sent(at, *h)
		}
	}
}

func (t *tap) lost(at units.Seconds, h *Header) {
	for _, w := range t.watchers {
		if w.Lost != nil {
			w.Lost(at, *h)
		}
	}
}

// lose frees a packet that gets no further than h.
func (n *Network) lose(at units.Seconds, p *Packet, h *hop) {
	if t := h.path.tap; t != nil && at < n.end {
		t.lost(at, &p.Header)
	}
	n.Free(p)
}
