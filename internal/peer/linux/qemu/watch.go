package qemu

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"strconv"
	"time"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim/units"
)

// patience is how long a guest may compute, or stand quite still, without progress. A boot shows none.
const patience = 2 * time.Minute

// watch returns an error if the guest hangs. It does not go by the clock, which also runs while a busy computer keeps
// QEMU waiting, and while this process is suspended.
func (m *Machine) watch(ctx context.Context, pid int, shared *os.File, progress func(units.Seconds)) error {
	const step = 200 * time.Millisecond
	var pulse int64
	var used, usedAtPulse, still time.Duration
	for used-usedAtPulse < m.patience && still < m.patience {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(step):
		}
		before, status := used, readStatus(shared)
		used, still = processorTime(pid), still+step
		if used != before || status.Pulse != pulse {
			still = 0
		}
		if status.Pulse != pulse {
			pulse, usedAtPulse = status.Pulse, used
			if progress != nil {
				progress(exchange.Seconds(status.Now))
			}
		}
	}
	return fmt.Errorf("made no progress for %v", m.patience)
}

// processorTime returns 0 for a process that cannot be read.
func processorTime(pid int) (used time.Duration) {
	const tick, userField = 10 * time.Millisecond, 11 // counted from after the name; system time follows
	stat, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
	if fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:]); len(fields) > userField+1 {
		for _, field := range fields[userField : userField+2] {
			ticks, _ := strconv.Atoi(string(field))
			used += time.Duration(ticks) * tick
		}
	}
	return used
}
