package linux

import (
	"math"

	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// rttEstimator is RFC 6298 with three changes that Linux makes. MinRTO bounds the margin above SRTT, and not the sum.
// That margin rises at once, but falls only once in a round trip. A sample far below SRTT hardly raises it.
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
func (s *sender) sampleRTT(ack int, first, last units.Seconds) {
	e := &s.rtt
	if e.srtt == 0 { // Section 2.2
		e.srtt, e.rttvar, e.minRTT, e.roundEnd = first, first/2, last, ack+1
	} else { // Section 2.3
		err := first - e.srtt
		e.srtt += units.Seconds(err / 8)
		change := units.Seconds(math.Abs(float64(err))) - e.rttvar
		beta := fast.Either[units.Seconds](err < -e.rttvar, 1.0/32, 1.0/4)
		e.rttvar += units.Seconds(change * beta)
		e.minRTT = fast.Min(e.minRTT, last)
	}
	e.roundMargin = fast.Max(e.roundMargin, 4*e.rttvar)
	e.margin = fast.Max(e.margin, e.roundMargin)
	if ack >= e.roundEnd {
		e.margin -= units.Seconds((e.margin - e.roundMargin) / 4)
		e.roundMargin, e.roundEnd = e.minMargin, s.Next
	}
	e.rto = fast.Min(ticksIn(e.srtt+e.margin).seconds(), e.maxRTO)
	s.cc.SampleRTT(last, e.srtt)
}

// untilRTO returns how much of the timeout is left, counted from when the first outstanding segment was sent.
func (s *sender) untilRTO() units.Seconds { return s.board.first().sent.At + s.rtt.rto - s.Now.At }

// restartRTO starts the retransmission timer (Section 5, steps 5.1 to 5.3). If the timer was lent to a probe or to
// reordering, the time that has passed meanwhile still counts.
func (s *sender) restartRTO() {
	switch {
	case s.board.segments.Len() == 0:
		s.stopLossTimer()
	case s.lossTimer.kind > retransmissionTimeout:
		s.setLossTimer(retransmissionTimeout, fast.Max(s.untilRTO(), s.options.Tick))
	default:
		s.setLossTimer(retransmissionTimeout, s.rtt.rto)
	}
}

// onRTO handles a retransmission timeout (Section 5, steps 5.4 to 5.6).
func (s *sender) onRTO() {
	// Linux does not back off at the first four timeouts of a SYN.
	const linearSYNTimeouts = 4
	s.Timeouts++
	lostBefore := s.board.totalLost
	s.board.markLossesOnRTO(s.Now.At)
	if !s.awaitsSYNACK() {
		s.cc.NoteLost(s.board.totalLost - lostBefore)
		s.beginTimeoutRecovery()
	}
	if !s.awaitsSYNACK() || s.Timeouts > linearSYNTimeouts {
		s.rtt.rto = fast.Min(2*s.rtt.rto, s.rtt.maxRTO)
	}
	s.retransmit(s.Acked + 1)
}
