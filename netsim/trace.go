package netsim

import (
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
	n.trace = trace.New(n.end(), func(e Event, packet int) {
		e.Packet = packet
		report(e)
	})
	for _, links := range n.graph.out {
		for _, l := range links {
			l.addMonitor()
		}
	}
}

// NodeNumber returns the number by which a trace knows a node.
func (n *Network) NodeNumber(name string) (int, bool) {
	i, known := n.graph.numbers[name]
	return int(i), known
}

// record adds to the trace, if there is one, what happens to p on the link of h.
func (h *hop) record(kind EventKind, when Instant, p *Packet) {
	if h.link.net.trace != nil {
		h.addToTrace(kind, when, p)
	}
}

func (h *hop) addToTrace(kind EventKind, when Instant, p *Packet) {
	l, path, n := h.link, h.path, h.link.net
	n.trace.Flush(n.scheduler.Now)
	step := trace.Step{Kind: byte(kind), Link: [2]int32{l.from, l.to}, Path: path.number, Reply: -1, Packet: int(p.id), Last: h == path.last}
	if path.reply != nil {
		step.Reply = path.reply.number
	}
	n.trace.Add(when, p.event.Cause, step, Event{
		Kind: kind, At: when.At, From: int(l.from), To: int(l.to), Path: path, First: h == &path.first, Last: step.Last, Header: p.Header,
	})
}
