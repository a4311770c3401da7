// Package simulate builds the network of a scenario and runs it.
// Package measure takes the measures, and package warn finds what would make them mislead.
package simulate

import (
	"context"
	"fmt"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/measure"
	"github.com/westbench/westbench/internal/run/warn"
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

	transfers int // of Poisson flows, under way
}

type flow struct {
	measure.TCPFlow
	recovery tcp.Recovery
}

// Run simulates a checked scenario. It returns ctx's error soon after ctx ends.
func Run(ctx context.Context, sc *scenario.Scenario, known variants.Registry) (result.Result, error) {
	return RunOn(ctx, nil, sc, known, nil)
}

// build lays out the scenario, and connects its flows on the hosts, or for nil on the simulator's own TCP.
func build(hosts Hosts, sc *scenario.Scenario, known variants.Registry) (*run, error) {
	if err := CheckWithoutHosts(sc); err != nil && hosts == nil {
		return nil, err
	}
	layout, err := sc.Layout()
	if err != nil {
		return nil, err
	}
	r := &run{sc: sc, layout: layout, known: known, hosts: hosts, net: sc.NewNetwork(), links: map[string][2]*netsim.Link{}}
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
	f := &flow{TCPFlow: measure.TCPFlow{FlowCopy: c}, recovery: c.Flow.RecoveryIn(r.known)}
	options := c.Flow.TCP
	f.WireSize = options.WireSize(f.recovery)
	f.Handshake = options.SendsSYN(f.recovery)
	f.Facts = r.factsOf(f, share)
	if c.Flow.Poisson != nil {
		return r.addWorkload(f, v)
	}
	var err error
	f.Controller, err = v.Controller(c.Flow.Params, f.Facts)
	if err != nil {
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
	route, err := r.net.Route(c.From, c.To) // in the network that runs, unlike c.Route
	r.sources = append(r.sources, measure.WatchSource(c, path, route))
	return err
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
	watcher := warn.Watch(warn.Run{Subjects: subjects, Layout: r.layout, Net: r.net, OnKernel: r.hosts != nil})
	if err := r.runNetwork(ctx); err != nil {
		return result.Result{}, err
	}
	for _, f := range r.flows {
		if err := f.Counters().Err(); err != nil {
			return result.Result{}, fmt.Errorf("flow %s, variant %s: %w", f.Name, f.Flow.Variant, err)
		}
	}
	ran, err := meters.Read()
	ran.Warnings = watcher.Warnings()
	return ran, err
}
