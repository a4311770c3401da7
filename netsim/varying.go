package netsim

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/units"
)

// Varying makes the rate or the delay of one direction of a link change. The rate may change in only one of the three ways.
type Varying struct {
	// Later changes of the rate, the delay or both, in order of time. A packet gets those in force when its transmission begins.
	Steps *[]LinkStep `json:"steps"`
	// A Mahimahi trace in place of the rate, by its path from the file that names it.
	Trace *RateTrace `json:"trace" cue:"string"`
	// A random walk that begins at the rate.
	Walk *RateWalk `json:"walk"`
	// Each packet is delayed by a further random time, uniform between 0 and this. Packets keep their order.
	Jitter units.Seconds `json:"jitter" min:"0"`
	// Holds some packets back, so that later ones overtake them.
	Reorder *Reordering `json:"reorder"`
}

// LinkStep changes the rate of a link, its delay, or both. What it leaves out stays as it is.
type LinkStep struct {
	// When the change comes.
	At units.Seconds `json:"at" required:"true" min:"0"`
	// The new rate; at 0, packets wait.
	Rate *units.BitsPerSecond `json:"rate" min:"0" max:"1e13"`
	// The new one-way delay. When it falls, packets still arrive in order.
	Delay *units.Seconds `json:"delay" min:"0"`
}

// Reordering holds back packets that are chosen at random, each independently of the others.
type Reordering struct {
	// Probability that a packet is held back.
	Rate units.Fraction `json:"rate" required:"true"`
	// How much later such a packet arrives.
	Delay units.Seconds `json:"delay" required:"true" min:"0"`
}

// RateTrace holds the lines of a Mahimahi trace. At each time 1504 bytes may leave, where a packet counts
// 4 bytes more than its size, as in Mahimahi. The trace repeats from its last time on.
type RateTrace struct {
	Milliseconds []int `json:"-" cbor:"milliseconds"`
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

// Varies reports whether the rate or the delay changes.
func (v Varying) Varies() bool { return v.RateVaries() || v.DelayVaries() }

// RateVaries reports whether there is a trace, a walk or a step with a rate.
func (v Varying) RateVaries() bool {
	return v.Trace != nil || v.Walk != nil || slices.ContainsFunc(v.StepList(), func(s LinkStep) bool { return s.Rate != nil })
}

// DelayVaries reports whether there is jitter, reordering or a step with a delay.
func (v Varying) DelayVaries() bool {
	return v.Jitter > 0 || v.Reorders() || slices.ContainsFunc(v.StepList(), func(s LinkStep) bool { return s.Delay != nil })
}

// Reorders reports whether any packet may be held back.
func (v Varying) Reorders() bool {
	return v.Reorder != nil && v.Reorder.Rate > 0 && v.Reorder.Delay > 0
}

// StepList returns the steps, of which there may be none.
func (v Varying) StepList() []LinkStep {
	if v.Steps == nil {
		return nil
	}
	return *v.Steps
}

// RateSteps returns the steps that change the rate.
func (v Varying) RateSteps() []RateStep {
	var changes []RateStep
	for _, s := range v.StepList() {
		if s.Rate != nil {
			changes = append(changes, RateStep{At: s.At, Rate: *s.Rate})
		}
	}
	return changes
}

// vary gives one direction of a link the changes of c, which is that direction's own.
func (l *Link) vary(c LinkConfig, name string, way Direction) error {
	steps := c.StepList()
	for i, s := range steps {
		inOrder := s.At >= 0 && (i == 0 || s.At > steps[i-1].At)
		if !inOrder || s.Rate != nil && !(*s.Rate >= 0) || s.Delay != nil && !(*s.Delay >= 0) {
			return errors.New("its Steps must be in order of time, with rates and delays of 0 or more")
		}
	}
	if c.DelayVaries() {
		l.varyDelay(c, name, way)
	}
	if c.RateVaries() {
		return l.varyRate(c, name, way)
	}
	return nil
}

// varyDelay leaves the least delay with the wire, since the scheduler's lookahead relies on that one.
func (l *Link) varyDelay(c LinkConfig, name string, way Direction) {
	least := c.Delay
	for _, s := range c.StepList() {
		if s.Delay != nil {
			least = min(least, *s.Delay)
		}
	}
	d := &link.VaryingDelay{Extra: c.Delay - least}
	for _, s := range c.StepList() {
		if s.Delay != nil {
			d.Steps = append(d.Steps, link.DelayStep{At: s.At, Extra: *s.Delay - least})
		}
	}
	d.Jitter, d.JitterRandom = c.Jitter, l.net.random("link-jitter/"+string(way)+"/"+name)
	if c.Reorders() {
		d.ReorderRate, d.ReorderDelay = c.Reorder.Rate, c.Reorder.Delay
		d.ReorderRandom = l.net.random("reorder/" + string(way) + "/" + name)
	}
	l.wire.Delay = least
	l.varyingDelay = d
	l.complicate(generalLink)
}

func (l *Link) reorders() bool { return l.varyingDelay != nil && l.varyingDelay.Reorders() }

func (l *Link) varyRate(c LinkConfig, name string, way Direction) error {
	n, steps := l.net, c.RateSteps()
	switch {
	case c.Wifi != nil:
		return errors.New("the rate of a Wifi link cannot vary")
	case len(steps) > 0 && (c.Trace != nil || c.Walk != nil), c.Trace != nil && c.Walk != nil:
		return errors.New("its rate can follow only one of Steps, Trace and Walk")
	case c.Trace != nil:
		times := c.Trace.Milliseconds
		if len(times) == 0 || times[0] < 0 || times[len(times)-1] == 0 || !slices.IsSorted(times) {
			return errors.New("the times of a Trace must be in order, from 0 or more to above 0")
		}
		l.chances = link.NewChances(times)
		l.complicate(generalLink)
	case c.Walk != nil:
		w := c.Walk
		if !(0 < w.Min && w.Min < w.Max && w.Min <= c.Rate && c.Rate <= w.Max && w.Change > 0 && w.Every > 0 && n.end()/w.Every <= MaxWalk) {
			return fmt.Errorf("a Walk needs the link's rate between Min and Max, a Change above 0, and at most %d changes", MaxWalk)
		}
		l.stepRate(w.draw(c.Rate, n.end(), n.random("walk/"+string(way)+"/"+name)))
	default:
		l.stepRate(steps)
	}
	l.meanRate = l.MeanRate(0, n.end())
	return nil
}

func (l *Link) stepRate(changes []RateStep) {
	l.steps = link.NewSteps(l.rate, changes, l.net.end())
	l.rateUntil = 0 // the first packet looks the rate up
	l.complicate(mostlyPlainLink)
}

// draw returns the changes of a walk that begins at the rate first.
func (w *RateWalk) draw(first units.BitsPerSecond, end units.Seconds, random *rand.Rand) []RateStep {
	var steps []RateStep
	span := math.Log(float64(w.Max / w.Min))
	height := math.Log(float64(first / w.Min)) // of the rate above Min, in the logarithm
	for at := w.Every; at < end; at = units.Seconds(len(steps)+1) * w.Every {
		height += float64(float64(w.Change) * random.NormFloat64())
		height = math.Abs(math.Remainder(height, 2*span)) // reflects at 0 and at span
		steps = append(steps, RateStep{At: at, Rate: min(w.Max, w.Min*units.BitsPerSecond(math.Exp(height)))})
	}
	return steps
}

// MeanRate returns what the link can carry between two times, as a rate.
func (l *Link) MeanRate(from, to units.Seconds) units.BitsPerSecond {
	var bits float64
	switch {
	case to > from && l.steps != nil:
		bits = l.steps.BitsBefore(to) - l.steps.BitsBefore(from)
	case to > from && l.chances != nil:
		bits = l.chances.BitsBefore(to) - l.chances.BitsBefore(from)
	default:
		return l.meanRate
	}
	return units.BitsPerSecond(bits / float64(to-from))
}

// Steps returns the changes of the link's rate within the run, declared or drawn by a walk.
func (l *Link) Steps() []RateStep {
	if l.steps == nil {
		return nil
	}
	return slices.Clone(l.steps.Before(l.net.end()))
}

func (l *Link) rateVaries() bool { return l.steps != nil || l.chances != nil }

// awaitRate prepares a link whose rate varies for its next packet. It looks up the rate for that packet, and keeps the wire busy
// for as long as no transmission can begin: during an outage, or until a trace's next chance. It reports whether there is such a pause.
func (l *Link) awaitRate(now units.Seconds) (pauses bool) {
	free := max(now, l.wire.Free.At)
	var ready units.Seconds
	if l.steps != nil {
		ready = l.steps.Ready(free)
		l.rate, l.rateUntil = l.steps.Steady(ready)
	} else {
		ready = l.chances.Ready(free)
	}
	if ready > free {
		l.wire.Free = Instant{At: ready, Scheduled: free}
	}
	return ready > free
}

// mayPause reports whether the link has times at which it begins no packet.
func (l *Link) mayPause() bool { return l.chances != nil || l.steps != nil && l.steps.HasOutage() }

// rateToShare returns the rate that BA-TCP's router divides among flows. A trace has none at any one time, so it gives its mean.
func (l *Link) rateToShare(now units.Seconds) units.BitsPerSecond {
	if l.steps != nil {
		return l.steps.RateAt(l.steps.Ready(now))
	}
	return l.meanRate
}
