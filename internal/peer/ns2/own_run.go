package ns2

import (
	"context"
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
)

// ownRun is what a script takes from westbench's run of the same scenario: which packets its random losses hit, for ns-2
// to lose the same ones, and how many segments each flow sent, to size the ring of ns-2's Vegas.
type ownRun struct {
	flows    []result.Flow
	channels map[[2]int]*channel // by the numbers of a link's nodes
}

// channel follows the packets that enter one direction of a link.
type channel struct {
	entered int   // packets so far
	queued  int   // the ID of the last packet to reach the queue; a drop of any other is the channel's
	lost    []int // counted from 0, in the order of entering
}

// replays reports whether ns-2 gets the link's random losses as a list of packets.
func (w *writer) replays(l scenario.Link) bool {
	return l.Loss != nil && len(l.Loss.Drop) == 0 && !w.ownLosses
}

// runOurselves simulates the scenario, if the script needs anything from that.
func (w *writer) runOurselves(ctx context.Context) error {
	r := &w.ownRun
	r.channels = map[[2]int]*channel{}
	for _, l := range w.sc.Links {
		if w.replays(l) {
			r.channels[w.ends(l.From, l.To)], r.channels[w.ends(l.To, l.From)] = &channel{queued: -1}, &channel{queued: -1}
		}
	}
	bare := *w.sc
	bare.Measures = nil
	var (
		result result.Result
		err    error
	)
	if len(r.channels) > 0 {
		result, err = simulate.Trace(ctx, &bare, w.known, r.note)
	} else if slices.ContainsFunc(w.layout.Flows, w.needsRing) {
		result, err = simulate.Run(ctx, &bare, w.known)
	}
	r.flows = result.Flows
	return err
}

func (r *ownRun) note(e simulate.Event) error {
	switch c := r.channels[[2]int{e.From, e.To}]; {
	case c == nil:
	case e.Kind == netsim.Enqueued:
		c.queued = e.Packet
		c.entered++
	case e.Kind == netsim.Dropped && e.Packet != c.queued:
		c.lost = append(c.lost, c.entered)
		c.entered++
	}
	return nil
}
