package sandbox

import (
	"os"
	"runtime/metrics"
	"sync/atomic"
	"time"

	"github.com/westbench/westbench/internal/declare/tree"
)

const (
	maxMemory = 512 << 20       // bytes that loading one file may add
	maxStep   = 5 * time.Second // for a file, or for one point of its sweep

	timePerByte = 2 * time.Microsecond // a large file is slow to read without being endless

	// Each point raises both limits, as it is kept, and the claims are tried on all points at once.
	memoryPerPoint = 8 << 10
	timePerPoint   = 500 * time.Microsecond
)

// Watchdog gives up on a file that expands without end. CUE cannot be interrupted,
// so the evaluation goes on until the program exits, and the loader takes no more files.
type Watchdog struct {
	memory   uint64        // bytes that loading one file may add
	patience time.Duration // without a step
	steps    atomic.Int64  // points evaluated in the present file
	Tripped  bool          // it has given up on a file
}

// NewWatchdog returns one with the documented limits.
func NewWatchdog() *Watchdog { return &Watchdog{memory: maxMemory, patience: maxStep} }

// Step notes progress, so that a long sweep is not taken for an endless one.
func (w *Watchdog) Step() { w.steps.Add(1) }

// Guarded runs the loading of a user's file under the watchdog, and makes sure that its error names a file.
func Guarded[T any](w *Watchdog, file string, load func() (T, error)) (T, error) {
	type result struct {
		value T
		err   error
	}
	var none T
	if w.Tripped {
		return none, tree.FaultIn(file, "not read, as an earlier file did not stop expanding")
	}
	patience := w.patience
	if info, err := os.Stat(file); err == nil {
		patience += (time.Duration(info.Size()) * timePerByte).Truncate(time.Second)
	}
	w.steps.Store(0)
	done := make(chan result, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- result{err: tree.FaultIn(file, "cannot be evaluated: %v", cause)}
			}
		}()
		value, err := load()
		done <- result{value, err}
	}()

	const every = 10 * time.Millisecond
	tick := time.NewTicker(every)
	defer tick.Stop()
	var (
		base    uint64 // taken at the first tick, which most files never see
		steps   int64
		stalled time.Duration // counted in ticks, so a suspended process is not held to account
	)
	for {
		select {
		case r := <-done:
			return r.value, inFile(r.err, file)
		case <-tick.C:
		}
		used := memoryInUse()
		stalled += every
		if base == 0 {
			base = used
		}
		if now := w.steps.Load(); now != steps {
			steps, stalled = now, 0
		}
		const remedy = "; shorten its lists, loops and sweeps, and use `count` for many flows"
		switch {
		case used > base+w.memory+uint64(steps)*memoryPerPoint:
			w.Tripped = true
			return none, tree.FaultIn(file, "evaluating it takes more than the limit of %d MiB"+remedy, w.memory>>20)
		case stalled > patience+time.Duration(steps)*timePerPoint:
			w.Tripped = true
			return none, tree.FaultIn(file, "evaluating it takes longer than the limit of %v"+remedy, patience)
		}
	}
}

func memoryInUse() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() + samples[1].Value.Uint64()
}

func inFile(err error, file string) error {
	if err == nil {
		return nil
	}
	e := tree.AsError(err)
	if e.File == "" {
		e.File = file
	}
	return e
}
