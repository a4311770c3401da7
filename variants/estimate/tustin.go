package estimate

import (
	"math"

	"github.com/westbench/westbench/netsim/units"
)

// Tustin is the estimator of TCP Westwood (Mascolo et al. 2001, Eq. 1): one sample per ACK,
// averaged with the one before and filtered with a pole that depends on the gap.
type Tustin struct {
	Tau units.Seconds
	// M makes each Tau/M of silence a sample of zero. With 0 there are none.
	M int
	// Lazy holds the zero samples back until the next real one, so that Rate does not decay.
	Lazy bool
	// Slack drops a zero sample that a real one follows within this time.
	Slack units.Seconds
	// FromZero times the first sample from time 0. Otherwise it only sets the clock.
	FromZero bool

	interval
	sampleFilter
}

// Add implements Estimator.
func (e *Tustin) Add(s *Sample) {
	if gap, ok := e.advance(s); ok {
		e.filter(e.close(s.At)/gap, gap)
	}
}

// Rate implements Estimator.
func (e *Tustin) Rate(now units.Seconds) units.BitsPerSecond {
	if e.Lazy || !e.started || !e.silent(float64(now-e.since)+negligibleGap) {
		return units.BitsPerSecond(e.rate)
	}
	return units.BitsPerSecond(e.afterZeros(math.Floor((float64(now-e.since) + negligibleGap) / e.step())))
}

// advance counts s, feeds the zero samples before it, and returns its gap.
func (e *Tustin) advance(s *Sample) (gap float64, ok bool) {
	e.started = e.started || e.FromZero
	gap, ok = e.add(s.At, s.Size.Bits())
	if !ok || !e.silent(gap) {
		return gap, ok
	}
	step := e.step()
	zeros := math.Floor(gap / step)
	gap = mulAdd(-zeros, step, gap)
	if gap <= max(float64(e.Slack), negligibleGap) {
		zeros, gap = zeros-1, step
	}
	if zeros > 0 {
		e.rate, e.previous = e.afterZeros(zeros), 0
	}
	return gap, true
}

func (e *Tustin) filter(sample, gap float64) {
	e.feed(sample, tustinGain(gap, float64(e.Tau)), true)
}

func (e *Tustin) silent(gap float64) bool { return e.Tau > 0 && gap*float64(e.M) >= float64(e.Tau) }

func (e *Tustin) step() float64 { return float64(e.Tau) / float64(e.M) }

// afterZeros returns what n zero samples would leave. Only the first is averaged with a real one.
func (e *Tustin) afterZeros(n float64) float64 {
	if n < 1 {
		return e.rate
	}
	gain := tustinGain(e.step(), float64(e.Tau))
	return blend(e.rate, mean(0, e.previous), gain) * math.Pow(1-gain, n-1)
}
