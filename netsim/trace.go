package netsim

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

// EventKind is what happened to a packet at a link. The values are the letters of ns-2's trace.
type EventKind byte

// The kinds of event. A packet that the channel loses is Dropped without being Enqueued.
const (
	Enqueued EventKind = '+'
	Dequeued EventKind = '-'
	Received EventKind = 'r'
	Dropped  EventKind = 'd'
)

// Event is one line of a trace.
type Event struct {
	Kind     EventKind
	At       units.Seconds
	From, To int // the link's nodes, numbered from 0 as first named
	Path     *Path
	Packet   int  // packets are numbered from 0 as they are sent
	First    bool // the link is the first of the path
	Last     bool // the link is the last of the path
	Header
}

// Trace reports every event, in order, while the network runs. Call it once all links have been added.
func (n *Network) Trace(report func(Event)) {
	n.trace = &tracer{net: n, report: report, numbers: map[int]int{}, latest: map[*Link]rank{}}
	for _, links := range n.graph.out {
		for _, l := range links {
			l.extend()
		}
	}
}

// NodeNumber returns the number by which a trace knows a node.
func (n *Network) NodeNumber(name string) (int, bool) {
	i, known := n.graph.numbers[name]
	return int(i), known
}

// tracer puts events back in order: the engine computes many of them ahead of their time.
type tracer struct {
	net      *Network
	report   func(Event)
	pending  records
	recorded int
	numbers  map[int]int // from Packet.id, for the packets under way
	packets  int
	latest   map[*Link]rank // of each link's last transmission
	tied     []*record
}

type record struct {
	Event
	when  Instant
	order int
	rank  rank
}

// rank orders the events of one instant as the calendar does.
type rank struct {
	cause units.Seconds
	order int
}

// name gives p an identity as it enters its path; its memory may have served another packet.
func (t *tracer) name(p *Packet, h *hop) {
	if h == &h.path.first {
		t.recorded++
		p.id = t.recorded
	}
}

func (t *tracer) record(kind EventKind, when Instant, p *Packet, h *hop) {
	t.flush(t.net.now)
	t.recorded++
	r := rank{order: t.recorded}
	switch kind {
	case Received:
		r.cause = p.cause
		t.latest[h.link] = r
	case Dequeued:
		r = t.latest[h.link] // the link falls free right behind the arrival that it scheduled
	}
	if when.At < t.net.end {
		heap.Push(&t.pending, &record{when: when, order: t.recorded, rank: r, Event: Event{
			Kind: kind, At: when.At, From: int(h.link.from), To: int(h.link.to), Path: h.path,
			Packet: p.id, First: h == &h.path.first, Last: h.next.link == nil, Header: p.Header,
		}})
	}
}

func (t *tracer) flush(now Instant) {
	for len(t.pending) > 0 && t.pending[0].when.before(now) {
		t.tied = t.tied[:0]
		for when := t.pending[0].when; len(t.pending) > 0 && t.pending[0].when == when; {
			t.tied = append(t.tied, heap.Pop(&t.pending).(*record))
		}
		if len(t.tied) > 1 {
			sortTied(t.tied)
		}
		for _, r := range t.tied {
			t.emit(r.Event)
		}
	}
}

// sortTied puts what an arrival brings about right behind it.
func sortTied(tied []*record) {
	byPacket, byReply := map[int]rank{}, map[*Path]rank{}
	for _, r := range tied {
		if r.Kind == Received && r.Last {
			byReply[r.Path.reply] = r.rank
		} else if r.Kind == Received {
			byPacket[r.Packet] = r.rank
		} else if known, ok := byPacket[r.Packet]; ok {
			r.rank = known
		} else if r.Kind != Dequeued {
			if known, ok := byReply[r.Path]; ok {
				r.rank = known
			}
			byPacket[r.Packet] = r.rank
		}
	}
	slices.SortStableFunc(tied, func(a, b *record) int {
		return cmp.Or(cmp.Compare(a.rank.cause, b.rank.cause), a.rank.order-b.rank.order)
	})
}

func (t *tracer) emit(e Event) {
	id := e.Packet
	if _, known := t.numbers[id]; !known {
		t.numbers[id] = t.packets
		t.packets++
	}
	e.Packet = t.numbers[id]
	if e.Kind == Dropped || e.Kind == Received && e.Last {
		delete(t.numbers, id)
	}
	t.report(e)
}

type records []*record

func (r records) Len() int      { return len(r) }
func (r records) Swap(i, j int) { r[i], r[j] = r[j], r[i] }
func (r *records) Push(x any)   { *r = append(*r, x.(*record)) }

func (r records) Less(i, j int) bool {
	if r[i].when != r[j].when {
		return r[i].when.before(r[j].when)
	}
	return r[i].order < r[j].order
}

func (r *records) Pop() any {
	last := (*r)[len(*r)-1]
	*r = (*r)[:len(*r)-1]
	return last
}
