package variants

import (
	"math"

	"github.com/westbench/westbench/netsim/units"
)

// bbrPolicer is how Linux's BBR finds that a token bucket polices the path: heavy loss at a steady delivery rate, twice
// in a row. BBR then paces at that rate, without probing. Heavy random loss looks the same. No draft describes this;
// the comparison with the kernel's packets confirms the constants.
type bbrPolicer struct {
	policed bool
	rate    float64 // segments per second: of the last lossy interval, or if policed the mean of two
	rounds  int     // of the present interval, or since policing was found

	sampling bool // an interval is under way
	from     bbrTotals
}

// bbrTotals are a connection's counts of segments at the time of its last delivery.
type bbrTotals struct {
	at              units.Seconds
	delivered, lost int
}

const (
	policerLeastRounds, policerMostRounds = 4, 16 // of an interval
	policerLossShare                      = 0.195 // lost over delivered segments, from which an interval counts
	policedRounds                         = 48
	// Two rates are alike if they differ by no more than this share, or this rate.
	policerRateShare                     = 1.0 / 8
	policerRateSlack units.BitsPerSecond = 4000
)

func (p *bbrPolicer) reset() { *p = bbrPolicer{} }

// sample takes an ACK or a timeout while the path does not count as policed. An interval begins and ends with a loss.
func (p *bbrPolicer) sample(now bbrTotals, roundStarts, loss, appLimited bool, segment units.Bytes) {
	if !p.sampling {
		if !loss {
			return
		}
		p.sampling, p.from, p.rounds = true, now, 0
	}
	if roundStarts {
		p.rounds++
	}
	if appLimited || p.rounds > policerMostRounds {
		p.reset()
		return
	}
	delivered, lost := float64(now.delivered-p.from.delivered), float64(now.lost-p.from.lost)
	if !loss || p.rounds < policerLeastRounds || delivered == 0 || lost < policerLossShare*delivered || now.at <= p.from.at {
		return
	}
	rate := delivered / float64(now.at-p.from.at)
	slack := max(policerRateShare*p.rate, float64(policerRateSlack)/segment.Bits())
	if p.rate > 0 && math.Abs(rate-p.rate) <= slack {
		p.policed, rate = true, (rate+p.rate)/2
	}
	p.rate, p.from, p.rounds = rate, now, 0
}
