package linux

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// rttEstimator is RFC 6298 with two changes that Linux makes. MinRTO bounds the margin above SRTT, and not the sum.
// That margin rises at once, but falls only once in a round trip.
type rttEstimator struct {
	srtt, rttvar units.Seconds // 0 before the first sample
	minRTT       units.Seconds // RACK.min_RTT
	rto          units.Seconds

	margin      units.Seconds // RTO less SRTT, which in the RFC is 4 × RTTVAR
	roundMargin units.Seconds // the largest margin that a sample of this round trip has called for
	roundEnd    int           // this round trip ends when this segment is acknowledged

	minMargin, maxRTO units.Seconds
}

func (e *rttEstimator) init(o *tcp.CommonOptions) {
	*e = rttEstimator{rto: min(o.InitialRTO, o.MaxRTO), minMargin: max(o.MinRTO, o.Tick), maxRTO: o.MaxRTO}
	e.roundMargin = e.minMargin
}

// sampleRTT takes the round trips of the first and the last segment that an ACK delivers. The first includes the
// receiver's delay, which the timeout must allow for. The last is what the path took.
func (s *sender) sampleRTT(first, last units.Seconds) {
	e := &s.rtt
	if e.srtt == 0 { // Section 2.2
		e.srtt, e.rttvar, e.minRTT = first, first/2, last
	} else { // Section 2.3
		err := first - e.srtt
		e.srtt += units.Seconds(err / 8)
		e.rttvar += units.Seconds((units.Seconds(math.Abs(float64(err))) - e.rttvar) / 4)
		e.minRTT = fast.Min(e.minRTT, last)
	}
	e.roundMargin = fast.Max(e.roundMargin, 4*e.rttvar)
	e.margin = fast.Max(e.margin, e.roundMargin)
	if s.Acked >= e.roundEnd {
		e.margin -= units.Seconds((e.margin - e.roundMargin) / 4)
		e.roundMargin, e.roundEnd = e.minMargin, s.Highest+1
	}
	e.rto = fast.Min(e.srtt+e.margin, e.maxRTO)
	s.cc.SampleRTT(last, e.srtt)
}

// restartRTO restarts the retransmission timer, and the probe timeout with it.
func (s *sender) restartRTO() { s.rtoAt, s.tlp.timedFrom = s.Now.At+s.rtt.rto, s.Now.At }

// onRTO handles a retransmission timeout (Section 5, steps 5.4 to 5.6).
func (s *sender) onRTO() {
	s.Timeouts++
	s.board.markLossesOnRTO(s.Now.At, s.reoWnd())
	s.rtt.rto = fast.Min(2*s.rtt.rto, s.rtt.maxRTO)
	s.restartRTO()
	s.earliestSend = 0
	if s.awaitsSYNACK() {
		s.transmit(0)
	} else {
		s.enterPhase(tcp.TimedOut)
	}
}
