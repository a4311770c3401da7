package estimate

import "github.com/westbench/westbench/netsim/units"

// Mean is the arithmetic mean of one sample per ACK (Jacobsson et al., Example 2.1).
type Mean struct {
	// Samples is how many of the latest samples count. With 0 they all do.
	Samples int

	interval
	ring        []float64 // the samples that count, if Samples limits them
	next, count int       // the place of the oldest, and how many count
	sum         float64
}

// Add implements Estimator.
func (e *Mean) Add(s *Sample) {
	gap, ok := e.add(s.At, s.Size.Bits())
	if !ok {
		return
	}
	sample := e.close(s.At) / gap
	e.sum += sample
	if e.Samples == 0 || e.count < e.Samples {
		e.count++
		if e.Samples > 0 {
			e.ring = append(e.ring, sample)
		}
		return
	}
	e.sum -= e.ring[e.next]
	e.ring[e.next] = sample
	e.next++
	if e.next == len(e.ring) {
		// Adding up afresh once per turn keeps rounding errors from piling up.
		e.next, e.sum = 0, 0
		for _, kept := range e.ring {
			e.sum += kept
		}
	}
}

// Rate implements Estimator.
func (e *Mean) Rate(units.Seconds) units.BitsPerSecond {
	return units.BitsPerSecond(max(e.sum, 0) / float64(max(e.count, 1)))
}
