// Package scenario holds one simulation as plain, checked data.
//
// The struct tags are the schema: json names a field; required, default, enum, min, max and above
// bound it (in seconds, bit/s and bytes); counts names what an integer counts; named marks a list that files write as a struct keyed by Name.
// The CUE schema and the field reference are generated from them and from the field comments.
package scenario

import (
	"cmp"
	"encoding/json"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// Scenario is a network, its traffic and what to measure on it.
type Scenario struct {
	// Simulated time.
	Duration units.Seconds `json:"duration" required:"true" above:"0" max:"10000000"`
	// Named set of TCP and queue defaults: linux, classic or a release such as ns-2.35. By default linux, or classic if the file needs the ns-2 stack.
	Profile string `json:"profile"`
	// Seed of all random streams. An experiment runs seeds 1, 2, … and takes no other here.
	Seed int `json:"seed" default:"1" min:"0"`
	// TCP settings of all flows, on top of the profile's.
	TCP tcp.Options `json:"tcp"`
	// Random timing of all TCP flows.
	Jitter Jitter `json:"jitter"`
	// Duplex links, by name. Routes are the shortest by hops.
	Links []Link `json:"links" named:"true"`
	// Numbers of nodes in traces and in ns-2, by name. The others take the lowest free ones as the links name them.
	Nodes map[string]int `json:"nodes" min:"0"`
	// TCP flows, by name.
	Flows []Flow `json:"flows" named:"true"`
	// UDP sources, by name.
	UDP []Source `json:"udp" named:"true"`
	// Synthetic ACK streams that feed estimators without a network, by name.
	Arrivals []Arrivals `json:"arrivals" named:"true"`
	// What to measure, by name. Measuring never changes a run.
	Measures []Measure `json:"measure" named:"true"`
}

// Link is a named duplex link.
type Link struct {
	Name string `json:"name"`
	netsim.LinkConfig
}

// Jitter varies flows from seed to seed. Each flow draws its own offsets.
type Jitter struct {
	// Each start and resumption comes later by a uniform time up to this.
	Start units.Seconds `json:"start" min:"0"`
	// The round trip of a flow with access links grows by a uniform time up to this.
	RTT units.Seconds `json:"rtt" min:"0"`
	// Give each TCP clock a random phase, as ns-2 does when left alone.
	Clock bool `json:"clock"`
	// Holds each packet at its sender for a uniform time up to this, in order, against phase effects; 0 turns that off.
	// By default, under linux and classic, it is automatic for flows that share a queue, from their first loss on.
	Send *units.Seconds `json:"send" min:"0"`
}

// Placement says where and when a flow or a UDP source runs.
type Placement struct {
	// Node of the sender.
	From string `json:"from" required:"true"`
	// Node of the receiver.
	To string `json:"to" required:"true"`
	// Makes this many copies, NAME.0, NAME.1, …; 0 makes none.
	Count *int `json:"count" min:"0"`
	// Flow id in traces and in ns-2 (fid_); copies count up from it. By default its place among the flows and then the sources.
	ID *int `json:"id" min:"0" max:"1000000000"`
	// When it starts.
	Start units.Seconds `json:"start" min:"0"`
	// When it stops; by default it runs to the end.
	Stop *units.Seconds `json:"stop" min:"0"`
	// Periods in which it runs, in order, in place of start and stop.
	During []netsim.Interval `json:"during"`
	// Each copy starts this much later than the one before.
	Stagger units.Seconds `json:"stagger" min:"0"`
	// Gives each copy two hosts of its own, joined to `from` and `to` by links like this.
	Access *Access `json:"access"`
}

// Access describes the links between a flow's own hosts and the shared network.
type Access struct {
	// Transmission rate; by default ten times that of the route's narrowest link, and at least 100 Mb/s.
	Rate units.BitsPerSecond `json:"rate" above:"0" max:"1e13"`
	// One-way delay of each of the two links.
	Delay units.Seconds `json:"delay" min:"0"`
	// Queue limit in packets.
	Queue int `json:"queue" counts:"packets" default:"10000" min:"2" max:"10000000"`
}

// Flow is one TCP connection, or a population of them.
type Flow struct {
	Name string `json:"name"`
	Placement
	// Congestion control; `westbench list` names them all.
	Variant string `json:"variant" required:"true"`
	// Constants of the variant; `westbench list VARIANT` names them.
	Params json.RawMessage `json:"params"`
	// Loss recovery, in place of the variant's own.
	Recovery tcp.Recovery `json:"recovery" enum:"reno,newreno,sack"`
	// Bytes to transfer; by default there is always more to send.
	Size units.Bytes `json:"size" min:"0"`
	// How fast the application writes, in payload for each connection; by default as fast as TCP sends.
	Rate units.BitsPerSecond `json:"rate" min:"0"`
	// Starts transfers at random while the flow runs, in place of one connection.
	Poisson *Poisson `json:"poisson"`
	// Round-trip propagation time, reached by lengthening the sender's access link.
	RTT units.Seconds `json:"rtt" min:"0"`
	// Spreads the copies' round trips evenly from rtt to this.
	LastRTT units.Seconds `json:"lastRtt" min:"0"`
	// Node on the path that runs a Snoop agent for this flow.
	Snoop string `json:"snoop"`
	// TCP settings, on top of the scenario's.
	TCP tcp.Options `json:"tcp"`
	// Random offsets, on top of the scenario's.
	Jitter Jitter `json:"jitter"`
}

// RecoveryIn returns the flow's loss recovery: its own, or else its variant's.
func (f *Flow) RecoveryIn(known variants.Registry) tcp.Recovery {
	v, _ := known.Find(f.Variant)
	return cmp.Or(f.Recovery, v.Recovery)
}

// Source is one UDP source, or a population of them.
type Source struct {
	Name string `json:"name"`
	Placement
	netsim.Traffic
}

// Arrivals is a synthetic stream of ACKs, each for one segment.
type Arrivals struct {
	Name string `json:"name"`
	// Law of the gaps: uniform lies within gap ± spread; alternating takes gap − spread and gap + spread in turn.
	Law string `json:"law" required:"true" enum:"exponential,rayleigh,uniform,alternating"`
	// Mean gap.
	Gap units.Seconds `json:"gap" required:"true" min:"0.000001"`
	// Half the range of uniform and alternating gaps.
	Spread units.Seconds `json:"spread" min:"0"`
	// Bytes that each ACK covers.
	Segment units.Bytes `json:"segment" default:"1000" min:"1" max:"65000"`
	// Round trip reported to estimators that need one.
	RTT units.Seconds `json:"rtt" default:"100ms" above:"0"`
}
