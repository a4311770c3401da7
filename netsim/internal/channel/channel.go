// Package channel has the models of losses that are not due to congestion.
package channel

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

// Channel decides the fate of each packet that enters one direction of a link, in order of time.
type Channel interface {
	Loses(now units.Seconds, size units.Bytes) bool
	// Spared holds until the next call of Loses.
	Spared() Spared
}

// Spared is what a channel is sure to let through, so that it needs no call.
type Spared struct {
	Until              units.Seconds
	trials             *int // the channel's own count of those before its next loss
	perPacket, perByte int  // the trials that a packet takes
}

// All is what is spared without a channel.
func All() Spared { return Spared{Until: math.MaxFloat64, trials: new(0)} }

// Take reports whether a packet that comes before Until is spared, and then counts it.
func (s *Spared) Take(size units.Bytes) bool {
	left := *s.trials - s.perPacket - s.perByte*int(size)
	if left < 0 {
		return false
	}
	*s.trials = left
	return true
}

// PacketErrors loses each packet with the same probability.
func PacketErrors(rate units.Fraction, random *rand.Rand) Channel {
	return &packetErrors{newTrials(rate, random)}
}

// BitErrors loses each packet that has a wrong bit.
func BitErrors(rate units.Fraction, random *rand.Rand) Channel {
	return &bitErrors{newTrials(rate, random)}
}

// Listed loses the given packets, counted from 0.
func Listed(packets []int) Channel {
	c := &listedLoss{left: slices.Sorted(slices.Values(packets)), last: -1}
	c.moveOn()
	return c
}

const endless = math.MaxInt / 2

// trials is a run of independent trials. It draws the gap to the next failure, not a number per trial.
type trials struct {
	successes  int // before the next failure
	logSuccess float64
	random     *rand.Rand
}

func newTrials(failure units.Fraction, random *rand.Rand) trials {
	t := trials{logSuccess: math.Log1p(-float64(failure)), random: random}
	t.redraw()
	return t
}

func (t *trials) redraw() {
	t.successes = endless
	if t.logSuccess < 0 {
		t.successes = int(min(endless, Exponential(t.random)/-t.logSuccess))
	}
}

// anyFails reports whether one of the next n trials fails.
func (t *trials) anyFails(n int) bool {
	if t.successes -= n; t.successes >= 0 {
		return false
	}
	t.redraw()
	return true
}

// Exponential draws a variate of mean 1.
func Exponential(r *rand.Rand) float64 { return -math.Log(1 - r.Float64()) }

type packetErrors struct{ trials }

func (c *packetErrors) Loses(units.Seconds, units.Bytes) bool { return c.anyFails(1) }

func (c *packetErrors) Spared() Spared { return Spared{math.MaxFloat64, &c.successes, 1, 0} }

type bitErrors struct{ trials }

func (c *bitErrors) Loses(_ units.Seconds, size units.Bytes) bool { return c.anyFails(8 * int(size)) }

func (c *bitErrors) Spared() Spared { return Spared{math.MaxFloat64, &c.successes, 0, 8} }

type listedLoss struct {
	successes int // before the next loss
	last      int // that loss
	left      []int
}

func (c *listedLoss) moveOn() {
	for c.successes = endless; len(c.left) > 0; c.left = c.left[1:] {
		if next := c.left[0]; next > c.last {
			c.successes, c.last = next-c.last-1, next
			return
		}
	}
}

func (c *listedLoss) Loses(units.Seconds, units.Bytes) bool {
	if c.successes--; c.successes >= 0 {
		return false
	}
	c.moveOn()
	return true
}

func (c *listedLoss) Spared() Spared { return Spared{math.MaxFloat64, &c.successes, 1, 0} }
