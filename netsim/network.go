// Package netsim is a packet-level network simulator that gives the same packets as ns-2.35.
//
// Make a [Network], add its links, connect agents, and call Run once. An [Agent] sends packets on a [Path], which leads
// over a [Link] or several to another agent, and keeps time with a [Timer]. Package tcp/stack has the usual agents.
// A [Probe], a [Watcher] or a trace reads a run without changing it.
// A network shares nothing with another, so many can run at the same time.
//
// This package is the model. Which steps of a packet need an event, and the running of those events, is the job of
// internal/scheduler. docs/engine.md follows one packet through both.
package netsim

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/scheduler"
	"github.com/westbench/westbench/netsim/internal/trace"
	"github.com/westbench/westbench/netsim/units"
)

// LongestRun bounds the duration of a run.
const LongestRun units.Seconds = 1e8

// Network is one simulation.
type Network struct {
	scheduler scheduler.Scheduler
	spare     *events.Event // the free list of packets
	seed      uint64

	graph      graph
	media      map[string]*medium // of 802.11 links, by name
	paths      []*Path            // laid before the run
	lateRoutes map[[2]string]*lateRoute
	latePaths  int // laid during the run

	probes []*Probes
	trace  *trace.Sorter[Event] // nil without a trace

	commands      int // that Scripted has numbered
	started       bool
	referenceMode bool  // see WithReferenceMode
	failure       error // of a queue discipline
}

// New returns an empty network that will run for duration.
func New(duration units.Seconds, seed uint64) *Network {
	return &Network{scheduler: scheduler.New(duration), seed: seed, media: map[string]*medium{}, lateRoutes: map[[2]string]*lateRoute{}}
}

func (n *Network) calendar() *events.Calendar { return &n.scheduler.Calendar }

func (n *Network) end() units.Seconds { return n.scheduler.Calendar.End }

// Stream returns the random stream of that name. It depends on the name and the seed alone,
// so adding an element to a network does not disturb the others.
func Stream(seed uint64, name string) *rand.Rand {
	sum := sha256.Sum256(append(binary.BigEndian.AppendUint64(nil, seed), name...))
	return rand.New(rand.NewPCG(binary.BigEndian.Uint64(sum[:]), binary.BigEndian.Uint64(sum[8:])))
}

func (n *Network) random(name string) *rand.Rand { return Stream(n.seed, name) }

type progressKey struct{}

// WithProgress returns a context under which Run calls report now and then with the time that it has reached.
// The calls come from the goroutine that called Run.
func WithProgress(ctx context.Context, report func(now units.Seconds)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// Run simulates up to, but not including, the network's duration. It stops early if ctx ends.
func (n *Network) Run(ctx context.Context) error {
	n.referenceMode = inReferenceMode(ctx)
	if err := n.start(); err != nil {
		return err
	}
	report, _ := ctx.Value(progressKey{}).(func(units.Seconds))
	for n.scheduler.Run(n.end()) && n.failure == nil {
		if report != nil {
			report(n.scheduler.Now.At)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return n.finish()
}

func (n *Network) start() error {
	if n.started {
		return errors.New("netsim: a network runs only once")
	}
	if !(n.end() > 0 && n.end() <= LongestRun) {
		return fmt.Errorf("netsim: the duration must be above 0 and at most %g s", float64(LongestRun))
	}
	n.dropIdlePaths()
	if n.referenceMode {
		n.forgoShortcuts()
	} else {
		n.planEvents()
		n.preparePrefetching()
	}
	n.started = true
	return nil
}

// finish takes the last readings, and writes the rest of the trace.
func (n *Network) finish() error {
	for _, ps := range n.probes {
		ps.CatchUp(n.end())
	}
	if n.trace != nil {
		n.trace.Flush(events.StartOf(n.end()))
	}
	return n.failure
}
