package estimate

import (
	"math"

	"github.com/westbench/westbench/netsim/units"
)

// Sampling is how ABSE turns its interval T into samples.
type Sampling int

// The readings of ABSE's Eq. 4.
const (
	Disjoint    Sampling = iota // collect until T has passed, and divide by the time that really has
	Overlapping                 // at each ACK, the data of the last T over T: as printed
	EveryAck                    // T is always the gap
)

// ABSE adapts its sampling interval to congestion and its filter to noise (Wang et al. 2002, Eqs. 1 to 6).
// It needs the window and the round trips of each Sample; without a window it samples every ACK.
type ABSE struct {
	Sampling Sampling
	// Throughput is what Eq. 2 sets against the window. If nil, the estimate itself is, as printed.
	Throughput *PerRTT

	// Beta is the pole of the noise filter (Eq. 5), and N the most round trips that noise adds to τ (Eq. 6).
	Beta, N float64
	// History is the number of observations behind Umax.
	History int
	// FixedTau, if above 0, is τ in round trips and replaces Eq. 6.
	FixedTau float64

	interval
	history        history // for Overlapping
	peak           peak    // Umax
	rate, previous float64 // the estimate, and the last sample
	noise          float64 // U
}

// Add implements Estimator.
func (e *ABSE) Add(s *Sample) {
	achieved, bits := e.rate, s.Size.Bits()
	if e.Throughput != nil {
		e.Throughput.addBits(s, bits)
		achieved = e.Throughput.out.rate
	}
	gap, ok := e.add(s.At, bits)
	if !ok {
		return
	}
	rtt := float64(s.SmoothedRTT)
	// Eq. 2 is T = rtt·excess/window. Most ACKs need only compare it with the gap, which takes no division.
	window := s.Window.Bits()
	excess := mulAdd(-max0(achieved), float64(s.MinRTT), window)
	longer := rtt*excess > gap*window

	switch {
	case e.Sampling == Overlapping:
		e.slide(s.At, gap, rtt, longer, rtt*excess/window)
	case !longer || e.Sampling == EveryAck:
		e.filter(e.close(s.At)/gap, gap, rtt)
	}
}

// slide takes a sample over the last T, or over the gap unless T is longer.
func (e *ABSE) slide(at units.Seconds, gap, rtt float64, longer bool, t float64) {
	bits := e.close(at)
	e.history.add(float64(at), gap, bits, 2*rtt)
	sample := bits / gap
	if longer {
		sample = e.history.rate(t)
	}
	e.filter(sample, gap, rtt)
}

// filter applies Eqs. 5, 6 and 1 to a sample.
func (e *ABSE) filter(sample, gap, rtt float64) {
	const (
		roundingNoise = 1e-6  // of a sample: less than this is the clock's rounding, not instability
		leastNoise    = 1e-30 // keeps a decaying noise out of the slow subnormal numbers
	)
	difference := math.Abs(sample-e.previous) + leastNoise
	e.noise, e.previous = blend(difference, e.noise, e.Beta), sample
	peak := e.peak.add(e.noise, e.History)

	// τ is rtt·scaled/peak. Multiplying Eq. 1's gain through by peak leaves one division.
	scaled := mulAdd(e.N, e.noise, peak)
	switch {
	case e.FixedTau > 0:
		scaled, peak = e.FixedTau, 1
	case peak <= roundingNoise*sample:
		scaled, peak = 1, 1
	}
	gap *= peak
	gain := gap / mulAdd(rtt, scaled, float64(gap/2))
	if gain > 1 {
		gain = 1
	}
	e.rate = blend(e.rate, sample, gain)
}

// Rate implements Estimator.
func (e *ABSE) Rate(units.Seconds) units.BitsPerSecond { return units.BitsPerSecond(max0(e.rate)) }

// max0 is max(x, 0) without the built-in's costly care for NaN.
func max0(x float64) float64 {
	if x < 0 {
		return 0
	}
	return x
}
