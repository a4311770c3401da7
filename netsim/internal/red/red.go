// Package red is random early detection (Floyd and Jacobson, 1993) as ns-2 runs it, with wait_ on. It holds no packets.
package red

import (
	"math"
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/units"
)

// Settings are those that netsim.RED describes.
type Settings struct {
	Min, Max               float64
	Weight, MaxProbability units.Fraction
	MeanPacket             units.Bytes
	Gentle, Bytes, Forced  bool
}

// Detector decides for one queue.
type Detector struct {
	settings        Settings
	random          *rand.Rand
	packetsPerSec   float64
	low, high, most float64   // thresholds and limit, in packets or bytes
	keep            float64   // 1 - Weight
	powers          []float64 // of keep

	average   float64
	congested bool
	tally     float64 // while congested, packets or bytes since the last mark or drop
}

// Detector returns one for a link at which limit packets may wait.
func (c Settings) Detector(rate units.BitsPerSecond, delay units.Seconds, limit int, random *rand.Rand) Detector {
	perSecond := float64(rate) / c.MeanPacket.Bits()
	if c.Min == 0 {
		const targetDelay = 0.005
		c.Min = max(5, targetDelay*perSecond/2)
	}
	if c.Max == 0 {
		c.Max = 3 * c.Min
	}
	if c.Weight == 0 {
		rtt := max(0.1, 3*(float64(delay)+1/perSecond))
		c.Weight = units.Fraction(1 - math.Exp(-1/(10*rtt*perSecond)))
	}
	d := Detector{settings: c, random: random, packetsPerSec: perSecond, keep: 1 - float64(c.Weight)}
	unit := d.Measure(1, c.MeanPacket)
	d.low, d.high, d.most = c.Min*unit, c.Max*unit, float64(limit+1)*unit
	return d
}

// CountsBytes reports whether Measure needs them.
func (d *Detector) CountsBytes() bool { return d.settings.Bytes }

// Measure returns the length of a queue in the detector's unit.
func (d *Detector) Measure(packets int, bytes units.Bytes) float64 {
	if d.settings.Bytes {
		return float64(bytes)
	}
	return float64(packets)
}

// Remembers reports whether the average is above 0. If not, a packet that finds no queue changes nothing.
func (d *Detector) Remembers() bool { return d.average > 0 }

// Age lowers the average by the packets that an idle link could have sent.
func (d *Detector) Age(idle units.Seconds) {
	packets := d.packetsPerSec * float64(idle)
	if packets < float64(len(d.powers)) {
		d.average *= d.powers[int(packets)]
	} else {
		d.average *= d.decay(packets)
	}
	if d.average < float64(d.settings.Weight)*negligible {
		d.average = 0
	}
}

// negligible is a queue that rounding would lose beside one of a single byte.
const negligible = 0x1p-60

// decay remembers the usual powers, as math.Pow would be a third of RED's time.
//
//go:noinline
func (d *Detector) decay(packets float64) float64 {
	const mostKept = 1024
	if packets >= mostKept {
		return math.Pow(d.keep, math.Floor(packets))
	}
	for len(d.powers) <= int(packets) {
		d.powers = append(d.powers, math.Pow(d.keep, float64(len(d.powers))))
	}
	return d.powers[int(packets)]
}

// Calm takes a packet that finds a queue of that Measure, and reports whether it may pass without Judge.
func (d *Detector) Calm(queue float64) bool {
	d.average = float64(d.keep*d.average) + float64(float64(d.settings.Weight)*queue)
	if d.average < d.low || queue <= 1 {
		d.congested = false
		return queue < d.most
	}
	return false
}

// Judge follows Calm. A packet that takes no mark is dropped in its place.
func (d *Detector) Judge(queue float64, size units.Bytes) (mark, drop bool) {
	if d.average < d.low || queue <= 1 {
		return false, true
	}
	d.tally += d.Measure(1, size)
	mark, drop = d.early(size)
	if drop = drop || queue >= d.most; mark || drop {
		d.tally = 0
	}
	return mark, drop
}

func (d *Detector) early(size units.Bytes) (mark, drop bool) {
	top := d.high
	if d.settings.Gentle {
		top *= 2
	}
	switch {
	case d.settings.Forced && d.average >= top:
		return false, true
	case !d.congested:
		d.congested, d.tally = true, d.Measure(1, size)
		return false, false
	}
	const marksBelow = 0.1 // mark_p_
	b := d.baseProbability()
	chosen, gently := d.random.Float64() < d.probability(b, size), d.settings.Forced || b < marksBelow
	return chosen && gently, chosen && !gently
}

func (d *Detector) baseProbability() float64 {
	switch atMax := float64(d.settings.MaxProbability); {
	case d.average < d.high:
		return atMax * (d.average - d.low) / (d.high - d.low)
	case d.settings.Gentle:
		return min(1, atMax+(1-atMax)*(d.average-d.high)/d.high)
	}
	return 1
}

// probability spreads drops evenly over 1/b to 2/b packets after the last one.
func (d *Detector) probability(b float64, size units.Bytes) float64 {
	spent := float64(math.Floor(d.tally/d.Measure(1, d.settings.MeanPacket)) * b)
	switch {
	case spent < 1:
		return 0
	case spent >= 2 || b >= 2-spent:
		return 1
	}
	return b / (2 - spent) * d.Measure(1, size) / d.Measure(1, d.settings.MeanPacket)
}
