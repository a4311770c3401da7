// Package red is random early detection (Floyd and Jacobson, 1993) as ns-2 runs it, with wait_ on.
//
// Detector makes every decision. Inline and Queue only tell it how long the queue is, without events and with them.
package red

import (
	"math"
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/units"
)

// RED holds the settings of random early detection. The profile gives the defaults.
type RED struct {
	// Average queue at which early drops begin (thresh_); 0 works it out from the rate. With bytes on, its unit is meanPacket bytes; otherwise a packet.
	Min float64 `json:"min" min:"0"`
	// Average queue, in the unit of min, at which the drop probability reaches maxProbability (maxthresh_); 0 means 3 × min.
	Max float64 `json:"max" min:"0"`
	// Weight of a new sample in the average (q_weight_); 0 works it out from the rate and delay.
	Weight units.Fraction `json:"weight"`
	// Drop probability at max (1/linterm_).
	MaxProbability units.Fraction `json:"maxProbability" above:"0"`
	// Typical packet size (mean_pktsize_), for idle periods. With bytes on, it is the unit of min, max and the link's queue.
	// By default the largest packet that crosses the link, or 500 under an ns-2 profile.
	MeanPacket units.Bytes `json:"meanPacket" min:"1"`
	// Let the probability rise to 1 between max and twice max (gentle_).
	Gentle bool `json:"gentle"`
	// Measure the queue in bytes and drop large packets more often (bytes_ and queue_in_bytes_). A packet of 3 × meanPacket then counts as 3.
	Bytes bool `json:"bytes"`
	// Drop every packet once the probability has reached its top (use_mark_p_ off).
	Forced bool `json:"forced"`
}

// Detector decides which packets one queue marks or drops. It holds no packets.
type Detector struct {
	settings      RED
	random        *rand.Rand
	packetsPerSec float64 // that the link can send, of the mean size
	// The thresholds and the queue's limit, in the detector's unit: packets, or bytes if it counts those.
	minThreshold, maxThreshold, limit float64
	keep                              float64   // 1 - Weight
	powers                            []float64 // of keep

	average   float64 // of the queue's length
	congested bool    // the last packet found the average above minThreshold, and more than one packet waiting
	count     float64 // while congested, the packets or bytes since the last mark or drop
}

// NewDetector returns a detector for a link whose drop-tail queue would let limit packets wait.
// As in ns-2, RED lets one packet more wait, or as many bytes as that many packets of the mean size have.
func NewDetector(c RED, rate units.BitsPerSecond, delay units.Seconds, limit int, random *rand.Rand) Detector {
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
	unit := d.measure(1, c.MeanPacket)
	d.minThreshold, d.maxThreshold, d.limit = c.Min*unit, c.Max*unit, float64(limit+1)*unit
	return d
}

// measure returns the length of a queue in the detector's unit.
func (d *Detector) measure(packets int, bytes units.Bytes) float64 {
	if d.settings.Bytes {
		return float64(bytes)
	}
	return float64(packets)
}

// admit decides about a packet that finds a queue of the given length, in the detector's unit.
// A packet that is to be marked, but whose sender takes no marks, must be dropped.
func (d *Detector) admit(queue float64, size units.Bytes) (mark, drop bool) {
	d.average = float64(d.keep*d.average) + float64(float64(d.settings.Weight)*queue)
	if d.average < d.minThreshold || queue <= 1 {
		d.congested = false
		return false, queue >= d.limit
	}
	d.count += d.measure(1, size)
	mark, drop = d.decideEarly(size)
	drop = drop || queue >= d.limit
	if mark || drop {
		d.count = 0
	}
	return mark, drop
}

// age lowers the average by the packets that a link could have sent while it was idle.
func (d *Detector) age(idle units.Seconds) {
	packets := d.packetsPerSec * float64(idle)
	if packets < float64(len(d.powers)) {
		d.average *= d.powers[int(packets)]
	} else {
		d.average *= d.decay(packets)
	}
	// Rounding would lose so small an average beside a queue of a single byte.
	const negligible = 0x1p-60
	if d.average < float64(d.settings.Weight)*negligible {
		d.average = 0
	}
}

// decay returns keep to the power of a number of packets. It remembers the usual powers, as math.Pow would be a third of RED's time.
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

// decideEarly marks or drops at random while the average is above minThreshold.
func (d *Detector) decideEarly(size units.Bytes) (mark, drop bool) {
	top := d.maxThreshold
	if d.settings.Gentle {
		top *= 2
	}
	switch {
	case d.settings.Forced && d.average >= top:
		return false, true
	case !d.congested:
		d.congested, d.count = true, d.measure(1, size)
		return false, false
	}
	const marksBelow = 0.1 // mark_p_
	b := d.baseProbability()
	chosen := d.random.Float64() < d.probability(b, size)
	mayMark := d.settings.Forced || b < marksBelow
	return chosen && mayMark, chosen && !mayMark
}

// baseProbability is the paper's p_b, which rises with the average.
func (d *Detector) baseProbability() float64 {
	switch atMax := float64(d.settings.MaxProbability); {
	case d.average < d.maxThreshold:
		return atMax * (d.average - d.minThreshold) / (d.maxThreshold - d.minThreshold)
	case d.settings.Gentle:
		return min(1, atMax+(1-atMax)*(d.average-d.maxThreshold)/d.maxThreshold)
	}
	return 1
}

// probability is the paper's p_a. It spreads drops evenly over 1/b to 2/b packets after the last one.
func (d *Detector) probability(b float64, size units.Bytes) float64 {
	spent := float64(math.Floor(d.count/d.measure(1, d.settings.MeanPacket)) * b)
	switch {
	case spent < 1:
		return 0
	case spent >= 2 || b >= 2-spent:
		return 1
	}
	return b / (2 - spent) * d.measure(1, size) / d.measure(1, d.settings.MeanPacket)
}
