package netsim

import (
	"cmp"

	"github.com/westbench/westbench/netsim/internal/channel"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/internal/red"
	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/units"
)

// LinkConfig describes a duplex link. Both directions have its rate, delay and queue, but for what reverse gives.
// Its steps, trace or walk act only from `from` to `to`.
type LinkConfig struct {
	// Node at one end. Nodes exist by being named.
	From string `json:"from" required:"true"`
	// Node at the other end.
	To string `json:"to" required:"true"`
	// Transmission rate.
	Rate units.BitsPerSecond `json:"rate" required:"true" above:"0" max:"1e13"`
	// One-way propagation delay.
	Delay units.Seconds `json:"delay" required:"true" min:"0"`
	// Queue limit in packets, the one being sent included, as in ns-2. With red it counts only those that wait, in the unit of red.min.
	// By default one bandwidth-delay product and at least 50, or 50 under an ns-2 profile; with codel 1000, and with fqCodel 10240.
	Queue int `json:"queue" counts:"packets" min:"2" max:"10000000"`
	Varying
	// Rate, delay and queue from `to` back to `from`, where they differ, and that direction's steps, trace or walk.
	Reverse *ReverseLink `json:"reverse"`
	// Random early detection in place of drop-tail.
	RED *RED `json:"red"`
	// A registered queue discipline in place of drop-tail. In a file, its name is the field's.
	Discipline *queue.Choice `json:"-" cbor:"discipline"`
	// Losses that are not due to congestion.
	Loss *Loss `json:"loss"`
	// Makes the link a half-duplex 802.11b channel.
	Wifi *Wifi `json:"wifi"`
}

// ReverseLink is the way back over an asymmetric link. A rate, delay or queue that it leaves out is the link's.
type ReverseLink struct {
	// Transmission rate.
	Rate units.BitsPerSecond `json:"rate" above:"0" max:"1e13"`
	// One-way propagation delay.
	Delay *units.Seconds `json:"delay" min:"0"`
	// Queue limit, counted like the link's.
	Queue int `json:"queue" counts:"packets" min:"2" max:"10000000"`
	Varying
}

// Along returns the link with the rate, its changes, the delay and the queue that it has in one direction.
func (c LinkConfig) Along(way Direction) LinkConfig {
	if way == Reverse {
		r := cmp.Or(c.Reverse, &ReverseLink{})
		c.Varying = r.Varying
		c.Rate = cmp.Or(r.Rate, c.Rate)
		c.Queue = cmp.Or(r.Queue, c.Queue)
		if r.Delay != nil {
			c.Delay = *r.Delay
		}
	}
	c.Reverse = nil
	return c
}

// RED holds the settings of random early detection. docs/reference.md describes each field.
type RED = red.RED

// Direction says which way along a link something applies.
type Direction string

// The directions of a link.
const (
	Forward Direction = "forward"
	Reverse Direction = "reverse"
	Both    Direction = "both"
)

// Loss loses packets as they enter a link. Give one of rate, bitErrorRate, drop and twoState.
type Loss struct {
	// Probability that a packet is lost, independently of the others.
	Rate units.Fraction `json:"rate"`
	// Probability that a bit is wrong; a packet with a wrong bit is lost.
	BitErrorRate units.Fraction `json:"bitErrorRate"`
	// Packets to lose, counted from 0 in each direction.
	Drop []int `json:"drop" min:"0"`
	// A channel that is either good or bad.
	TwoState *TwoState `json:"twoState"`
	// Where packets are lost; forward runs from `from` to `to`. By default forward, or reverse if data crosses the link only that way.
	Direction Direction `json:"direction" enum:"forward,reverse,both"`
}

// TwoState is a channel that moves between a Good and a Bad state. docs/reference.md describes each field.
type TwoState = channel.TwoState

// ChannelState is one state of a two-state channel: the Duration of a stay, and the Rate of loss.
type ChannelState = channel.ChannelState

// Pattern is the way a UDP source spaces its packets.
type Pattern string

// The patterns of a UDP source.
const (
	Constant Pattern = "constant"
	Poisson  Pattern = "poisson"
	Pareto   Pattern = "pareto"
)

// Traffic describes what a UDP source sends while it is on.
type Traffic struct {
	// Evenly spaced packets, exponential gaps, or constant-rate bursts with Pareto on and off times.
	Pattern Pattern `json:"pattern" default:"constant" enum:"constant,poisson,pareto"`
	// Sending rate; for pareto, the rate within a burst.
	Rate units.BitsPerSecond `json:"rate" required:"true" above:"0" max:"1e13"`
	// Size of a packet on the wire.
	Packet units.Bytes `json:"packet" default:"1000" min:"1" max:"65000"`
	// Later changes of the rate, in order of time. Each acts at once, on what is left of the gap to the next packet too.
	Steps []RateStep `json:"steps"`
	// Mean length of a pareto burst.
	On units.Seconds `json:"on" default:"0.5s" above:"0"`
	// Mean silence between pareto bursts.
	Off units.Seconds `json:"off" default:"0.5s" above:"0"`
	// Shape of the pareto distributions.
	Shape float64 `json:"shape" default:"1.5" above:"1"`
}

// RateStep is a Rate, and the time At which it begins to hold.
type RateStep = link.RateStep

// Interval is a span of simulated time.
type Interval struct {
	// Where it begins.
	From units.Seconds `json:"from" required:"true" min:"0"`
	// Where it ends.
	To units.Seconds `json:"to" required:"true" min:"0"`
}
