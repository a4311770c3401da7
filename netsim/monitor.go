package netsim

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/units"
)

// LinkTotals counts what has happened at a link so far.
type LinkTotals struct {
	Entered int
	Lost    int           // by the channel
	Offered int           // to the queue
	Dropped int           // by the queue
	Sent    int           // packets whose transmission has begun
	Marked  int           // of the sent packets, those that this link's queue marked for ECN
	Waited  units.Seconds // the sum of the sent packets' times in the queue
}

// LinkState is what a probe sees of a link.
type LinkState struct {
	LinkTotals
	Waiting int     // packets in the queue, without the one being sent
	Carried float64 // bytes that have reached the far end; an arriving packet counts in proportion
}

// Probe calls read at first, and then at each time that it returns.
func (l *Link) Probe(first units.Seconds, read func(at units.Seconds, s LinkState) (next units.Seconds)) {
	m := l.addMonitor()
	m.probed = true
	m.probes.Add(first, func(at units.Seconds) units.Seconds {
		s := LinkState{LinkTotals: m.totals, Waiting: l.waitingAt(at), Carried: m.carried.By(at) + m.carriedLate.By(at)}
		sent := m.waits.Before(at)
		s.Sent, s.Marked, s.Waited = sent.Packets, sent.Marked, sent.Time
		return read(at, s)
	})
}

// waitingAt changes nothing, because probes read at times of their own, in no order among each other.
func (l *Link) waitingAt(at units.Seconds) int {
	if l.queue != nil {
		return l.waiting
	}
	return l.wire.Waiting(events.StartOf(at))
}

// monitor sees every packet of one link, for the link's probes, for the watchers of paths that begin there, and for the trace.
// A link without an eventQueue tells it of a packet's departure and arrival ahead of their times.
type monitor struct {
	probes Probes
	totals LinkTotals // but for those of sent packets, which waits has

	probed bool // only then are the fields below kept
	waits  link.Waits
	// Each of these needs its packets in order, so those that reordering holds back are counted apart.
	carried, carriedLate link.Carried
}

func (l *Link) addMonitor() *monitor {
	if l.monitor == nil {
		l.monitor = &monitor{}
		l.complicate(generalLink)
		l.monitor.probes.Init(l.net)
	}
	return l.monitor
}

// noteEntry is told of each packet that reaches the link.
func (m *monitor) noteEntry(h *hop, now units.Seconds, p *Packet) {
	m.probes.CatchUp(now)
	m.totals.Entered++
	p.markedHere = false
	if h != &h.path.first {
		return
	}
	if t := h.link.net.trace; t != nil {
		p.id = uint32(t.NewPacket())
	}
	if t := h.path.tap; t != nil && !t.udp {
		t.sent.tell(now, &p.Header)
	}
}

// noteOffer is told of each packet that reaches the queue.
func (m *monitor) noteOffer(h *hop, now Instant, p *Packet) {
	m.totals.Offered++
	h.record(Enqueued, now, p)
}

// noteDeparture is told now that a packet, which came to the queue at one time, leaves it at begin.
func (m *monitor) noteDeparture(h *hop, now, came units.Seconds, begin Instant, p *Packet) {
	if m.probed {
		m.waits.Add(max(now, m.probes.next), came, begin.At, p.markedHere)
	}
	h.record(Dequeued, begin, p)
}

// noteArrival is told now that a packet's last bit reaches the far end at arrival, the time sending after its first.
func (m *monitor) noteArrival(now, arrival, sending units.Seconds, size units.Bytes, heldBack bool) {
	carried := &m.carried
	if heldBack {
		carried = &m.carriedLate
	}
	switch {
	case !m.probed:
	case arrival < m.probes.next: // no probe can see it under way
		carried.AddUnseen(size)
	default:
		m.probes.CatchUp(now)
		carried.Add(max(now, m.probes.next), arrival-sending, arrival, size)
	}
}
