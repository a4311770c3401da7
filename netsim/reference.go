package netsim

import (
	"context"

	"github.com/westbench/westbench/netsim/internal/red"
	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/units"
)

type referenceKey struct{}

// WithReferenceMode returns a context under which Run takes no shortcut. Every packet then has an event at the far end
// of each link, every queue holds its packets and has an event at each departure, and no agent runs ahead, all as in ns-2.
// The run is several times slower. It gives the same packets unless two events are simultaneous, so it tests the usual mode.
func WithReferenceMode(ctx context.Context) context.Context {
	return context.WithValue(ctx, referenceKey{}, true)
}

func inReferenceMode(ctx context.Context) bool { return ctx.Value(referenceKey{}) != nil }

// forgoShortcuts takes the place of planEvents. Hops have events until they are planned, so only the queues are left to change.
func (n *Network) forgoShortcuts() {
	for _, links := range n.graph.out {
		for _, l := range links {
			if l.queue != nil || l.inUse() {
				continue
			}
			q := l.addDisciplineQueue()
			if l.red != nil {
				q.discipline = &red.Queue{Detector: l.red.Detector, Link: q.facts()}
				l.red = nil
			} else {
				q.discipline = &dropTail{link: q.facts()}
			}
		}
	}
}

// dropTail is the plain queue as a discipline.
type dropTail struct {
	queue.FIFO
	link queue.Link
}

func (d *dropTail) Enqueue(now units.Seconds, p queue.Packet) {
	if d.Len() < d.link.Limit {
		d.FIFO.Enqueue(now, p)
	} else {
		d.link.Drop(p)
	}
}
