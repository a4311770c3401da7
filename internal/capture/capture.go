// Package capture replays the TCP connections of a capture file through bandwidth estimators, in one pass.
//
//	file → segments (package packet) → connections → each direction's events → estimators (package replay)
package capture

import (
	"cmp"
	"context"
	"io"

	"github.com/westbench/westbench/internal/capture/packet"
	"github.com/westbench/westbench/internal/capture/replay"
	"github.com/westbench/westbench/netsim/units"
)

// The limits that bound memory.
const (
	MaxOpen     = 4000   // connections with data that are followed at one time
	MaxReplayed = 1000   // flows among them that are long enough to keep estimators in memory
	MaxFlows    = 10_000 // flows in a report
	MaxCurves   = 10     // flows with a course over time
)

// Options say what to replay.
type Options struct {
	Estimators []replay.Estimator
	Flows      []Filter // a flow must match one, if there are any
	Curves     bool     // keep the largest flows' courses over time
}

// Report is what a capture held.
type Report struct {
	Flows     []Flow // most data first
	Truncated bool
	Warnings  []string
}

// Flow is one direction of a connection. Its life runs from its SYN, or else its first data, to the last ACK of new data.
type Flow struct {
	Name        string
	Start, Life units.Seconds // Start counts from the capture's first packet
	// Payload. Sent includes Retransmitted.
	Acked, Sent, Retransmitted int64
	Goodput                    units.BitsPerSecond
	Segment                    units.Bytes       // what the estimators count in; 0 if they did not run
	MinRTT                     units.Seconds     // 0 without a sample
	Estimates                  []replay.Estimate // in the order of Options.Estimators; none without both data and ACKs, and NaN where one is withheld
	Curve                      []replay.Interval // with times from the capture's first packet
	Doubts                     []Doubt
}

// Bias is the share of the goodput by which an estimate's mean exceeds it.
func (f *Flow) Bias(e replay.Estimate) float64 { return float64(e.Mean/f.Goodput) - 1 }

// InputError says why a capture cannot be read.
type InputError struct{ error }

func (e InputError) Unwrap() error { return e.error }

// Read replays a pcap or pcapng file, which may be gzipped.
func Read(ctx context.Context, r io.Reader, o Options) (*Report, error) {
	file, err := packet.Open(r)
	if err != nil {
		return nil, InputError{err}
	}
	t := newTracker(o)
	err = t.follow(ctx, file)
	if err := cmp.Or(t.replays.Close(), err); err != nil {
		return nil, err
	}
	flows := t.finished.final()
	return &Report{Flows: flows, Truncated: file.Truncated, Warnings: t.warnings(&file.Tally, flows)}, nil
}
