package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"time"

	"github.com/westbench/westbench/internal/peer/ns2"
)

// usage is what one whole process takes on average.
type usage struct {
	cpu     time.Duration
	peakMiB float64
	flows   []ns2.Counters
}

func (u usage) nsPerSegment() float64 { return u.nsPer(func(f ns2.Counters) int { return f.Sent }) }

func (u usage) nsPerDelivery() float64 { return u.nsPer(func(f ns2.Counters) int { return f.LastAck }) }

func (u usage) nsPer(count func(ns2.Counters) int) float64 {
	segments := 0
	for _, f := range u.flows {
		segments += count(f)
	}
	return float64(u.cpu.Nanoseconds()) / float64(segments)
}

func outputOf(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%v: %w\n%s", cmd, err, &stderr)
	}
	return out, nil
}

// compare times two commands that print the counters of their flows as JSON.
func (b *bench) compare(ctx context.Context, first, second []string) (both [2]usage, err error) {
	sides := [2]*contender{{args: first, repeats: b.repeats}, {args: second, repeats: b.repeats}}
	if err := inTurns(ctx, b.least, sides[0], sides[1]); err != nil {
		return both, err
	}
	for i, c := range sides {
		var printed ns2.Outcome
		if err := json.Unmarshal(c.output, &printed); err != nil {
			return both, fmt.Errorf("%v printed no counters: %w", c.args, err)
		}
		both[i] = usage{c.cpu / time.Duration(c.runs), c.peakMiB, printed.Flows}
	}
	return both, nil
}

// inWestbench is the command that runs a scenario with some values set.
func (b *bench) inWestbench(file string, set ...string) []string {
	command := []string{b.binary, "run", file, "--format", "json"}
	for _, value := range set {
		command = append(command, "--set", value)
	}
	return command
}
