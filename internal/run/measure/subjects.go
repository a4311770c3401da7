package measure

import (
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// Subjects are the parts of a built network that can be measured.
type Subjects struct {
	Scenario *scenario.Scenario
	Known    variants.Registry          // for estimators that ride along
	Links    map[string][2]*netsim.Link // the declared links by name: forward, reverse
	Flows    []*TCPFlow
	Sources  []*UDPSource
	Arrivals []Arrivals
}

// Sender is what a connection and a stream of arrivals have in common.
type Sender interface {
	Observe(tcp.Observer)
	ProbeSender(first units.Seconds, p netsim.Probe)
}

// Counters are the running totals of one connection, or of all the transfers of a Poisson flow.
type Counters interface {
	State() tcp.State
	Delivered() units.Bytes
	ProbeSender(first units.Seconds, p netsim.Probe)
	ProbeReceiver(first units.Seconds, p netsim.Probe)
	Err() error
}

// Connection is what measures read of a TCP connection, simulated or on a kernel.
type Connection interface {
	Counters
	Observe(tcp.Observer)
	Finished() (at units.Seconds, ok bool)
	Paths() (data, acks []*netsim.Path)
}

// TCPFlow is one copy of a declared flow.
type TCPFlow struct {
	*scenario.FlowCopy
	Conn       Connection     // nil for a Poisson flow
	Handshake  bool           // segment 0 is a SYN
	Transfers  Transfers      // nil unless it is a Poisson flow
	WireSize   units.Bytes    // of a full segment
	Controller tcp.Controller // nil for Reno's rules, and on a kernel
	Facts      variants.Flow  // what its controller, or an estimator that rides along, is told about it

	atStops *deliveries // nil if it never stops
}

// Transfers are the connections that a Poisson flow opens during the run.
type Transfers interface {
	Counters
	// OnPaths calls watch with the paths of each connection, before anything is sent on them.
	OnPaths(watch func(data, acks []*netsim.Path))
	// OnOutcomes reports each transfer when it finishes. Call rest after the run to report the unfinished ones.
	OnOutcomes(report func(Outcome)) (rest func())
	// Counts returns how many transfers were opened, and how many of those are under way.
	Counts() (opened, unfinished int)
}

// Arrivals is a stream of ACKs without a network, for estimators to ride along on.
type Arrivals struct {
	scenario.Arrivals
	Sender Sender
	Seed   uint64 // of an estimator that rides along
}

// selection is the subjects that a list of names stands for.
type selection struct {
	flows    []*TCPFlow
	sources  []*UDPSource
	arrivals []Arrivals
}

// named returns the subjects that have one of the names, or belong to a population that has.
func (all *Subjects) named(names []string) selection {
	var s selection
	for _, f := range all.Flows {
		if slices.Contains(names, f.Name) || slices.Contains(names, f.Flow.Name) {
			s.flows = append(s.flows, f)
		}
	}
	for _, u := range all.Sources {
		if slices.Contains(names, u.Name) || slices.Contains(names, u.Source.Name) {
			s.sources = append(s.sources, u)
		}
	}
	for _, a := range all.Arrivals {
		if slices.Contains(names, a.Name) {
			s.arrivals = append(s.arrivals, a)
		}
	}
	return s
}

// traffic returns the flows, and then the sources.
func (s selection) traffic() []traffic {
	all := make([]traffic, 0, len(s.flows)+len(s.sources))
	for _, f := range s.flows {
		all = append(all, f)
	}
	for _, u := range s.sources {
		all = append(all, u)
	}
	return all
}

func (f *TCPFlow) name() string { return f.Name }

// Counters returns the totals of the flow's connection, or of all its transfers.
func (f *TCPFlow) Counters() Counters {
	if f.Transfers != nil {
		return f.Transfers
	}
	return f.Conn
}

// OnPaths calls watch with the paths of each of the flow's connections, before anything is sent on them.
func (f *TCPFlow) OnPaths(watch func(data, acks []*netsim.Path)) {
	if f.Transfers != nil {
		f.Transfers.OnPaths(watch)
	} else {
		watch(f.Conn.Paths())
	}
}

// carriesData is false for the handshake, and for a kernel's FIN, which is only headers.
func (f *TCPFlow) carriesData(h *netsim.Header) bool {
	if h.Seq == 0 {
		return !f.Handshake
	}
	return h.Size > f.WireSize-f.Flow.TCP.Segment
}

// Delivered returns the payload that the receiver has got in order, without the padding of a transfer's last segment.
// During a run, call it only from a probe of the receiver.
func (f *TCPFlow) Delivered() units.Bytes {
	if f.Flow.Size > 0 && f.Transfers == nil {
		return min(f.Conn.Delivered(), f.Flow.Size)
	}
	return f.Counters().Delivered()
}

func (f *TCPFlow) totals(end units.Seconds) result.Flow {
	s := f.Counters().State()
	total := result.Flow{
		Name: f.Name, Variant: f.Flow.Variant,
		LastAck: s.LastAck, Sent: s.Sent, Retransmitted: s.Retransmitted, Timeouts: s.Timeouts,
	}
	total.Goodput, _ = units.RateOf(f.PayloadInLife(end), f.ActiveBetween(0, end))
	total.Completion, _ = f.completion()
	if f.Transfers != nil {
		total.Transfers, total.Unfinished = f.Transfers.Counts()
	}
	return total
}
