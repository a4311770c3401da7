package channel

import (
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/units"
)

// TwoState is a channel that starts good and moves between two states: fading, blackouts, handoffs.
type TwoState struct {
	// The good state.
	Good ChannelState `json:"good" required:"true"`
	// The bad state.
	Bad ChannelState `json:"bad" required:"true"`
	// Each stay lasts exactly its state's duration, not an exponential time with that mean.
	Fixed bool `json:"fixed"`
	// Probability of keeping the state when a stay ends.
	Stay units.Fraction `json:"stay"`
	// Change state only when a packet comes, and after keeping it draw again at the next packet, as ns-2's
	// multi-state model does. Each direction then has its own state; driven by time, both share one.
	PacketDriven bool `json:"packetDriven"`
}

// ChannelState is one state of a two-state channel.
type ChannelState struct { //nolint:revive // the schema shows this name
	// Length of a stay, or its mean.
	Duration units.Seconds `json:"duration" required:"true" min:"0.000001"`
	// Probability that a packet is lost in this state.
	Rate units.Fraction `json:"rate"`
}

// twoStates is a TwoState during a run. Its arrays have the good state first.
type twoStates struct {
	TwoState
	durations [2]units.Seconds
	errors    [2]trials
	changes   *rand.Rand    // the stream for the stays
	state     int           // 0 good, 1 bad
	until     units.Seconds // when the present stay ends
	used      bool          // a packet has come
}

// TwoStates returns a channel at the start of its first good stay.
func TwoStates(settings TwoState, changes, losses *rand.Rand) Channel {
	good, bad := settings.Good, settings.Bad
	t := &twoStates{TwoState: settings, durations: [2]units.Seconds{good.Duration, bad.Duration}, changes: changes}
	t.errors = [2]trials{newTrials(good.Rate, losses), newTrials(bad.Rate, losses)}
	t.until = t.drawStay()
	return t
}

func (t *twoStates) drawStay() units.Seconds {
	d := t.durations[t.state]
	if t.Fixed {
		return d
	}
	return units.Seconds(float64(d) * Exponential(t.changes))
}

// endStay draws whether the state changes, and reports whether it did.
func (t *twoStates) endStay() (changed bool) {
	if t.Stay > 0 && t.changes.Float64() < float64(t.Stay) {
		return false
	}
	t.state = 1 - t.state
	return true
}

func (t *twoStates) Loses(now units.Seconds, _ units.Bytes) bool {
	if t.PacketDriven {
		// ns-2 begins a new stay at the first packet and at a change, but not after a draw to keep the state.
		changed := now >= t.until && t.endStay()
		if changed || !t.used {
			t.until = now + t.drawStay()
			t.used = true
		}
	} else {
		for now >= t.until {
			t.endStay()
			t.until += t.drawStay()
		}
	}
	return t.errors[t.state].anyFails(1)
}

func (t *twoStates) LossFree() LossFree { return LossFree{t.until, &t.errors[t.state].successes, 1, 0} }
