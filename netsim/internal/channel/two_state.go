package channel

import (
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/units"
)

// TwoState moves between a good state and a bad one. See netsim.TwoState for the settings.
type TwoState struct {
	Durations           [2]units.Seconds
	Stay                units.Fraction
	Fixed, PacketDriven bool

	changes *rand.Rand
	errors  [2]trials
	state   int // 0 good, 1 bad
	until   units.Seconds
	met     bool // a packet has come
}

// Start returns the channel at the start of its first good stay, with the loss rates of its states.
func (t TwoState) Start(good, bad units.Fraction, changes, losses *rand.Rand) Channel {
	t.changes, t.errors = changes, [2]trials{newTrials(good, losses), newTrials(bad, losses)}
	t.until = t.stay()
	return &t
}

func (t *TwoState) stay() units.Seconds {
	d := t.Durations[t.state]
	if t.Fixed {
		return d
	}
	return units.Seconds(float64(d) * Exponential(t.changes))
}

func (t *TwoState) flips() bool {
	if t.Stay > 0 && t.changes.Float64() < float64(t.Stay) {
		return false
	}
	t.state = 1 - t.state
	return true
}

// Loses implements Channel.
func (t *TwoState) Loses(now units.Seconds, _ units.Bytes) bool {
	if t.PacketDriven {
		// ns-2 restarts the period at the first packet and at a change, but not after a draw to stay.
		if flipped := now >= t.until && t.flips(); flipped || !t.met {
			t.until, t.met = now+t.stay(), true
		}
	} else {
		for now >= t.until {
			t.flips()
			t.until += t.stay()
		}
	}
	return t.errors[t.state].anyFails(1)
}

// Spared implements Channel.
func (t *TwoState) Spared() Spared { return Spared{t.until, &t.errors[t.state].successes, 1, 0} }
