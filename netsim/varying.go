package netsim

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/units"
)

// Varying makes the rate of one direction of a link change. Give at most one of its fields.
type Varying struct {
	// Later changes of the rate, in order of time. A packet is sent at the rate in force when its transmission begins.
	Steps *[]RateStep `json:"steps"`
	// A Mahimahi trace in place of the rate, by its path from the file that names it.
	Trace *RateTrace `json:"trace" cue:"string"`
	// A random walk that begins at the rate.
	Walk *RateWalk `json:"walk"`
}

// RateTrace holds the lines of a Mahimahi trace. At each time 1504 bytes may leave, where a packet counts
// 4 bytes more than its size, as in Mahimahi. The trace repeats from its last time on.
type RateTrace struct {
	Milliseconds []int `json:"-"`
}

// RateWalk multiplies a link's rate by a random factor at even times.
type RateWalk struct {
	// Lowest rate, at which the walk is reflected.
	Min units.BitsPerSecond `json:"min" required:"true" above:"0" max:"1e13"`
	// Highest rate, likewise.
	Max units.BitsPerSecond `json:"max" required:"true" above:"0" max:"1e13"`
	// Time between changes.
	Every units.Seconds `json:"every" default:"100ms" above:"0"`
	// Standard deviation of the factor's natural logarithm: about the size of a typical change.
	Change units.Fraction `json:"change" default:"0.1" above:"0"`
}

// MaxWalk is the most changes that a RateWalk may make in a run.
const MaxWalk = 2_000_000

// Varies reports whether any field is given.
func (v Varying) Varies() bool {
	return v.Steps != nil && len(*v.Steps) > 0 || v.Trace != nil || v.Walk != nil
}

// vary gives one direction of a link the changes of c, which is that direction's own.
func (l *Link) vary(c LinkConfig, name string, way Direction) error {
	n, x := l.net, l.extend()
	switch {
	case c.Wifi != nil:
		return errors.New("the rate of a Wifi link cannot vary")
	case c.Steps != nil && len(*c.Steps) > 0 && (c.Trace != nil || c.Walk != nil), c.Trace != nil && c.Walk != nil:
		return errors.New("it can have only one of Steps, Trace and Walk")
	case c.Trace != nil:
		times := c.Trace.Milliseconds
		if len(times) == 0 || times[0] < 0 || times[len(times)-1] == 0 || !slices.IsSorted(times) {
			return errors.New("the times of a Trace must be in order, from 0 or more to above 0")
		}
		x.varying = link.NewChances(times)
	case c.Walk != nil:
		w := c.Walk
		if !(0 < w.Min && w.Min < w.Max && w.Min <= c.Rate && c.Rate <= w.Max && w.Change > 0 && w.Every > 0 && n.end/w.Every <= MaxWalk) {
			return fmt.Errorf("a Walk needs the link's rate between Min and Max, a Change above 0, and at most %d changes", MaxWalk)
		}
		x.varying = link.NewSteps(c.Rate, w.draw(c.Rate, n, "walk/"+string(way)+"/"+name), n.end)
	default:
		steps := make([]link.Step, len(*c.Steps))
		for i, s := range *c.Steps {
			if steps[i] = link.Step(s); !(s.At >= 0 && s.Rate >= 0) || i > 0 && s.At <= steps[i-1].At {
				return errors.New("its Steps must be in order of time, with rates of 0 or more")
			}
		}
		x.varying = link.NewSteps(c.Rate, steps, n.end)
	}
	l.rate, x.steadyUntil = l.MeanRate(0, n.end), -Never
	return nil
}

func (w *RateWalk) draw(first units.BitsPerSecond, n *Network, stream string) []link.Step {
	var steps []link.Step
	random, span, height := n.random(stream), math.Log(float64(w.Max/w.Min)), math.Log(float64(first/w.Min))
	for at := w.Every; at < n.end; at = units.Seconds(len(steps)+1) * w.Every {
		height = math.Abs(math.Remainder(height+float64(float64(w.Change)*random.NormFloat64()), 2*span)) // reflects at 0 and at span
		steps = append(steps, link.Step{At: at, Rate: min(w.Max, w.Min*units.BitsPerSecond(math.Exp(height)))})
	}
	return steps
}

// MeanRate returns what the link can carry between two times, as a rate.
func (l *Link) MeanRate(from, to units.Seconds) units.BitsPerSecond {
	if l.extras == nil || l.extras.varying == nil || to <= from {
		return l.rate
	}
	return units.BitsPerSecond((l.extras.varying.BitsBefore(to) - l.extras.varying.BitsBefore(from)) / float64(to-from))
}

// Steps returns the changes of the link's rate within the run, declared or drawn by a walk.
func (l *Link) Steps() []RateStep {
	var steps []RateStep
	if l.extras != nil {
		if s, ok := l.extras.varying.(*link.Steps); ok {
			for _, step := range s.Before(l.net.end) {
				steps = append(steps, RateStep(step))
			}
		}
	}
	return steps
}

// pause keeps the wire busy for as long as it could not begin another packet, and reports whether there is such a time.
func (x *linkExtras) pause(now units.Seconds) bool {
	wire := &x.link.wire
	free := max(now, wire.Free.At)
	ready := x.varying.Ready(free)
	if s, ok := x.varying.(*link.Steps); ok {
		x.rate, x.steadyUntil = s.Steady(ready)
	}
	if ready > free {
		wire.Free = events.Instant{At: ready, Scheduled: free}
	}
	return ready > free
}

// mayPause reports whether the link has times at which it begins no packet.
func (x *linkExtras) mayPause() bool {
	s, ok := x.varying.(*link.Steps)
	return x.varying != nil && (!ok || s.HasOutage())
}

// rateAt returns the rate that flows share. A trace has none at any one time, so it is the mean.
func (x *linkExtras) rateAt(now units.Seconds) units.BitsPerSecond {
	if s, ok := x.varying.(*link.Steps); ok {
		return s.RateAt(s.Ready(now))
	}
	return x.link.rate
}
