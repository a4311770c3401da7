package netsim

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/trace"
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
	From, To int // the link's nodes, numbered from 0 as first named, or by NumberNode
	Path     *Path
	Packet   int  // packets are numbered from 0 as they are sent
	First    bool // the link is the first of the path
	Last     bool // the link is the last of the path
	Header
}

// Trace reports every event, in order, while the network runs. Call it once all links have been added.
func (n *Network) Trace(report func(Event)) {
	n.trace = trace.New(func(e Event, packet int) {
		e.Packet = packet
		report(e)
	})
	for _, links := range n.graph.out {
		for _, l := range links {
			l.watch()
		}
	}
}

// NodeNumber returns the number by which a trace knows a node.
func (n *Network) NodeNumber(name string) (int, bool) {
	i, known := n.graph.numbers[name]
	return int(i), known
}

// record notes what happens to p on the link of p.hop.
func (x *linkExtras) record(kind EventKind, when events.Instant, p *Packet) {
	if x.link.net.trace != nil {
		x.link.net.record(kind, when, p)
	}
}

func (n *Network) record(kind EventKind, when events.Instant, p *Packet) {
	n.trace.Flush(n.now)
	h := p.hop
	step := trace.Step{Kind: byte(kind), Link: [2]int32{h.link.from, h.link.to}, Path: h.path.number, Reply: -1, Packet: int(p.id), Last: h.next.link == nil}
	if h.path.reply != nil {
		step.Reply = h.path.reply.number
	}
	n.trace.Add(when, p.entry.Cause, step, Event{
		Kind: kind, At: when.At, From: int(h.link.from), To: int(h.link.to), Path: h.path, First: h == &h.path.first, Last: step.Last, Header: p.Header,
	})
}
