package estimate

import "github.com/westbench/westbench/netsim/units"

// FirstOrder filters one sample per ACK with a fixed pole. With a pole of 0 it gives the raw sample.
type FirstOrder struct {
	Pole float64
	// Average filters the mean of the last two samples.
	Average bool
	// Seed starts from the first sample, not from 0.
	Seed bool

	interval
	samples sampleFilter
}

// Add implements Estimator.
func (e *FirstOrder) Add(s *Sample) {
	if gap, ok := e.add(s.At, s.Size.Bits()); ok {
		sample := e.close(s.At) / gap
		if e.Seed {
			e.samples.seed(sample)
		}
		e.samples.feed(sample, 1-e.Pole, e.Average)
	}
}

// Rate implements Estimator.
func (e *FirstOrder) Rate(units.Seconds) units.BitsPerSecond {
	return units.BitsPerSecond(e.samples.rate)
}

// sampleFilter is a first-order filter whose gain the caller chooses for each sample.
type sampleFilter struct {
	rate, previous float64 // the output, and the last sample
	seeded         bool
}

// seed sets the filter to the first sample that it is given.
func (f *sampleFilter) seed(sample float64) {
	if !f.seeded {
		*f = sampleFilter{rate: sample, previous: sample, seeded: true}
	}
}

func (f *sampleFilter) feed(sample, gain float64, average bool) {
	input := sample
	if average {
		input = mean(sample, f.previous)
	}
	f.rate, f.previous = blend(f.rate, input, gain), sample
}
