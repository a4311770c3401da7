package estimate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

// printedABSE is Eqs. 1 to 6 written down as they stand, with the interval and the pole clamped.
type printedABSE struct {
	times, noises    []float64
	estimate, sample float64
}

func (p *printedABSE) add(now, window, rtt, minRTT float64) {
	p.times = append(p.times, now)
	if len(p.times) == 1 {
		p.noises = []float64{0}
		return
	}
	gap := now - p.times[len(p.times)-2]
	length := max(gap, rtt*(window-p.estimate*minRTT)/window)
	sample := 0.0
	for _, at := range p.times[1:] {
		if now-at < length {
			sample += 8000 / length
		}
	}
	noise := 0.6*p.noises[len(p.noises)-1] + 0.4*math.Abs(sample-p.sample)
	p.noises, p.sample = append(p.noises, noise), sample
	tau := rtt + 10*rtt*noise/slices.Max(p.noises[max(len(p.noises)-10, 0):])
	pole := max((2*tau-gap)/(2*tau+gap), 0)
	p.estimate = pole*p.estimate + (1-pole)*sample
}

func TestABSEEqualsItsEquations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	e, want := ABSE{Sampling: Overlapping, Beta: 0.6, N: 10, History: 10}, printedABSE{}
	now := 0.0
	for i := range 3000 {
		now += 0.004 * random.ExpFloat64()
		if i%1000 == 999 {
			now += 5
		}
		window := units.Bytes(1000 * (5 + i/20%40))
		e.Add(&Sample{At: units.Seconds(now), Size: 1000, Window: window, SmoothedRTT: 0.1, MinRTT: 0.07})
		want.add(now, window.Bits(), 0.1, 0.07)
		near(t, fmt.Sprint("estimate ", i), float64(e.Rate(0)), want.estimate, 1e-6)
		if t.Failed() {
			return
		}
	}
}

// A window is sent as one burst per round trip over a 5 Mb/s link with an RTTmin of 70 ms.
func TestABSEFindsTheShareOnlyUnderCongestion(t *testing.T) {
	for name, c := range map[string]struct {
		cwnd              int
		rtt, want, within float64
	}{
		"half of a full link": {32, 0.1024, 2.5, 0.03},
		"a longer queue":      {40, 0.128, 2.5, 0.03},
		"alone on the link":   {46, 0.0736, 5, 0.03},
		"no queue, 2.8 Mb/s":  {25, 0.0716, 5, 0.15},
	} {
		e := ABSE{Throughput: &PerRTT{Pole: 0.6}, Beta: 0.6, N: 10, History: 10}
		var sum float64
		for i := range 400 * c.cwnd {
			at, rtt := units.Seconds(float64(i/c.cwnd)*c.rtt+float64(i%c.cwnd)*0.0016), units.Seconds(c.rtt)
			e.Add(&Sample{At: at, Size: 1000, Window: units.Bytes(1000 * c.cwnd), LatestRTT: rtt, SmoothedRTT: rtt, MinRTT: 0.07})
			if i >= 200*c.cwnd {
				sum += e.Rate(at).Mbps()
			}
		}
		near(t, name, sum/float64(200*c.cwnd), c.want, c.within)
	}
}
