package simulate

import (
	"context"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants"
)

// Event is what happened to one packet at one link.
type Event struct {
	netsim.Event
	*Stream
}

// Stream is one direction of a TCP flow, or a UDP source.
type Stream struct {
	ID                  int // the flows are numbered from 0, then the sources, then the transfers of Poisson flows
	FlowID              int // as the scenario sets it; several may share one
	Source, Destination Endpoint
	Acks                bool           // it runs from a flow's receiver to its sender
	Flow                *scenario.Flow // nil for UDP
	Handshake           bool           // segment 0 is a SYN
	UsesSACK            bool           // its ACKs may carry blocks
	Pattern             netsim.Pattern // of UDP
}

// Endpoint is a node's number and a port on it. Both count from 0, as in ns-2.
type Endpoint struct{ Node, Port int }

// Trace is Run that also reports every event, in order. The first error of report ends the run.
func Trace(ctx context.Context, sc *scenario.Scenario, known variants.Registry, report func(Event) error) (result.Result, error) {
	return RunOn(ctx, nil, sc, known, report)
}

func (r *run) trace(ctx context.Context, report func(Event) error) (result.Result, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var failure error
	streams := r.streams()
	r.net.Trace(func(e netsim.Event) {
		if failure != nil {
			return
		}
		failure = report(Event{e, streams[e.Path]})
		if failure != nil {
			cancel()
		}
	})
	ran, err := r.simulate(ctx)
	if failure != nil {
		return result.Result{}, failure
	}
	return ran, err
}

func (r *run) streams() map[*netsim.Path]*Stream {
	ports := map[int]int{}
	attach := func(name string) Endpoint {
		node, _ := r.net.NodeNumber(name)
		ports[node]++
		return Endpoint{node, ports[node] - 1}
	}
	streams, nextID := map[*netsim.Path]*Stream{}, len(r.flows)+len(r.sources)
	for i, f := range r.flows {
		out := Stream{ID: i, FlowID: f.Flow.FlowID(f.Copy, i), Source: attach(f.From), Destination: attach(f.To), Flow: f.Flow}
		out.Handshake, out.UsesSACK = f.Handshake, f.recovery == tcp.SACK || f.Flow.TCP.Linux
		f.OnPaths(func(data, acks []*netsim.Path) {
			out := out
			if f.Transfers != nil { // each transfer has a number and ports of its own
				out.ID, out.Source, out.Destination = nextID, attach(f.From), attach(f.To)
				out.FlowID = f.Flow.FlowID(f.Copy, nextID)
				nextID++
			}
			back := out
			back.Source, back.Destination, back.Acks = out.Destination, out.Source, true
			for leg := range data {
				streams[data[leg]], streams[acks[leg]] = &out, &back
			}
		})
	}
	for i, s := range r.layout.Sources {
		id := len(r.flows) + i
		streams[r.sources[i].Path] = &Stream{ID: id, FlowID: s.Source.FlowID(s.Copy, id), Source: attach(s.From), Destination: attach(s.To), Pattern: s.Source.Pattern}
	}
	return streams
}
