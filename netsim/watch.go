package netsim

import "github.com/westbench/westbench/netsim/units"

// A Watcher is told of the packets of one path, and cannot change a run. Any of its functions may be nil, and none may
// change or keep the header. Sent and Arrived are each called in order of time; the three are in no order among each other.
type Watcher struct {
	Sent    func(at units.Seconds, h *Header)
	Arrived func(at units.Seconds, h *Header) // once the agent has handled it
	Lost    func(at units.Seconds, h *Header) // dropped by a queue, or lost or corrupted by a channel
}

// Watch adds a watcher before the first packet is sent.
func (path *Path) Watch(w Watcher) {
	if path.tap == nil {
		sink := path.last.sink
		_, udp := sink.(*udpSource)
		path.tap = &tap{sink: sink, udp: udp}
		if !udp {
			path.setSink(path.tap)
		}
	}
	t := path.tap
	t.sent.add(w.Sent)
	t.arrived.add(w.Arrived)
	t.lost.add(w.Lost)
	if w.Sent != nil && !t.udp {
		path.first.link.addMonitor() // which tells the tap of each packet
	}
}

// tap stands in front of the agent of a watched path.
type tap struct {
	sink                Agent
	sent, arrived, lost listener
	header              Header // of the packet being delivered, which the agent may change or free
	udp                 bool   // a UDP source reports its packets itself, which is faster
}

// listener is the functions of all watchers for one kind of report.
type listener func(at units.Seconds, h *Header)

func (l *listener) add(f listener) {
	if before := *l; before == nil {
		*l = f
	} else if f != nil {
		*l = func(at units.Seconds, h *Header) { before(at, h); f(at, h) }
	}
}

func (l listener) tell(at units.Seconds, h *Header) {
	if l != nil {
		l(at, h)
	}
}

func (t *tap) Receive(now Instant, p *Packet) {
	t.header = p.Header
	t.sink.Receive(now, p)
	t.reached(now.At, &t.header)
}

// reached reports a packet at the end of the path.
func (t *tap) reached(at units.Seconds, h *Header) {
	told := t.arrived
	if h.Flags&Corrupted != 0 {
		told = t.lost
	}
	told.tell(at, h)
}

// lose frees a packet that gets no further than h.
func (h *hop) lose(at units.Seconds, p *Packet) {
	n := h.link.net
	if t := h.path.tap; t != nil && at < n.end() {
		t.lost.tell(at, &p.Header)
	}
	n.Free(p)
}
