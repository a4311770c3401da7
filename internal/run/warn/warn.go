// Package warn says what would make the result of a run mislead, such as a flow that never starts or a setting without effect.
//
// Warnings are cached with the run, which several experiments may share, so they depend on no measure.
// Their words vary as little as possible with the seed, so that an experiment shows each once.
package warn

import (
	"fmt"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/measure"
	"github.com/westbench/westbench/netsim"
)

const msPerSecond = 1000

// Run is a scenario that is built and has not run yet.
type Run struct {
	measure.Subjects
	Layout   *scenario.Layout
	Net      *netsim.Network
	OnKernel bool // its TCP is a real kernel's, which reports for itself what it ignores
}

// Watcher collects the warnings of one run.
type Watcher struct {
	Run
	lossy    []*lossyLink
	windows  map[*measure.TCPFlow]*windowLooks
	warnings []string
}

// Watch sets the few probes that warnings need. Call it before the network runs.
func Watch(r Run) *Watcher {
	w := &Watcher{Run: r}
	w.watchLosses()
	w.watchWindows()
	return w
}

// Warnings returns them all. Call it once, after the run.
func (w *Watcher) Warnings() []string {
	severed := w.ofSeveredLinks()
	w.ofLinkSettings()
	if !w.OnKernel {
		w.ofFlowSettings()
	}
	for _, p := range w.populations() {
		w.ofProgress(p, severed)
		w.ofWindow(p)
		w.ofClock(p)
	}
	w.ofSources()
	return w.warnings
}

func (w *Watcher) add(format string, args ...any) {
	w.warnings = append(w.warnings, fmt.Sprintf(format, args...))
}

// population is the copies of one declared flow.
type population []*measure.TCPFlow

func (w *Watcher) populations() []population {
	var all []population
	first := 0
	for next := 1; next <= len(w.Flows); next++ {
		if next == len(w.Flows) || w.Flows[next].Flow != w.Flows[first].Flow {
			all = append(all, w.Flows[first:next])
			first = next
		}
	}
	return all
}

// where returns the copies of which something holds.
func (p population) where(holds func(*measure.TCPFlow) bool) population {
	var found population
	for _, f := range p {
		if holds(f) {
			found = append(found, f)
		}
	}
	return found
}
