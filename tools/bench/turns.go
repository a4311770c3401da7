package main

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"time"
)

// The load on a shared host changes from second to second, and can double a run's CPU time. So the two sides of
// a comparison take short turns, and the faster is repeated for as long as the slower runs. A turn is still long
// enough that refilling the processor's caches is a negligible part of it.
const turn = 100 * time.Millisecond

// contender is one side of a comparison.
type contender struct {
	args    []string
	cores   int // that it keeps busy, if several; its turns are that much shorter
	repeats int // the least number of its runs

	cmd            *exec.Cmd // nil between runs
	ended          chan struct{}
	err            error // of the run that has ended
	stdout, stderr *bytes.Buffer

	// Of the finished runs.
	runs         int
	cpu, elapsed time.Duration
	peakMiB      float64 // 0 where the system does not tell
	output       []byte
}

// inTurns repeats both until each has finished runs of at least that much CPU time. With 0 each runs once, or its repeats.
func inTurns(ctx context.Context, least time.Duration, a, b *contender) error {
	ctx, endBoth := context.WithCancel(ctx)
	defer func() {
		endBoth()
		a.abandon()
		b.abandon()
	}()
	for a.cpu <= least || b.cpu <= least || a.runs < a.repeats || b.runs < b.repeats {
		for _, c := range []*contender{a, b} {
			if least == 0 && c.runs >= max(1, c.repeats) {
				continue
			}
			if err := c.takeTurn(ctx); err != nil {
				return fmt.Errorf("%v: %w\n%.2000s", c.args, err, c.stderr)
			}
		}
	}
	return nil
}

// runAlone does one whole run, with no turns.
func (c *contender) runAlone(ctx context.Context) error {
	start := time.Now()
	if err := c.start(ctx); err != nil {
		return err
	}
	<-c.ended
	c.elapsed += time.Since(start)
	c.finish()
	if c.err != nil {
		return fmt.Errorf("%v: %w\n%.2000s", c.args, c.err, c.stderr)
	}
	return nil
}

// takeTurn lasts to the end of the run where a process cannot be paused.
func (c *contender) takeTurn(ctx context.Context) error {
	start := time.Now()
	defer func() { c.elapsed += time.Since(start) }()
	if c.cmd != nil {
		resume(c.cmd.Process)
	} else if err := c.start(ctx); err != nil {
		return err
	}
	for {
		select {
		case <-c.ended:
			c.finish()
			return c.err
		case <-time.After(turn / time.Duration(max(1, c.cores))):
			if pause(c.cmd.Process) {
				return nil
			}
		}
	}
}

func (c *contender) start(ctx context.Context) error {
	cmd := exec.CommandContext(ctx, c.args[0], c.args[1:]...)
	c.stdout, c.stderr = &bytes.Buffer{}, &bytes.Buffer{}
	cmd.Stdout, cmd.Stderr = c.stdout, c.stderr
	if err := cmd.Start(); err != nil {
		return err
	}
	c.cmd = cmd
	c.ended = make(chan struct{})
	go func() {
		c.err = cmd.Wait()
		close(c.ended)
	}()
	return nil
}

func (c *contender) finish() {
	state := c.cmd.ProcessState
	c.cmd = nil
	c.runs++
	c.cpu += state.UserTime() + state.SystemTime()
	c.peakMiB = max(c.peakMiB, peakMiB(state))
	c.output = c.stdout.Bytes()
}

// abandon waits for a run that has been killed, and does not count it.
func (c *contender) abandon() {
	if c.cmd != nil {
		<-c.ended
	}
}
