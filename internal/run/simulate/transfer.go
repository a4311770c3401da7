package simulate

import (
	"github.com/westbench/westbench/internal/run/measure"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/stack"
	"github.com/westbench/westbench/netsim/units"
)

// transfer is one connection of a Poisson flow. When it has finished, the next to start may take its place in memory.
type transfer struct {
	workload *workload
	conn     stack.Conn
	outcome  measure.Outcome
	place    int                // in workload.alive, while it is under way
	during   [1]netsim.Interval // from its start on
	observer tcp.Observer       // calls onChange

	// What the workload's totals hold of it so far.
	sent, retransmitted, timeouts int
	delivered                     units.Bytes
}

// onChange follows each event at the sender.
func (t *transfer) onChange(at units.Seconds) {
	w := t.workload
	end, done := t.conn.Finished()
	if done || w.sendersProbed {
		w.senders.CatchUp(at)
		t.countSent()
	}
	if !done {
		return
	}
	t.conn.Rest()
	if t.outcome.End == netsim.Never {
		t.outcome.End = end
		w.finish(t)
	}
}

func (t *transfer) countSent() {
	s, total := t.conn.State(), &t.workload.counts
	total.Sent += s.Sent - t.sent
	total.Retransmitted += s.Retransmitted - t.retransmitted
	total.Timeouts += s.Timeouts - t.timeouts
	t.sent, t.retransmitted, t.timeouts = s.Sent, s.Retransmitted, s.Timeouts
}

// watchDeliveries keeps the workload's payload up to date for the probes of its receivers.
func (t *transfer) watchDeliveries() {
	data, _ := t.conn.Paths()
	data[0].Watch(netsim.Watcher{Arrived: func(at units.Seconds, _ *netsim.Header) {
		t.workload.receivers.CatchUp(at)
		t.countDelivered()
	}})
}

func (t *transfer) countDelivered() {
	delivered := min(t.conn.Delivered(), t.outcome.Size) // the last segment is padded
	t.workload.delivered += delivered - t.delivered
	t.delivered = delivered
}
