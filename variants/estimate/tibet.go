package estimate

import "github.com/westbench/westbench/netsim/units"

// TIBET filters sizes and gaps separately and divides one by the other (Capone et al. 2004, Eqs. 4 and 5).
// Without its second filter it is the filtered-interval estimate of Jacobsson et al. (Eq. 15).
type TIBET struct {
	Pole float64
	// T0 is the time constant of the second filter. With 0 there is none.
	T0 units.Seconds
	// Seed starts both means from the first sample with a gap, not from 0.
	Seed bool

	interval
	meanBits, meanGap, rate float64
}

// Add implements Estimator.
func (e *TIBET) Add(s *Sample) {
	gap, ok := e.add(s.At, s.Size.Bits())
	bits, gain := e.close(s.At), 1-e.Pole
	if e.Seed && e.rate == 0 {
		gain = 1
	}
	e.meanBits = blend(e.meanBits, bits, gain)
	e.meanGap = blend(e.meanGap, gap, gain)
	switch {
	case e.meanGap <= negligibleGap: // no ratio yet: the estimate holds
	case e.T0 == 0 || e.rate == 0:
		e.rate = e.meanBits / e.meanGap
	case ok: // without a gap the second filter's gain is 0
		e.rate = blend(e.rate, e.meanBits/e.meanGap, expGain(gap/float64(e.T0)))
	}
}

// Rate implements Estimator.
func (e *TIBET) Rate(units.Seconds) units.BitsPerSecond { return units.BitsPerSecond(e.rate) }
