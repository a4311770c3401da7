package ns2

import (
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// notTiming is above every segment, so no ACK covers it.
const notTiming = math.MaxInt

// rttClock measures round trips in ticks and works out the retransmission timeout (Jacobson, 1988).
type rttClock struct {
	timeout   units.Seconds // what the timer runs for
	timed     int           // the segment being timed
	timedAt   units.Seconds // when it was sent
	mean8     int           // 8 times the mean, in ticks
	spread4   int           // 4 times the mean deviation
	backoff   float64       // the factor by which timeouts have lengthened the timeout
	base      units.Seconds // the timeout before its backoff and its bounds
	tick      units.Seconds
	perSecond float64       // ticks in a second
	phase     units.Seconds // offset of the ticks
	floor     units.Seconds // lower bound of base
	low, high units.Seconds // bounds of timeout
	measured  tcp.RTT       // as controllers and observers see it
	rfc2988   bool

	// Once a sample has left the mean and the deviation as they were, another of as many ticks will too.
	// settledWithin is then just under half a tick, and otherwise 0.
	settledWithin units.Seconds
}

func (c *rttClock) init(o *tcp.Options, phase units.Seconds) {
	*c = rttClock{timed: notTiming, backoff: 1, base: o.InitialRTO, tick: o.Tick, phase: phase, rfc2988: o.RFC2988}
	c.perSecond = float64(1 / o.Tick)
	c.low, c.high = 2*o.Tick, max(o.MaxRTO, 2*o.Tick)
	if o.RFC2988 {
		c.floor = o.MinRTO
	} else {
		c.low = max(c.low, min(o.MinRTO, c.high))
	}
	c.update()
}

// update works out the timeout. It uses comparisons because Go's min and max of floats also handle NaN, at a price.
func (c *rttClock) update() {
	t := c.base
	if t < c.floor {
		t = c.floor
	}
	t = units.Seconds(float64(t) * c.backoff)
	if t > c.high {
		t = c.high
	} else if t < c.low {
		t = c.low
	}
	c.timeout = t
}

// endTiming handles the ACK for the timed segment. Its sample is the number of tick boundaries crossed.
func (c *rttClock) endTiming(now units.Seconds, sample bool) {
	c.timed, c.backoff = notTiming, 1
	if sample {
		c.sample(c.ticksBetween(c.timedAt, now))
	} else {
		c.update()
	}
}

// ticksBetween uses ns-2's arithmetic, whose divisions are slow, only so near a boundary that rounding could matter.
func (c *rttClock) ticksBetween(start, end units.Seconds) int {
	from, to := float64(start+c.phase)*c.perSecond, float64(end+c.phase)*c.perSecond
	doubt := to * 1e-12
	if first, last := int(from-doubt), int(to-doubt); from > doubt && first == int(from+doubt) && last == int(to+doubt) {
		return last - first
	}
	rtt := end - start
	return int((rtt + remainder((end-rtt)+c.phase, c.tick)) / c.tick)
}

// sampleStamp takes a round trip that a timestamp has measured.
func (c *rttClock) sampleStamp(rtt units.Seconds) {
	if math.Abs(float64(rtt-c.measured.Latest)) >= float64(c.settledWithin) {
		c.sample(int(rtt/c.tick + 0.5))
	}
}

func (c *rttClock) sample(ticks int) {
	oldMean8, oldSpread4 := c.mean8, c.spread4
	ticks = max(1, ticks)
	if c.mean8 == 0 {
		c.mean8, c.spread4 = 8*ticks, 2*ticks
	} else {
		err := ticks - c.mean8>>3
		c.mean8 = max(1, c.mean8+err)
		c.spread4 = max(1, c.spread4+max(err, -err)-c.spread4>>2)
	}
	c.settledWithin = 0
	if c.mean8 == oldMean8 && c.spread4 == oldSpread4 {
		c.settledWithin = 0.49 * c.tick
	}
	c.base = units.Seconds(c.spread4+c.mean8>>3) * c.tick
	c.update()

	m := &c.measured
	m.Latest, m.Smoothed = units.Seconds(ticks)*c.tick, units.Seconds(c.mean8)*c.tick/8
	if m.Latest < m.Min || m.Min == 0 {
		m.Min = m.Latest
	}
}

func (c *rttClock) backOff() {
	if c.backoff < 64 || c.rfc2988 && c.timeout < c.high {
		c.backoff *= 2
	}
	if c.backoff > 8 { // the old mean is no longer to be trusted
		c.mean8 = 0
		c.settledWithin = 0
	}
	c.update()
}

func (c *rttClock) setBackoff(factor float64) {
	c.backoff = factor
	c.update()
}

// remainder equals math.Mod for x ≥ 0, which is slow. The fused product leaves the result exact.
func remainder(x, y units.Seconds) units.Seconds {
	quotient := float64(int64(x / y))
	r := math.FMA(-quotient, float64(y), float64(x))
	if r < 0 { // the division rounded up to a whole number
		r = math.FMA(1-quotient, float64(y), float64(x))
	}
	return units.Seconds(r)
}
