package estimate

import (
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/units"
)

// shufflePool is how many coefficients wait to be drawn: enough to part each from its own sample.
const shufflePool = 1024

// TimeVarying is Westwood's filter as Jacobsson et al. analyse it (Eq. 10): it starts from the first sample
// and has no zero samples.
type TimeVarying struct {
	Tau units.Seconds
	// Average filters the mean of the last two samples, as Eq. 10 does.
	Average bool
	// Shuffle, if set, uses the coefficients in a random order, so that they do not correlate with the samples.
	Shuffle *rand.Rand

	interval
	samples sampleFilter
	pool    []float64 // gains that wait to be drawn
	gain    float64   // of the latest sample; 0 before the first
}

// Add implements Estimator.
func (e *TimeVarying) Add(s *Sample) {
	gap, ok := e.add(s.At, s.Size.Bits())
	if !ok {
		return
	}
	sample, gain := e.close(s.At)/gap, tustinGain(gap, float64(e.Tau))
	if e.Shuffle != nil {
		gain = e.exchange(gain)
	}
	e.gain = gain
	e.samples.seed(sample)
	e.samples.feed(sample, gain, e.Average)
}

// Pole is the weight that the latest sample left to the previous estimate, or false before the first sample.
func (e *TimeVarying) Pole() (float64, bool) { return 1 - e.gain, e.gain > 0 }

// exchange puts a gain into the pool and returns an earlier one.
func (e *TimeVarying) exchange(gain float64) float64 {
	if len(e.pool) == 0 {
		e.pool = append(e.pool, gain)
		return gain
	}
	i := e.Shuffle.IntN(len(e.pool))
	drawn := e.pool[i]
	if len(e.pool) < shufflePool {
		e.pool = append(e.pool, gain)
	} else {
		e.pool[i] = gain
	}
	return drawn
}

// Rate implements Estimator.
func (e *TimeVarying) Rate(units.Seconds) units.BitsPerSecond {
	return units.BitsPerSecond(e.samples.rate)
}
