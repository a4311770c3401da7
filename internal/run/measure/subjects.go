// Package measure takes a scenario's measures from a network that package simulate has built.
// It sets probes before the run and reads them afterwards. No probe changes the run.
package measure

import (
	"fmt"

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

// Connection is what measures read of a TCP connection. Its methods are those of tcp.Conn.
type Connection interface {
	State() tcp.State
	Delivered() units.Bytes
	Finished() (at units.Seconds, ok bool)
	Observe(tcp.Observer)
	ProbeSender(first units.Seconds, p netsim.Probe)
	ProbeReceiver(first units.Seconds, p netsim.Probe)
	Paths() (data, acks []*netsim.Path)
	Err() error
}

// TCPFlow is one copy of a declared flow.
type TCPFlow struct {
	*scenario.FlowCopy
	Conn       Connection
	Transfers  Transfers      // nil unless it is a Poisson flow
	WireSize   units.Bytes    // of a full segment
	Controller tcp.Controller // nil for Reno's rules, and on a kernel
	Facts      variants.Flow  // what its controller, or an estimator that rides along, is told about it

	atStops *deliveries // nil if it never stops
}

// Transfers are the connections that a Poisson flow opens during the run.
type Transfers interface {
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

// Meters are the measures of one run, being taken.
type Meters struct {
	Subjects
	meters  []*meter
	readers []func() result.Reading // one for each of the scenario's measures
}

// Watch sets the probes of the scenario's measures. Call it before the network runs.
func Watch(subjects Subjects) (*Meters, error) {
	r := &Meters{Subjects: subjects}
	for i := range r.Scenario.Measures {
		m := &r.Scenario.Measures[i]
		read, err := r.measure(m)
		if err != nil {
			return nil, fmt.Errorf("measure %s: %w", m.Name, err)
		}
		r.readers = append(r.readers, read)
	}
	for _, f := range r.Flows {
		f.watchStops(r.Scenario.Duration)
	}
	return r, nil
}

// Read returns the totals and the readings of a run that has ended.
func (r *Meters) Read() (result.Result, error) {
	end := r.Scenario.Duration
	ran := result.Result{Flows: make([]result.Flow, len(r.Flows))}
	for i, f := range r.Flows {
		ran.Flows[i] = f.totals(end)
	}
	for _, s := range r.Sources {
		ran.Sources = append(ran.Sources, s.totals(end))
	}
	for _, read := range r.readers {
		ran.Readings = append(ran.Readings, read())
	}
	return ran, r.checkKept()
}

// Delivered returns the payload that the receiver has got in order, without the padding of a transfer's last segment.
// During a run, call it only from a probe of the receiver.
func (f *TCPFlow) Delivered() units.Bytes {
	if f.Flow.Size > 0 && f.Transfers == nil {
		return min(f.Conn.Delivered(), f.Flow.Size)
	}
	return f.Conn.Delivered()
}

func (f *TCPFlow) totals(end units.Seconds) result.Flow {
	s := f.Conn.State()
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
