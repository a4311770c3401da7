// Package simulate builds the network of a scenario, runs it and takes its measures.
package simulate

import (
	"context"
	"fmt"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// run is a scenario built and ready.
type run struct {
	sc       *scenario.Scenario
	layout   *scenario.Layout
	known    variants.Registry
	hosts    Hosts // nil for the simulator's own
	net      *netsim.Network
	links    map[string][2]*netsim.Link // the declared ones: forward, reverse
	flows    []*flow
	sources  []*source
	arrivals []*arrivals
	meters   []*meter

	rehearsals *rehearsals
	transfers  int // of Poisson flows, under way
}

type flow struct {
	*scenario.FlowCopy
	conn       Connection
	wireSize   units.Bytes // of a full segment
	controller tcp.Controller
	recovery   tcp.Recovery
	facts      variants.Flow
	window     windowWatch
	atStops    *deliveries // nil if it never stops
}

// Run simulates a checked scenario. It returns ctx's error soon after ctx ends.
func Run(ctx context.Context, sc *scenario.Scenario, known variants.Registry) (result.Result, error) {
	return NewBatch(known).Run(ctx, sc)
}

// Batch is for many runs, which may go on at once. They share what they find out about variants' constants.
type Batch struct {
	known      variants.Registry
	rehearsals rehearsals
}

// NewBatch returns one for scenarios with those variants.
func NewBatch(known variants.Registry) *Batch { return &Batch{known: known} }

// Run gives the same result as the function of that name.
func (b *Batch) Run(ctx context.Context, sc *scenario.Scenario) (result.Result, error) {
	r, err := build(sc, b.known)
	if err != nil {
		return result.Result{}, err
	}
	r.rehearsals = &b.rehearsals
	return r.simulate(ctx)
}

func build(sc *scenario.Scenario, known variants.Registry) (*run, error) {
	return buildOn(nil, sc, known)
}

func buildOn(hosts Hosts, sc *scenario.Scenario, known variants.Registry) (*run, error) {
	layout, err := sc.Layout()
	if err != nil {
		return nil, err
	}
	r := &run{sc: sc, layout: layout, known: known, hosts: hosts, net: sc.NewNetwork(), links: map[string][2]*netsim.Link{}, rehearsals: &rehearsals{}}
	for i, l := range layout.Links {
		forward, reverse, err := r.net.AddLink(l.Name, l.LinkConfig)
		if err != nil {
			return nil, err
		}
		if i < len(sc.Links) {
			r.links[l.Name] = [2]*netsim.Link{forward, reverse}
		}
	}
	shares := fairShares(layout, sc.Duration)
	for i := range layout.Flows {
		if err := r.addFlow(&layout.Flows[i], shares[i]); err != nil {
			return nil, fmt.Errorf("flow %s: %w", layout.Flows[i].Name, err)
		}
	}
	for i := range layout.Sources {
		if err := r.addSource(&layout.Sources[i]); err != nil {
			return nil, err
		}
	}
	for _, a := range sc.Arrivals {
		r.arrivals = append(r.arrivals, newArrivals(r.net, a, uint64(sc.Seed)))
	}
	return r, nil
}

func (r *run) addFlow(c *scenario.FlowCopy, share units.BitsPerSecond) error {
	if r.hosts != nil {
		return r.addHostedFlow(c, share)
	}
	v, ok := r.known.Find(c.Flow.Variant)
	if !ok {
		return fmt.Errorf("unknown variant %q", c.Flow.Variant)
	}
	f, options := &flow{FlowCopy: c, recovery: v.Recovery}, c.Flow.TCP
	if c.Flow.Recovery != "" {
		f.recovery = c.Flow.Recovery
	}
	f.wireSize = options.WireSize(f.recovery)
	f.facts = r.factsOf(f, share)
	if c.Flow.Poisson != nil {
		return r.addWorkload(f, v)
	}
	var err error
	if f.controller, err = v.Controller(c.Flow.Params, f.facts); err != nil {
		return err
	}
	snoop := c.Flow.Snoop
	if c.During[0].From >= r.sc.Duration { // an agent would change the order of others' ties, even unused
		snoop = ""
	}
	f.conn, err = tcp.Connect(r.net, tcp.Config{
		From: c.From, To: c.To, Options: options, Recovery: f.recovery, Controller: f.controller,
		During: c.During, Size: c.Flow.Size, ClockPhase: c.ClockPhase, Snoop: snoop,
	})
	r.flows = append(r.flows, f)
	return err
}

func (r *run) factsOf(f *flow, share units.BitsPerSecond) variants.Flow {
	segment := f.Flow.TCP.Segment
	return variants.Flow{
		Segment: segment, Linux: f.recovery.Under(f.Flow.TCP) == tcp.RACK, BaseRTT: f.BaseRTT, Seed: controllerSeed(r.sc.Seed, f.Name),
		FairShare: share * units.BitsPerSecond(segment) / units.BitsPerSecond(f.wireSize),
	}
}

func controllerSeed(seed int, name string) uint64 {
	return netsim.Stream(uint64(seed), "controller/"+name).Uint64()
}

func (r *run) simulate(ctx context.Context) (result.Result, error) {
	readers := make([]func() result.Reading, len(r.sc.Measures))
	for i := range readers {
		var err error
		if readers[i], err = r.measure(&r.sc.Measures[i]); err != nil {
			return result.Result{}, fmt.Errorf("measure %s: %w", r.sc.Measures[i].Name, err)
		}
	}
	for _, f := range r.flows {
		f.watchStops(r.sc.Duration)
	}
	readWarnings := r.watchForWarnings()
	if err := r.runNetwork(ctx); err != nil {
		return result.Result{}, err
	}
	for _, f := range r.flows {
		if err := f.conn.Err(); err != nil {
			return result.Result{}, fmt.Errorf("flow %s, variant %s: %w", f.Name, f.Flow.Variant, err)
		}
	}
	warned := readWarnings()
	if r.hosts == nil {
		r.warnOfConstants(ctx, &warned)
	}
	if err := ctx.Err(); err != nil { // a warning may be missing
		return result.Result{}, err
	}
	ran := result.Result{Flows: make([]result.Flow, len(r.flows)), Warnings: warned}
	for i, f := range r.flows {
		ran.Flows[i] = f.totals(r.sc.Duration)
	}
	for _, s := range r.sources {
		ran.Sources = append(ran.Sources, s.totals(r.sc.Duration))
	}
	for _, read := range readers {
		ran.Readings = append(ran.Readings, read())
	}
	return ran, r.checkKept()
}

func (f *flow) totals(end units.Seconds) result.Flow {
	s := f.conn.State()
	total := result.Flow{
		Name: f.Name, Variant: f.Flow.Variant,
		LastAck: s.LastAck, Sent: s.Sent, Retransmitted: s.Retransmitted, Timeouts: s.Timeouts,
	}
	total.Goodput, _ = units.RateOf(f.payloadInLife(end), f.activeBetween(0, end))
	total.Completion, _ = f.completion()
	if w := f.workload(); w != nil {
		total.Transfers, total.Unfinished = w.opened, len(w.alive)
	}
	return total
}
