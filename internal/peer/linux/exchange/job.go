// Package exchange is what passes between westbench (the parent) and its copy inside the guest: a job one way, a log the other.
// Both lie in memory that the two share, as any device would let the parent's timing into the guest.
package exchange

import (
	"net/netip"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/units"
)

// Job is one run. It holds no measures: the guest always does and logs the same, so measuring cannot change a run.
type Job struct {
	Scenario   scenario.Scenario
	Flows      map[string]Settings // by declared name
	Modules    []string            // to load, by name
	Parameters []Parameter         // of those modules, under /sys/module
}

// Parameter is a file of the kernel's, and what to write to it.
type Parameter struct{ Path, Value string }

// Settings are those of both ends of a flow.
type Settings struct {
	Congestion string // the kernel's name for its congestion control; empty if the variant's Go controller takes that place
	Stack
}

// Describe is part of simulate.Hosts, on both sides.
func (j *Job) Describe(f *scenario.Flow) (wireSize units.Bytes, needsController bool) {
	s := j.Flows[f.Name]
	return s.WireSize(), s.Congestion == ""
}

// Stack is what Linux sets for a namespace or a route. The flows of one node share a namespace if they agree on it.
type Stack struct {
	Segment       units.Bytes
	InitialWindow int
	MinRTO        units.Seconds
	Timestamps    bool
	SACK          bool
	DelayedAck    bool
	ECN           bool
	// Legacy turns off what came after the papers, where Linux has a switch for it: RACK, tail loss probes and the like.
	Legacy bool
}

// WireSize returns the size of a full segment, which is the MTU.
func (s Stack) WireSize() units.Bytes {
	const paddedTimestamps = 12
	if s.Timestamps {
		return s.Segment + bareHeaders + paddedTimestamps
	}
	return s.Segment + bareHeaders
}

// End is the sender or the receiver of a flow, or the packets that it sends.
type End uint16

// MaxFlows is what the ports and the guest's memory allow.
const MaxFlows = 1000

const firstPort = 49152

// EndsOf returns the ends of a flow, by its place in the layout.
func EndsOf(flow int) (sender, receiver End) { return End(2 * flow), End(2*flow + 1) }

// Flow returns the flow's place in the layout.
func (e End) Flow() int { return int(e / 2) }

// IsSender tells the ends apart.
func (e End) IsSender() bool { return e%2 == 0 }

// Peer returns the other end.
func (e End) Peer() End { return e ^ 1 }

// Port returns a port that no other end has.
func (e End) Port() int { return firstPort + int(e) }

// Address gives node 0 the address 10.0.0.1, as a simulated capture does.
func Address(node int) netip.Addr {
	n := node + 1
	return netip.AddrFrom4([4]byte{10, byte(n >> 16), byte(n >> 8), byte(n)})
}

// DefaultMinRTO is the kernel's own lower bound, which needs no setting.
const DefaultMinRTO units.Seconds = 0.2
