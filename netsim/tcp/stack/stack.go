// Package stack adds TCP connections to a network, on either of two stacks.
//
// The ns-2 stack sends the packets of ns-2.35's one-way agents, and of the Westwood authors' modules. The Linux stack
// has RACK-TLP, proportional rate reduction and pacing. Each is a package under netsim/tcp/internal with its own
// sender and receiver, and what they share is in internal/endpoint.
package stack

import (
	"errors"
	"fmt"
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/linux"
	"github.com/westbench/westbench/netsim/tcp/internal/ns2"
	"github.com/westbench/westbench/netsim/units"
)

// Conn is a sender and its receiver.
type Conn interface {
	// State returns the sender's state. During a run, call it only from an Observer or a probe of the sender.
	State() tcp.State
	// Delivered returns the payload that the receiver has got in order. During a run, call it only from a
	// probe of the receiver.
	Delivered() units.Bytes
	// Finished reports when a transfer with a size got its last ACK.
	Finished() (at units.Seconds, ok bool)
	// Err reports the first answer of the controller that was negative, infinite or NaN. Check it after the run:
	// the sender went on from one segment, and its results mean nothing.
	Err() error

	// Observe adds an observer. Call it before the run.
	Observe(tcp.Observer)
	// ProbeSender reads the sender at first, and then whenever the probe asks.
	ProbeSender(first units.Seconds, p netsim.Probe)
	// ProbeReceiver reads the receiver at first, and then whenever the probe asks.
	ProbeReceiver(first units.Seconds, p netsim.Probe)
	// Paths returns the paths of the connection's segments and of its ACKs, as a trace names them.
	// There is one of each, or with Snoop two, in the order of travel.
	Paths() (data, acks []*netsim.Path)

	// Rest stops the timer of a sender that has finished, which ns-2's Vegas would keep running for ever.
	Rest()
	// Reusable reports whether the connection was made during the run, has finished, and has left nothing in the network.
	Reusable() bool
	// Reopen makes a Reusable connection what Connect would give, at less cost. Only the controller, the periods and
	// the size may differ from its last configuration. Its observers, probes and watchers are gone.
	Reopen(*tcp.Config) error
}

// Connect adds a connection to a network.
func Connect(n *netsim.Network, c tcp.Config) (Conn, error) {
	conn, err := connect(n, c)
	if err != nil {
		return nil, fmt.Errorf("tcp: from %q to %q: %w", c.From, c.To, err)
	}
	return conn, nil
}

func connect(n *netsim.Network, c tcp.Config) (Conn, error) {
	if err := check(c); err != nil {
		return nil, err
	}
	if c.Options.Linux {
		return linux.Connect(n, c)
	}
	return ns2.Connect(n, c)
}

// check refuses what neither stack can run.
func check(c tcp.Config) error {
	o := c.Options
	hasTimes := o.Tick > 0 && o.InitialRTO > 0 && o.MaxRTO > 0 && o.AckDelay > 0
	if o.Segment < 1 || o.InitialWindow < 1 || o.Window < 0 || !hasTimes {
		return errors.New("the options are incomplete; start from Defaults")
	}
	if !(c.Rate >= 0) || math.IsInf(float64(c.Rate), 1) {
		return errors.New("its rate must be finite and not negative")
	}
	var last units.Seconds
	for _, period := range c.During {
		if !(last <= period.From && period.From <= period.To) {
			return errors.New("its periods are not in order")
		}
		last = period.To
	}
	return nil
}
