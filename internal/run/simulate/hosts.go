package simulate

import (
	"context"
	"strings"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/measure"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// Connection is what measures and traces read of a flow. Its methods are those of tcp.Conn.
type Connection = measure.Connection

// Hosts take the place of the simulator's TCP, on the links and beside the UDP sources of a simulated run.
type Hosts interface {
	// Describe returns the size of a flow's full segment on the wire, and whether its variant's controller runs.
	Describe(f *scenario.Flow) (wireSize units.Bytes, needsController bool)
	// Connect is called for each flow, in order. The controller is nil if none is needed, and for Reno's rules.
	Connect(n *netsim.Network, f *scenario.FlowCopy, c tcp.Controller) (Connection, error)
	// Run takes the network to its end.
	Run(ctx context.Context, n *netsim.Network) error
}

// RunOn is Trace with other hosts. Nil stands for the simulator's own, and a nil report traces nothing.
func RunOn(ctx context.Context, hosts Hosts, sc *scenario.Scenario, known variants.Registry, report func(Event) error) (result.Result, error) {
	r, err := build(hosts, sc, known)
	switch {
	case err != nil:
		return result.Result{}, err
	case report == nil:
		return r.simulate(ctx)
	}
	return r.trace(ctx, report)
}

// Drive is RunOn without measures, for hosts whose connections cannot be read.
func Drive(ctx context.Context, hosts Hosts, sc *scenario.Scenario, known variants.Registry) error {
	r, err := build(hosts, sc, known)
	if err != nil {
		return err
	}
	return r.runNetwork(ctx)
}

func (r *run) addHostedFlow(c *scenario.FlowCopy, share units.BitsPerSecond) (err error) {
	f := &flow{TCPFlow: measure.TCPFlow{FlowCopy: c, Handshake: true}}
	wireSize, needsController := r.hosts.Describe(c.Flow)
	f.WireSize = wireSize
	f.Facts = r.factsOf(f, share)
	if needsController {
		v, _ := r.known.Find(c.Flow.Variant)
		facts := f.Facts
		facts.Linux = true // a kernel calls a controller as the Linux stack does, under any profile
		f.Controller, err = v.Controller(c.Flow.Params, facts)
		if err != nil {
			return err
		}
	}
	f.Conn, err = r.hosts.Connect(r.net, c, f.Controller)
	r.flows = append(r.flows, f)
	return err
}

// CheckWithoutHosts refuses a scenario that only other hosts can run.
func CheckWithoutHosts(sc *scenario.Scenario) error {
	for i := range sc.Flows {
		if f := &sc.Flows[i]; strings.HasPrefix(f.Variant, variants.LinuxPrefix) && f.Copies() > 0 {
			return &scenario.FieldError{Path: []string{"flows", f.Name, "variant"}, Message: f.Variant + " is a part of the kernel, and runs only with --on linux"}
		}
	}
	return nil
}

func (r *run) runNetwork(ctx context.Context) error {
	if r.hosts != nil {
		return r.hosts.Run(ctx, r.net)
	}
	return r.net.Run(ctx)
}
