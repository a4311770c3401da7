// Package netsim is a packet-level network simulator that gives the same packets as ns-2.35.
//
// Make a Network, add links, connect agents (package tcp has the usual ones), and call Run once.
// A network shares nothing with another, so many can run at the same time.
//
// It is fast because it has few events. A queue knows each packet's departure when the packet arrives,
// and wherever packets come from one source only they are passed on at once, with a time in the future.
// Only where streams merge does a packet wait: in a lane, or in the event queue.
//
// This package joins the parts. Queue disciplines are in package queue, and the other parts under internal.
package netsim

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/large"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/internal/trace"
	"github.com/westbench/westbench/netsim/units"
)

// LongestRun bounds the duration of a run.
const LongestRun units.Seconds = 1e8

// Network is one simulation.
type Network struct {
	events events.Calendar
	small  bool // it has these two in place of the calendar:
	race   race
	list   events.List
	turn   int // of the last event
	spare  *events.Entry
	end    units.Seconds
	now    events.Instant

	// Only a network with many paths has these; see large.go.
	footprints []large.Footprint
	necks      []*link.Transmitter // which many of them cross

	seed     uint64
	commands int
	graph    graph
	paths    []*Path
	timers   []*Timer // as of the start
	reserved reservations
	media    map[string]*medium
	probes   []*Probes
	trace    *trace.Sorter[Event]
	started  bool
	failure  error // of a queue discipline
}

// New returns an empty network that will run for duration.
func New(duration units.Seconds, seed uint64) *Network {
	return &Network{events: events.NewCalendar(), end: duration, seed: seed, media: map[string]*medium{}}
}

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
	if err := n.begin(); err != nil {
		return err
	}
	runEvents := n.runEvents
	if n.leaveCalendar(); n.small {
		runEvents = n.runSmall
	}
	report, _ := ctx.Value(progressKey{}).(func(units.Seconds))
	for runEvents() && n.failure == nil {
		if report != nil {
			report(n.now.At)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return n.finish()
}

func (n *Network) begin() error {
	if n.started {
		return errors.New("netsim: a network runs only once")
	}
	if !(n.end > 0 && n.end <= LongestRun) {
		return fmt.Errorf("netsim: the duration must be above 0 and at most %g s", float64(LongestRun))
	}
	n.fold()
	n.started = true
	n.prepareLarge()
	return nil
}

func (n *Network) finish() error {
	for _, ps := range n.probes {
		ps.CatchUp(n.end)
	}
	if n.trace != nil {
		n.trace.Flush(events.Instant{At: n.end, Scheduled: -Never})
	}
	return n.failure
}

// eventsPerTurn is small because a calendar that is far out of tune is slow until its next review.
const eventsPerTurn = 256

// runEvents runs some events, and reports whether any may be left.
func (n *Network) runEvents() bool {
	n.events.Review()
	for range eventsPerTurn {
		e := n.events.Take()
		if e == nil {
			if !n.events.Refill() {
				return false
			}
			if n.events.Large() {
				n.runFetching()
				return true
			}
			continue
		}
		n.run(packetOf(e))
	}
	return true
}

func (n *Network) run(p *Packet) {
	n.now = p.entry.When
	if p.hop != nil {
		n.forward(outer(p.entry.When), p, p.hop)
	} else {
		p.timer.onEvent(p)
	}
}
