// Package channel has the models of losses that are not due to congestion.
package channel

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// Channel decides the fate of each packet that enters one direction of a link, in order of time.
type Channel interface {
	Loses(now units.Seconds, size units.Bytes) bool
	// LossFree returns what the channel is sure to let through. That holds until the next call of Loses.
	LossFree() LossFree
}

// LossFree stands for the packets before a channel's next loss. A link lets them through without calling the channel.
type LossFree struct {
	Until              units.Seconds // when the channel may change its state
	trials             *int          // the channel's own count of the successful trials before its next loss
	perPacket, perByte int           // the trials that a packet takes
}

// NoLosses is the LossFree of a link without a channel.
func NoLosses() LossFree { return LossFree{Until: events.Never, trials: new(0)} }

// Take reports whether a packet that comes before Until is sure to get through, and if so counts it.
func (f *LossFree) Take(size units.Bytes) bool {
	left := *f.trials - f.perPacket - f.perByte*int(size)
	if left < 0 {
		return false
	}
	*f.trials = left
	return true
}

// GiveBack undoes a successful Take.
func (f *LossFree) GiveBack(size units.Bytes) { *f.trials += f.perPacket + f.perByte*int(size) }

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

// endless is a count of successes that no run uses up.
const endless = math.MaxInt / 2

// trials is a run of independent (Bernoulli) trials. It draws the gap to the next failure, not a number per trial.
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
	t.successes -= n
	if t.successes >= 0 {
		return false
	}
	t.redraw()
	return true
}

// Exponential draws a variate of mean 1.
func Exponential(r *rand.Rand) float64 { return -math.Log(1 - r.Float64()) }

type packetErrors struct{ trials }

func (c *packetErrors) Loses(units.Seconds, units.Bytes) bool { return c.anyFails(1) }

func (c *packetErrors) LossFree() LossFree { return LossFree{events.Never, &c.successes, 1, 0} }

type bitErrors struct{ trials }

func (c *bitErrors) Loses(_ units.Seconds, size units.Bytes) bool { return c.anyFails(8 * int(size)) }

func (c *bitErrors) LossFree() LossFree { return LossFree{events.Never, &c.successes, 0, 8} }

type listedLoss struct {
	successes int   // before the next loss
	last      int   // the number of the packet that is lost next
	left      []int // the rest of the list
}

// moveOn counts the packets up to the next one in the list.
func (c *listedLoss) moveOn() {
	c.successes = endless
	for ; len(c.left) > 0; c.left = c.left[1:] {
		if next := c.left[0]; next > c.last {
			c.successes, c.last = next-c.last-1, next
			return
		}
	}
}

func (c *listedLoss) Loses(units.Seconds, units.Bytes) bool {
	c.successes--
	if c.successes >= 0 {
		return false
	}
	c.moveOn()
	return true
}

func (c *listedLoss) LossFree() LossFree { return LossFree{events.Never, &c.successes, 1, 0} }
