package estimate

import (
	"math"

	"github.com/westbench/westbench/netsim/units"
)

// PerRTT is the estimator of Westwood+ (Grieco and Mascolo 2004, Eq. 1): one sample per round trip,
// filtered with a fixed pole. It needs Sample.LatestRTT to end a round trip, and stays at 0 without it.
type PerRTT struct {
	Pole float64
	// Tau, if above 0, replaces the fixed pole with Tustin's filter, fed in steps of Tau/4.
	Tau units.Seconds
	// Twice runs two fixed-pole filters in series, both starting from the first sample.
	Twice bool
	// Shortest is a lower bound on the time that a sample covers.
	Shortest units.Seconds
	// FromZero times the first sample from time 0. Otherwise the first ACK only sets the clock.
	FromZero bool
	// Input samples the window over the round trip, where there is a window, instead of the data acknowledged.
	Input bool

	interval
	first, out sampleFilter // out gives the estimate; first comes before it if Twice is set
}

// Add implements Estimator.
func (e *PerRTT) Add(s *Sample) { e.addBits(s, s.Size.Bits()) }

// addBits is small enough to be inlined: most samples only add to the count.
func (e *PerRTT) addBits(s *Sample, bits float64) {
	e.bits += bits
	if s.At-e.since > s.LatestRTT || !e.started {
		e.endRound(s)
	}
}

func (e *PerRTT) endRound(s *Sample) {
	if !e.started {
		e.started = true
		if !e.FromZero {
			e.close(s.At)
		}
	}
	length := float64(s.At - e.since)
	if s.LatestRTT == 0 || length <= max(float64(max(s.LatestRTT, e.Shortest)), negligibleGap) {
		return
	}
	sample := e.close(s.At) / length
	if e.Input && s.Window > 0 {
		sample = s.Window.Bits() / float64(s.LatestRTT)
	}
	switch {
	case e.Tau > 0:
		e.feedInSteps(sample, length)
	case e.Twice && sample == 0 && !e.out.seeded: // the filters wait for a first sample with data
	case e.Twice:
		e.first.seed(sample)
		e.out.seed(sample)
		e.first.feed(sample, 1-e.Pole, false)
		e.out.feed(e.first.rate, 1-e.Pole, false)
	default:
		e.out.feed(sample, 1-e.Pole, false)
	}
}

// feedInSteps feeds one sample as the Bari module does: once for each Tau/4 of its length, and once for the rest.
func (e *PerRTT) feedInSteps(sample, length float64) {
	const stepPole = 7.0 / 9 // Tustin's pole for a gap of Tau/4
	tau := float64(e.Tau)
	steps := math.Floor(4 * length / tau)
	if steps > 0 {
		e.out.feed(sample, 1-stepPole, true)
		e.out.feed(sample, 1-math.Pow(stepPole, steps-1), true)
	}
	e.out.feed(sample, tustinGain(max(mulAdd(-steps, tau/4, length), 0), tau), true)
}

// Rate implements Estimator.
func (e *PerRTT) Rate(units.Seconds) units.BitsPerSecond { return units.BitsPerSecond(e.out.rate) }
