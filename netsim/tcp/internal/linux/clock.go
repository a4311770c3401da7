package linux

import (
	"github.com/westbench/westbench/netsim/jitter"
	"github.com/westbench/westbench/netsim/units"
)

// A kernel's timers count ticks, and a long timer is rounded up to a coarser step. So a timeout comes up to an eighth
// late, which shows in the goodput of any flow that has many.
const (
	ticksPerSecond = 250 // as in Debian's kernels
	// A timer of this many ticks or more is rounded to 8 ticks, one 8 times as long to 64, and so on.
	fineTicks, coarsening = 63, 8
	// guestPhase is the count at time 0 in the guest of `--on linux`, modulo 64. Any phase is as true as another,
	// but with this one a lone flow can be followed packet by packet on both sides.
	guestPhase = 39
	// tickRounding keeps a time that is on a tick from being counted to its neighbour.
	tickRounding = 1e-6
)

// ticks is a time or a duration on a kernel's clock.
type ticks int

// ticksIn rounds a duration up.
func ticksIn(d units.Seconds) ticks {
	return ticks(float64(float64(d)*ticksPerSecond) + (1 - tickRounding))
}

func (t ticks) seconds() units.Seconds {
	return units.Seconds(units.Seconds(t) * (1.0 / ticksPerSecond))
}

// kernelClock is the clock of a connection's timers.
type kernelClock struct {
	phase float64 // the count at time 0
}

// newKernelClock gives a flow that shares a queue a phase of its own, so that such flows do not time out in step.
func newKernelClock(j jitter.Hold) kernelClock {
	if j.Longest > 0 {
		return kernelClock{phase: float64(512 * j.Random.Float64())}
	}
	return kernelClock{phase: guestPhase}
}

func (c kernelClock) read(now units.Seconds) ticks {
	return ticks(float64(float64(now)*ticksPerSecond) + c.phase + tickRounding)
}

// expiry returns when a timer expires that is set during the tick now. That is always after the delay has passed.
func (c kernelClock) expiry(now, delay ticks) units.Seconds {
	step := ticks(1)
	for delay >= fineTicks*step {
		step *= coarsening
	}
	due := (now+delay)&^(step-1) + step
	return units.Seconds((float64(due) - c.phase) * (1.0 / ticksPerSecond))
}
