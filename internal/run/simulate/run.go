// Package simulate builds the network of a scenario, runs it and warns of what would make its result mislead.
// Package measure takes the measures.
package simulate

import (
	"context"
	"fmt"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/measure"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/stack"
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
	sources  []*measure.UDPSource
	arrivals []measure.Arrivals

	rehearsals *rehearsals
	transfers  int // of Poisson flows, under way
}

type flow struct {
	measure.TCPFlow
	recovery tcp.Recovery
	window   windowWatch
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
	if err := CheckWithoutHosts(sc); err != nil && hosts == nil {
		return nil, err
	}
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
		r.arrivals = append(r.arrivals, measure.Arrivals{Arrivals: a, Sender: newArrivals(r.net, a, uint64(sc.Seed)), Seed: controllerSeed(sc.Seed, a.Name)})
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
	f, options := &flow{TCPFlow: measure.TCPFlow{FlowCopy: c}, recovery: v.Recovery}, c.Flow.TCP
	if c.Flow.Recovery != "" {
		f.recovery = c.Flow.Recovery
	}
	f.WireSize = options.WireSize(f.recovery)
	f.Handshake = options.SendsSYN(f.recovery)
	f.Facts = r.factsOf(f, share)
	if c.Flow.Poisson != nil {
		return r.addWorkload(f, v)
	}
	var err error
	if f.Controller, err = v.Controller(c.Flow.Params, f.Facts); err != nil {
		return err
	}
	snoop := c.Flow.Snoop
	if c.During[0].From >= r.sc.Duration { // an agent would change the order of others' ties, even unused
		snoop = ""
	}
	f.Conn, err = stack.Connect(r.net, tcp.Config{
		From: c.From, To: c.To, Options: options, Recovery: f.recovery, Controller: f.Controller,
		During: c.During, Size: c.Flow.Size, Rate: c.Flow.Rate, ClockPhase: c.ClockPhase, SendJitter: c.SendJitter, Snoop: snoop,
	})
	r.flows = append(r.flows, f)
	return err
}

func (r *run) addSource(c *scenario.SourceCopy) error {
	path, err := r.net.AddUDP(c.Name, c.From, c.To, c.Source.Traffic, c.During)
	if err != nil {
		return err
	}
	r.sources = append(r.sources, measure.WatchSource(c, path, r.route(c.From, c.To)))
	return nil
}

func (r *run) factsOf(f *flow, share units.BitsPerSecond) variants.Flow {
	facts := variants.NewFlow(f.Flow.TCP)
	facts.BaseRTT, facts.Seed = f.BaseRTT, controllerSeed(r.sc.Seed, f.Name)
	facts.FairShare = share * units.BitsPerSecond(facts.Segment) / units.BitsPerSecond(f.WireSize)
	return facts
}

func controllerSeed(seed int, name string) uint64 {
	return netsim.Stream(uint64(seed), "controller/"+name).Uint64()
}

func (r *run) simulate(ctx context.Context) (result.Result, error) {
	subjects := measure.Subjects{Scenario: r.sc, Known: r.known, Links: r.links, Sources: r.sources, Arrivals: r.arrivals}
	for _, f := range r.flows {
		subjects.Flows = append(subjects.Flows, &f.TCPFlow)
	}
	meters, err := measure.Watch(subjects)
	if err != nil {
		return result.Result{}, err
	}
	readWarnings := r.watchForWarnings()
	if err := r.runNetwork(ctx); err != nil {
		return result.Result{}, err
	}
	for _, f := range r.flows {
		if err := f.Counters().Err(); err != nil {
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
	ran, err := meters.Read()
	ran.Warnings = warned
	return ran, err
}
