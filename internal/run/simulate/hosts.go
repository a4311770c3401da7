package simulate

import (
	"context"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/measure"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// Connection is what measures and traces read of a flow. Its methods are those of tcp.Conn.
type Connection = measure.Connection

// Hosts take the place of the simulator's TCP, on the links and beside the UDP sources of a simulated run.
type Hosts interface {
	// Connect is called for each flow, in order. It also returns the size of a full segment on the wire.
	Connect(n *netsim.Network, f *scenario.FlowCopy) (Connection, units.Bytes, error)
	// Run takes the network to its end.
	Run(ctx context.Context, n *netsim.Network) error
}

// RunOn is Trace with other hosts. Nil stands for the simulator's own, and a nil report traces nothing.
func RunOn(ctx context.Context, hosts Hosts, sc *scenario.Scenario, known variants.Registry, report func(Event) error) (result.Result, error) {
	r, err := buildOn(hosts, sc, known)
	switch {
	case err != nil:
		return result.Result{}, err
	case report == nil:
		return r.simulate(ctx)
	}
	return r.trace(ctx, report)
}

// Drive is RunOn without measures, for hosts whose connections cannot be read.
func Drive(ctx context.Context, hosts Hosts, sc *scenario.Scenario) error {
	r, err := buildOn(hosts, sc, nil)
	if err != nil {
		return err
	}
	return r.runNetwork(ctx)
}

func (r *run) addHostedFlow(c *scenario.FlowCopy, share units.BitsPerSecond) (err error) {
	f := &flow{TCPFlow: measure.TCPFlow{FlowCopy: c, Handshake: true}}
	if f.Conn, f.WireSize, err = r.hosts.Connect(r.net, c); err != nil {
		return err
	}
	f.Facts = r.factsOf(f, share)
	r.flows = append(r.flows, f)
	return nil
}

func (r *run) runNetwork(ctx context.Context) error {
	if r.hosts != nil {
		return r.hosts.Run(ctx, r.net)
	}
	return r.net.Run(ctx)
}
