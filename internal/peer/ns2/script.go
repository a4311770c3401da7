// Package ns2 writes scenarios as Tcl scripts for ns-2.35, runs them, and writes packet traces in ns-2's format.
package ns2

import (
	"context"
	_ "embed"
	"fmt"
	"math"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

//go:embed procedures.tcl
var procedures string

// Options change how a scenario is written.
type Options struct {
	// OwnLosses lets ns-2 draw the random losses, in place of replaying ours.
	OwnLosses bool
}

// Statistical reports whether ns-2 runs the scenario on random numbers of its own, so that its counters
// agree with ours in distribution only.
func Statistical(sc *scenario.Scenario) bool {
	for _, l := range sc.Links {
		if l.RED != nil && !isThreshold(l.RED) {
			return true
		}
	}
	for _, s := range sc.UDP {
		if isRandom(s.Pattern) && s.Copies() > 0 {
			return true
		}
	}
	return false
}

// isThreshold reports whether RED's probability jumps from 0 to 1, and so leaves nothing to chance.
func isThreshold(r *netsim.RED) bool {
	const narrow = 1e-6 // packets
	return r.MaxProbability == 1 && r.Max > 0 && r.Max-r.Min < narrow
}

func isRandom(p netsim.Pattern) bool { return p == netsim.Poisson || p == netsim.Pareto }

// writer holds a script as it grows.
type writer struct {
	tcl
	sc        *scenario.Scenario
	layout    *scenario.Layout
	known     variants.Registry
	ownLosses bool // ns-2 draws its own random losses
	ownRun    ownRun
	net       *netsim.Network            // never runs
	built     map[string][2]*netsim.Link // those in it that vary, by name
}

// build has netsim number the nodes and draw the walks.
func (w *writer) build() error {
	w.net, w.built = w.sc.NewNetwork(), map[string][2]*netsim.Link{}
	for _, l := range w.layout.Links {
		forward, reverse, err := w.net.AddLink(l.Name, l.LinkConfig)
		if err != nil {
			return err
		}
		if l.Varies() || l.Along(netsim.Reverse).Varies() {
			w.built[l.Name] = [2]*netsim.Link{forward, reverse}
		}
	}
	return nil
}

func (w *writer) ends(from, to string) (numbers [2]int) {
	numbers[0], _ = w.net.NodeNumber(from)
	numbers[1], _ = w.net.NodeNumber(to)
	return numbers
}

// Script returns a script for which stock ns-2.35 prints the scenario's counters. What ns-2 lacks is refused
// with a *scenario.FieldError. It may have to simulate the scenario, which ctx can stop.
func (o Options) Script(ctx context.Context, sc *scenario.Scenario, known variants.Registry) ([]byte, error) {
	layout, err := sc.Layout()
	if err != nil {
		return nil, err
	}
	// A list of lost packets only fits a run that sends the same packets, which ns-2 does not once it draws any random number.
	w := &writer{sc: sc, layout: layout, known: known, ownLosses: o.OwnLosses || Statistical(sc)}
	if err := w.check(); err != nil {
		return nil, err
	}
	if err := w.build(); err != nil {
		return nil, err
	}
	if err := w.runOurselves(ctx); err != nil {
		return nil, err
	}
	w.preamble()
	w.links()
	w.flows()
	w.sources(ctx)
	w.line("")
	w.line("$ns at %s finish", decimal(sc.Duration))
	w.line("$ns run")
	return w.Bytes(), ctx.Err()
}

func (w *writer) preamble() {
	w.line("# A scenario exported by westbench for ns-2.35.")
	w.line("#   ns SCRIPT         prints each TCP flow's counters")
	w.line("#   ns SCRIPT TRACE   also writes the packet trace")
	if w.ownLosses {
		w.line("# ns-2 draws its own random numbers here, so the counters agree with westbench's only statistically.")
	}
	w.line("")
	w.line("# Packets without the unused headers make ns-2 much faster.")
	w.line("remove-all-packet-headers")
	if len(w.layout.Sources) > 0 {
		w.line("add-packet-header Flags IP TCP RTP")
	} else {
		w.line("add-packet-header Flags IP TCP")
	}
	w.line("")
	w.line("set ns [new Simulator]")
	// The first draw from a small seed is close to 0, which would bias every run alike.
	w.line("set seed %d", 1+netsim.Stream(uint64(w.sc.Seed), "ns-2").Int32N(math.MaxInt32-1))
	w.WriteString(procedures)
}

// at schedules a command, unless the run is over by then.
func (w *writer) at(t units.Seconds, format string, args ...any) {
	if t < w.sc.Duration {
		w.line(`$ns at %s "%s"`, decimal(t), fmt.Sprintf(format, args...))
	}
}
