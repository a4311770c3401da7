package link

import (
	"cmp"
	"slices"
	"sort"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// RateStep changes the rate of a UDP source.
type RateStep struct {
	// When the rate changes.
	At units.Seconds `json:"at" required:"true" min:"0"`
	// The new rate; 0 silences the source.
	Rate units.BitsPerSecond `json:"rate" required:"true" min:"0" max:"1e13"`
}

// Steps is a rate that changes at given times. At a rate of 0 no transmission begins.
type Steps struct {
	steps []RateStep
	bits  []float64 // that the link could have carried before each step
	last  int       // the step that inForce found last
}

// NewSteps takes changes in order of time. An outage that has no end is given one at the end of the run, so that waits stay finite.
func NewSteps(first units.BitsPerSecond, changes []RateStep, end units.Seconds) *Steps {
	s := &Steps{steps: append([]RateStep{{0, first}}, changes...)}
	if last := s.steps[len(s.steps)-1]; last.Rate == 0 {
		s.steps = append(s.steps, RateStep{max(last.At, end), first})
	}
	s.bits = make([]float64, len(s.steps))
	for i := 1; i < len(s.steps); i++ {
		s.bits[i] = s.bitsWithin(i-1, s.steps[i].At)
	}
	return s
}

// bitsWithin is BitsBefore for a time at which step i holds.
func (s *Steps) bitsWithin(i int, at units.Seconds) float64 {
	return s.bits[i] + float64(float64(s.steps[i].Rate)*float64(at-s.steps[i].At))
}

// inForce returns the index of the step that holds at a time.
func (s *Steps) inForce(at units.Seconds) int {
	if i := s.last; at < s.steps[i].At || i+1 < len(s.steps) && at >= s.steps[i+1].At {
		s.last = sort.Search(len(s.steps)-1, func(i int) bool { return s.steps[i+1].At > at })
	}
	return s.last
}

// RateAt returns the rate in force.
func (s *Steps) RateAt(at units.Seconds) units.BitsPerSecond { return s.steps[s.inForce(at)].Rate }

// Steady returns the rate in force, and the time of the next change.
func (s *Steps) Steady(at units.Seconds) (rate units.BitsPerSecond, until units.Seconds) {
	i := s.inForce(at)
	if i+1 == len(s.steps) {
		return s.steps[i].Rate, events.Never
	}
	return s.steps[i].Rate, s.steps[i+1].At
}

// Peak returns the highest rate.
func (s *Steps) Peak() units.BitsPerSecond {
	return slices.MaxFunc(s.steps, func(a, b RateStep) int { return cmp.Compare(a.Rate, b.Rate) }).Rate
}

// HasOutage reports whether the rate is ever 0.
func (s *Steps) HasOutage() bool {
	return slices.ContainsFunc(s.steps, func(step RateStep) bool { return step.Rate == 0 })
}

// Before returns the changes before a time.
func (s *Steps) Before(at units.Seconds) []RateStep {
	changes := s.steps[1:]
	return changes[:sort.Search(len(changes), func(i int) bool { return changes[i].At >= at })]
}

// Ready returns the first time, from at on, at which a transmission can begin.
func (s *Steps) Ready(at units.Seconds) units.Seconds {
	for i := s.inForce(at); s.steps[i].Rate == 0; i++ {
		at = s.steps[i+1].At
	}
	return at
}

// BitsBefore returns what the link could have carried from time 0 up to a time.
func (s *Steps) BitsBefore(at units.Seconds) float64 { return s.bitsWithin(s.inForce(at), at) }
