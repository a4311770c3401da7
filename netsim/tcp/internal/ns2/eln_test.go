package ns2

import (
	"fmt"
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
)

var renoFamily = []tcp.Recovery{tcp.Reno, tcp.NewReno, tcp.SACK}

func withELN(r tcp.Recovery) tcp.Config {
	c := limited(r)
	c.Options.ELN = true
	return c
}

func TestELNResendsRadioLossesWithoutAReduction(t *testing.T) {
	for _, r := range renoFamily {
		for _, drop := range [][]int{{100}, {100, 101}, {100, 118}, {100, 103, 106, 109, 112, 115}, {100, 200}} {
			t.Run(fmt.Sprint(r, drop), func(t *testing.T) {
				got := lastHop{radio: dropping(drop...)}.run(t, withELN(r))
				got.expect(t, reaction{resent: len(drop)})
				if got.shrank {
					t.Error("cwnd shrank")
				}
			})
		}
	}
}

func TestWithoutELNTwoRadioLossesTimeRenoOut(t *testing.T) {
	if got := (lastHop{radio: dropping(100, 101)}).run(t, limited(tcp.Reno)); got.cuts != 2 || got.timeouts != 1 {
		t.Errorf("the sender's reaction was %+v", got.reaction)
	}
}

func TestELNStillReducesForCongestion(t *testing.T) {
	for _, r := range renoFamily {
		for name, hop := range map[string]lastHop{
			"alone":               {congested: []int{105}},
			"after a radio loss":  {congested: []int{105}, radio: dropping(100)},
			"before a radio loss": {congested: []int{100}, radio: dropping(104)},
		} {
			t.Run(fmt.Sprint(r, " ", name), func(t *testing.T) {
				want := reaction{resent: 1, cuts: 1}
				if hop.radio != nil {
					want.resent++
				}
				hop.run(t, withELN(r)).expect(t, want)
			})
		}
	}
}

func TestELNReducesOnceForSeveralCongestionLosses(t *testing.T) {
	for _, r := range []tcp.Recovery{tcp.NewReno, tcp.SACK} {
		c := withELN(r)
		c.Options.MinRTO = 1 // NewReno takes a round trip for each
		lastHop{congested: []int{103, 106}, radio: dropping(100)}.run(t, c).expect(t, reaction{resent: 3, cuts: 1})
	}
}

func TestELNCannotReportTheLastSegment(t *testing.T) {
	lastHop{radio: dropping(transfer)}.run(t, withELN(tcp.NewReno)).expect(t, reaction{resent: 1, cuts: 1, timeouts: 1})
}

func TestELNReportsWhatWifiGivesUpOn(t *testing.T) {
	wifi := netsim.DefaultWifi(50)
	wifi.RTS, wifi.RetryLimit = false, 1
	with, without := lastHop{wifi: &wifi}.run(t, withELN(tcp.SACK)), lastHop{wifi: &wifi}.run(t, limited(tcp.SACK))
	if with.resent == 0 || 3*with.cuts > without.cuts {
		t.Errorf("with ELN %+v, without %+v", with.reaction, without.reaction)
	}
}
